package dev.belljar.testkit.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.Deterministic;
import dev.belljar.internal.scope.Scope;
import dev.belljar.internal.scope.ThreadOwner;
import dev.belljar.testkit.Mode;
import java.util.Map;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The launcher and the scope both tell of a test's start, in either order. It must count as running once. */
class RunningTestsTest {

    @ParameterizedTest
    @CsvSource({"per_method, none", "per_class, none", "per_method, *", "per_class, *"})
    void aTestIsAnnouncedOnce(String lifecycle, String deactivatedConditions) {
        var summary = Mode.SEQUENTIAL.launch(
                Map.of(
                        "junit.jupiter.testinstance.lifecycle.default",
                        lifecycle,
                        "junit.jupiter.conditions.deactivate",
                        deactivatedConditions),
                EveryKind.class);

        assertThat(summary.getFailures()).map(failure -> failure.getException()).isEmpty();
        assertThat(summary.getTestsSucceededCount()).isEqualTo(4);
    }

    @Deterministic
    static class EveryKind {
        @Test
        void test() {
            runsAlone();
        }

        @RepeatedTest(value = 2, name = "alike")
        void repeated() {
            runsAlone();
        }

        @TestFactory
        DynamicTest dynamic() {
            return DynamicTest.dynamicTest("dynamic", EveryKind::runsAlone);
        }

        private static void runsAlone() {
            Scope scope = ThreadOwner.current();

            assertThat(scope.run().running().innermost()).containsExactly(scope.test());
        }
    }
}
