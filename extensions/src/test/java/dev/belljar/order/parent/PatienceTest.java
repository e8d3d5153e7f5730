package dev.belljar.order.parent;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.order.machine.Machine;
import dev.belljar.order.model.Experiment;
import dev.belljar.order.model.SelectedTest;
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
    private static final Machine ONE_PROCESSOR = Machine.parse("processors=1");

    private final Patience patience = new Patience(Duration.ofMinutes(1));

    @Test
    void aTestThatHasHungOnAnImitatedMachineIsNotWaitedForAsLongAgain() throws IOException {
        assertThat(check(ONE_PROCESSOR, 59)).isEmpty();
        assertThat(check(ONE_PROCESSOR, 61)).contains("hung for 60 s");

        assertThat(check(ONE_PROCESSOR, 11)).contains("hung for 10 s");
        assertThat(check(Machine.HERE, 59)).isEmpty();
    }

    private Optional<String> check(Machine machine, int silentSeconds) throws IOException {
        ForkEvents events = new ForkEvents(List.of(Experiment.on(machine, List.of(TEST))), test -> false);
        events.readFrom(new ByteArrayInputStream("run\ndiscovered\nbatch\t0\nstart\t0\n".getBytes(UTF_8)));
        return patience.check(events, Duration.ofSeconds(silentSeconds), false, machine);
    }
}
