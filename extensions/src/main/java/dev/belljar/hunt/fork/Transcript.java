package dev.belljar.hunt.fork;

import dev.belljar.hunt.model.ForkRun;
import dev.belljar.hunt.model.tests.SelectedTest;
import java.util.List;
import java.util.stream.Stream;

/** All that a replay needs of one fork. */
public record Transcript(ForkRun run, List<Failure> failures, String output) {

    /**
     * A failure of a class, a test or an invocation, as it was thrown.
     *
     * @param invocation the name of the invocation, or the empty text
     */
    public record Failure(List<SelectedTest> tests, String invocation, Throwable thrown) {}

    public Stream<Failure> failuresOf(SelectedTest test) {
        return failures.stream().filter(failure -> failure.tests().contains(test));
    }
}
