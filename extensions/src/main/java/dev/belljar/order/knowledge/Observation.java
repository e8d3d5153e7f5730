package dev.belljar.order.knowledge;

import dev.belljar.order.model.ForkRun;
import dev.belljar.order.model.SelectedTest;
import dev.belljar.order.model.TestResult;
import java.util.List;
import java.util.stream.Stream;

/** One result in its place in a run. */
public record Observation(ForkRun run, int position) {

    public TestResult result() {
        return run.results().get(position);
    }

    public SelectedTest test() {
        return result().test();
    }

    /** Returns the other tests that had run when the result was settled. */
    public List<SelectedTest> testsBefore() {
        if (!result().isLate()) {
            return run.testsBefore(position);
        }
        List<SelectedTest> later = run.results().stream()
                .skip(position + 1L)
                .map(TestResult::test)
                .takeWhile(test()::sharesClassWith)
                .toList();
        return Stream.concat(
                        run.testsBefore(position).stream(), later.stream().takeWhile(other -> !other.equals(test())))
                .toList();
    }
}
