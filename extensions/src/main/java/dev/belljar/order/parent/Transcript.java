package dev.belljar.order.parent;

import dev.belljar.order.child.FailureFile;
import dev.belljar.order.model.ForkRun;
import dev.belljar.order.model.SelectedTest;
import java.util.List;
import java.util.stream.Stream;

/** All that a replay needs of one fork. */
public record Transcript(ForkRun run, List<FailureFile.Failure> failures, String output) {

    public Stream<FailureFile.Failure> failuresOf(SelectedTest test) {
        return failures.stream()
                .filter(failure -> failure.positions().stream()
                        .map(run.experiment().order()::get)
                        .anyMatch(test::equals));
    }
}
