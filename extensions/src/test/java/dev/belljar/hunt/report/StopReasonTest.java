package dev.belljar.hunt.report;

import static dev.belljar.hunt.SimulatedSuite.NOTHING;
import static dev.belljar.hunt.SimulatedSuite.needs;
import static dev.belljar.hunt.SimulatedSuite.sets;
import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.hunt.SimulatedSuite;
import dev.belljar.hunt.model.tests.SelectedTest;
import dev.belljar.hunt.model.tests.ShortNames;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;

class StopReasonTest {

    private static final ShortNames NAMES = new ShortNames(List.of());

    @Test
    void whereverTheBudgetEndsASuiteFailsIfItsPlainRunDoesAndASoundOneDoesNot() {
        Random random = new Random(1);
        for (int round = 0; round < 200; round++) {
            SimulatedSuite.Body[] bodies = new SimulatedSuite.Body[4];
            int kind = random.nextInt(4);
            for (int i = 0; i < bodies.length; i++) {
                bodies[i] = sets("noise" + random.nextInt(2), random.nextInt(3));
            }
            bodies[random.nextInt(2)] = sets("flag", kind == 1 ? 1 : 0);
            bodies[2 + random.nextInt(2)] = needs("flag", kind == 2 ? 7 : 0);
            SimulatedSuite suite =
                    new SimulatedSuite().add("A", bodies[0], bodies[1]).add("B", bodies[2], bodies[3]);
            suite.forksAllowed = 1 + random.nextInt(30);

            assertThat(!suite.search(round).findings().isEmpty())
                    .as("round %d", round)
                    .isEqualTo(kind == 1 || kind == 2);
        }
    }

    @Test
    void anErrorIsOneFailureAndTheTestsThatItKeptFromRunningAreNoFurtherOne() {
        RuntimeException error = new IllegalStateException("no fork");
        List<SelectedTest> tests =
                new SimulatedSuite().add("A", NOTHING).orders().normal();

        assertThat(StopReason.brokenBy(error).otherFailures(tests, Optional.empty(), NAMES))
                .containsExactly(new ReportedTest("the hunt could not run", error));
        assertThat(StopReason.INTERRUPTED.otherFailures(tests, Optional.empty(), NAMES))
                .map(ReportedTest::title)
                .containsExactly("the hunt was interrupted before the tests had run once");
    }
}
