package dev.belljar.hunt.model;

import dev.belljar.hunt.model.state.Trace;
import dev.belljar.hunt.model.tests.SelectedTest;
import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * What came of one experiment.
 *
 * @param reloaded whether it shared its JVM with others, and had only the project's classes to itself
 * @param results in the order in which the tests ran
 * @param rest the tests that did not get their turn, because another ended the JVM
 */
public record ForkRun(
        Experiment experiment,
        boolean reloaded,
        List<TestResult> results,
        List<SelectedTest> rest,
        Duration time,
        Trace.BlindSpots blindSpots) {

    public List<SelectedTest> testsBefore(int position) {
        return results.subList(0, position).stream().map(TestResult::test).toList();
    }

    public List<TestResult> resultsOf(SelectedTest test) {
        return results.stream().filter(result -> result.test().equals(test)).toList();
    }

    public List<SelectedTest> failedTests() {
        return results.stream().filter(TestResult::failed).map(TestResult::test).toList();
    }

    /** Returns the position of the test's last result, or -1. */
    public int lastPositionOf(SelectedTest test) {
        int position = results.size() - 1;
        while (position >= 0 && !results.get(position).test().equals(test)) {
            position--;
        }
        return position;
    }

    /** Returns the run as it would have been if its order had ended before the first test that comes again. */
    public ForkRun untilRepetition() {
        List<SelectedTest> order = experiment.order().stream()
                .takeWhile(new HashSet<SelectedTest>()::add)
                .toList();
        Set<SelectedTest> left = new LinkedHashSet<>(order);
        List<TestResult> first =
                results.stream().takeWhile(result -> left.remove(result.test())).toList();
        List<SelectedTest> unreached =
                rest.size() > experiment.order().size() - order.size() ? List.copyOf(left) : List.of();
        return new ForkRun(experiment.with(order), reloaded, first, unreached, time, blindSpots);
    }

    /** Returns the time of the tests themselves, without the start of the JVM or a wait for one that hung. */
    public Duration timeOfTests() {
        return results.stream().map(TestResult::time).reduce(Duration.ZERO, Duration::plus);
    }

    /** Returns the verdicts alone, which take little memory. */
    public ForkRun withoutTraces() {
        List<TestResult> verdicts = results.stream()
                .map(each -> new TestResult(
                        each.test(), each.verdict(), each.message(), each.isLate(), each.time(), Trace.NONE))
                .toList();
        return new ForkRun(experiment, reloaded, verdicts, rest, time, Trace.BlindSpots.NONE);
    }
}
