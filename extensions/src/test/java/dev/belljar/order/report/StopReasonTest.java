package dev.belljar.order.report;

import static dev.belljar.order.search.SimulatedSuite.NOTHING;
import static dev.belljar.order.search.SimulatedSuite.needs;
import static dev.belljar.order.search.SimulatedSuite.sets;
import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.order.model.Search;
import dev.belljar.order.model.SelectedTest;
import dev.belljar.order.model.ShortNames;
import dev.belljar.order.search.SimulatedSuite;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;

class StopReasonTest {

    private static final ShortNames NAMES = new ShortNames(List.of());

    @Test
    void aTestThatHasOnlyEverFailedFailsTheBuildWhenTheBudgetEnds() {
        SimulatedSuite suite = new SimulatedSuite().add("A", NOTHING, state -> false, state -> false);
        suite.forksAllowed = 2;

        assertThat(otherFailures(suite.search(0)))
                .singleElement()
                .satisfies(result -> assertThat(result.failure()).hasMessage("""
                        A#t1 and 1 more failed, and the hunt's budget ended before the cause was found
                            tests     A#t1, A#t2
                            failure   failed
                            fix       Raise belljar.hunt.budget, which takes values such as 30m, or select fewer tests."""));
    }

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

            Search search = suite.search(round);

            assertThat(search.findings().size() + otherFailures(search).size() > 0)
                    .as("round %d", round)
                    .isEqualTo(kind == 1 || kind == 2);
        }
    }

    @Test
    void anErrorIsOneFailureAndTheTestsThatItKeptFromRunningAreNoFurtherOne() {
        RuntimeException error = new IllegalStateException("no fork");
        List<SelectedTest> tests =
                new SimulatedSuite().add("A", NOTHING).orders().normal();

        assertThat(StopReason.brokenBy(error).otherFailures(tests, Optional.empty(), List.of(), NAMES))
                .containsExactly(new ReportedTest("the hunt could not run", error));
        assertThat(StopReason.INTERRUPTED.otherFailures(tests, Optional.empty(), List.of(), NAMES))
                .map(ReportedTest::title)
                .containsExactly("the hunt was interrupted before the tests had run once");
    }

    private static List<ReportedTest> otherFailures(Search search) {
        return StopReason.OUT_OF_BUDGET.otherFailures(List.of(), Optional.empty(), search.unexplained(), NAMES);
    }
}
