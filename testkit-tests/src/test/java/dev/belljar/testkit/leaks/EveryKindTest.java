package dev.belljar.testkit.leaks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.leaks.DetectLeaks;
import dev.belljar.testkit.Mode;
import dev.belljar.testkit.Outcome;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class EveryKindTest extends LeakRuns {

    private static WayToLeak wayToLeak;

    @ParameterizedTest
    @EnumSource
    void theReportNamesTheLeakerAndNotItsTwin(WayToLeak each) throws IOException {
        wayToLeak = each;

        String printed = report(Mode.SEQUENTIAL, Map.of(), Twins.class);

        assertThat(summary.getTestsSucceededCount()).isEqualTo(3);
        assertThat(printed).contains(each.report, "fix: ");
        assertThat(entries()).isNotEmpty().allMatch(entry -> entry.startsWith("Twins#leaks "));
    }

    @ParameterizedTest
    @EnumSource
    void theAnnotationFailsTheLeakerAndNotItsTwin(WayToLeak each) {
        wayToLeak = each;

        Outcome outcome = Mode.SEQUENTIAL.run(Annotated.class);

        assertThat(outcome.passed()).isEqualTo(2);
        assertThat(outcome.failure())
                .hasStackTraceContaining("EveryKindTest$Annotated#leaks left the JVM changed:")
                .hasStackTraceContaining(each.report);
    }

    @TestMethodOrder(MethodOrderer.MethodName.class)
    static class Twins {
        @Test
        void innocent() throws Exception {
            wayToLeak.start().close();
        }

        @Test
        void leaks() throws Exception {
            wayToLeak.leave();
        }

        @Test
        void next() {}
    }

    @DetectLeaks
    static class Annotated extends Twins {}
}
