package dev.belljar.order.model;

import java.util.List;

/** The results of one JVM, in the order in which the tests ran. */
public record ForkRun(ForkMode mode, List<TestResult> results) {

    public List<SelectedTest> testsBefore(int position) {
        return results.subList(0, position).stream().map(TestResult::test).toList();
    }

    public List<TestResult> resultsOf(SelectedTest test) {
        return results.stream().filter(result -> result.test().equals(test)).toList();
    }
}
