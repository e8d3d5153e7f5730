package dev.belljar.order.machine.search;

import dev.belljar.order.model.ForkRun;
import dev.belljar.order.model.SelectedTest;
import dev.belljar.order.model.TestResult;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** How tests have ended on one machine. A test that did not run has neither passed nor failed. */
record Results(Map<SelectedTest, TestResult> byTest) {

    Results() {
        this(new HashMap<>());
    }

    void add(ForkRun run) {
        run.results().forEach(result -> byTest.put(result.test(), result));
    }

    Optional<TestResult> of(SelectedTest test) {
        return Optional.ofNullable(byTest.get(test));
    }

    boolean passed(SelectedTest test) {
        return of(test).filter(TestResult::passed).isPresent();
    }

    boolean failed(SelectedTest test) {
        return of(test).filter(TestResult::failed).isPresent();
    }

    /** Whether the test has failed in neither, or in both in the same way. */
    boolean agreesWith(Results other, SelectedTest test) {
        return failed(test)
                ? other.of(test)
                        .filter(result ->
                                result.failsLike(of(test).orElseThrow().message()))
                        .isPresent()
                : !other.failed(test);
    }
}
