package dev.belljar.hunt.fork;

import static dev.belljar.hunt.SimulatedSuite.variations;
import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.hunt.model.Experiment;
import dev.belljar.hunt.model.Variations;
import dev.belljar.hunt.model.tests.SelectedTest;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.platform.engine.UniqueId;

class PatienceTest {

    private static final SelectedTest TEST =
            new SelectedTest(UniqueId.forEngine("engine").append("class", "A"), "A", "a");
    private static final Variations ONE_PROCESSOR = variations("processors=1");

    private final Patience patience = new Patience(Duration.ofMinutes(1));

    @Test
    void aTestThatHasHungOnAnImitatedMachineIsNotWaitedForAsLongAgain() throws IOException {
        assertThat(check(ONE_PROCESSOR, 59)).isEmpty();
        assertThat(check(ONE_PROCESSOR, 61)).contains("hung for 60 s");

        assertThat(check(ONE_PROCESSOR, 11)).contains("hung for 10 s");
        assertThat(check(Variations.NONE, 59)).isEmpty();
    }

    private Optional<String> check(Variations machine, int silentSeconds) throws IOException {
        ForkEvents events =
                new ForkEvents(List.of(Experiment.plain(List.of(TEST)).with(machine)), test -> false);
        events.readFrom(new ByteArrayInputStream(ForkProtocolTest.bytesOf("run;discovered;batch 0;start 0;")));
        return patience.check(events, Duration.ofSeconds(silentSeconds), false, machine);
    }
}
