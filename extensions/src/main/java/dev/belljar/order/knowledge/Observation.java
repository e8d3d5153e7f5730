package dev.belljar.order.knowledge;

import dev.belljar.order.model.ForkRun;
import dev.belljar.order.model.SelectedTest;
import dev.belljar.order.model.TestResult;
import java.util.List;

/** One result in its place in a run. */
public record Observation(ForkRun run, int position) {

    public TestResult result() {
        return run.results().get(position);
    }

    public SelectedTest test() {
        return result().test();
    }

    public List<SelectedTest> testsBefore() {
        return run.testsBefore(position);
    }
}
