package dev.belljar.hunt.model;

import dev.belljar.hunt.model.tests.SelectedTest;
import dev.belljar.hunt.model.tests.TestOrders;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The failures that a hunt looks into.
 *
 * @param victims the tests whose failures count. If there are none, those of all tests do
 * @param isSought takes the message of a victim's failure
 * @param beside the tests that ran at the same time as the victims, if a record tells
 */
public record Focus(List<SelectedTest> victims, Predicate<String> isSought, Optional<List<SelectedTest>> beside) {

    public static final Focus ALL = on(List.of());

    public static Focus on(List<SelectedTest> victims) {
        return new Focus(victims, message -> true, Optional.empty());
    }

    public boolean isNarrow() {
        return !victims.isEmpty();
    }

    public boolean covers(SelectedTest test) {
        return victims.isEmpty() || victims.contains(test);
    }

    public boolean isOtherFailure(TestResult result, Experiment experiment) {
        return result.verdict() == TestResult.Verdict.FAILED
                && victims.contains(result.test())
                && !isSought.test(result.message())
                && experiment.variations().all().stream().noneMatch(Variation::failsInManyWays);
    }

    /** A victim that fails in another way has neither shown the failure nor passed, just like one that is skipped. */
    public ForkRun withoutOtherFailures(ForkRun run) {
        if (victims.isEmpty()) {
            return run;
        }
        List<TestResult> results = run.results().stream()
                .map(each -> isOtherFailure(each, run.experiment())
                        ? new TestResult(each.test(), TestResult.Verdict.SKIPPED, "", false, each.time(), each.trace())
                        : each)
                .toList();
        return new ForkRun(run.experiment(), run.reloaded(), results, run.rest(), run.time(), run.blindSpots());
    }

    /** Returns an order with the victims after these tests. Each class runs in one piece, so the victims' own has to come last. */
    public List<SelectedTest> after(List<SelectedTest> earlier, TestOrders orders) {
        SelectedTest victim = victims.get(0);
        Stream<SelectedTest> nearestLast = earlier.stream()
                .filter(test -> !victims.contains(test))
                .sorted(Comparator.comparing(
                                (SelectedTest test) -> test.engine().equals(victim.engine()))
                        .thenComparing(victim::sharesClassWith)
                        .thenComparing(test -> test.className().equals(victim.className())));
        return orders.arrange(Stream.concat(nearestLast, victims.stream()).toList());
    }
}
