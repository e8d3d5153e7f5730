package dev.belljar.testkit.jvm;

import static dev.belljar.testkit.jvm.Seen.step;
import static dev.belljar.testkit.jvm.Seen.stepsByJvm;
import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.jvm.InOwnJvm;
import dev.belljar.testkit.InEachMode;
import dev.belljar.testkit.Mode;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestReporter;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("forks")
@Tag("junit-version")
class ParameterizedClassInChildTest {

    @InEachMode
    void allInvocationsShareTheChild(Mode mode) {
        assertThat(stepsByJvm(mode.run(Sizes.class).assertPassed(4)))
                .containsExactlyInAnyOrder("shared1 shared2", "own1", "own2");
    }

    @InOwnJvm
    @ParameterizedClass
    @ValueSource(ints = {1, 2})
    static class Sizes {
        @Parameter
        int size;

        @Test
        void shared(TestReporter reporter) {
            step(reporter, "shared" + size);
        }

        @Test
        @InOwnJvm
        void own(TestReporter reporter) {
            step(reporter, "own" + size);
        }
    }
}
