package dev.belljar.order.search;

import dev.belljar.order.model.ForkMode;
import dev.belljar.order.model.ForkRun;
import dev.belljar.order.model.SelectedTest;
import java.util.List;

/** Runs sequences of tests, each in a JVM of its own. */
public interface SequenceRunner {

    /** Thrown when the hunt's budget is spent, or the hunt is interrupted. */
    final class OutOfTime extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    /** Returns what each JVM gave. There are several only if a test stopped one, and the rest ran in the next. */
    List<ForkRun> runAll(List<SelectedTest> sequence, ForkMode mode);

    /** Returns what one JVM gave, which ends early if a test stops it. */
    ForkRun runInOneFork(List<SelectedTest> sequence, ForkMode mode);
}
