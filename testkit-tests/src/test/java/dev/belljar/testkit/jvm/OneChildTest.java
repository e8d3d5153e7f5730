package dev.belljar.testkit.jvm;

import static dev.belljar.testkit.jvm.Seen.results;
import static dev.belljar.testkit.jvm.Seen.step;
import static dev.belljar.testkit.jvm.Seen.stepsByJvm;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import dev.belljar.jvm.InOwnJvm;
import dev.belljar.jvm.WithEnvironment;
import dev.belljar.jvm.WithoutEnvironment;
import dev.belljar.testkit.Mode;
import dev.belljar.testkit.Outcome;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.TestReporter;

/** The one child JVM of the first tier. */
class OneChildTest {

    @Test
    void aClassRunsInOneChildWithItsEnvironmentAndFailsAsItDidThere() {
        Outcome outcome = Mode.SEQUENTIAL.run(InChild.class);

        assertThat(results(outcome)).containsExactly("fails FAILED", "passes SUCCESSFUL");
        assertThat(stepsByJvm(outcome)).containsExactly("fails passes");
        assertThat(outcome.failure()).hasMessage("expected: <1> but was: <2>");
        assertThat(outcome.note()).contains("a child, for ", "set: REGION");
    }

    @InOwnJvm
    @WithEnvironment(key = "REGION", value = "north")
    @WithoutEnvironment("HOME")
    @TestMethodOrder(MethodOrderer.MethodName.class)
    static class InChild {
        @Test
        void fails(TestReporter reporter) {
            step(reporter, "fails");
            assertEquals(1, 2);
        }

        @Test
        void passes(TestReporter reporter) {
            step(reporter, "passes");
            assertEquals("north", System.getenv("REGION"));
            assertNull(System.getenv("HOME"));
        }
    }
}
