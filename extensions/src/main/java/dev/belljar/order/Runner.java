package dev.belljar.order;

import java.util.List;

/** Runs sequences of tests, each in a JVM of its own. */
interface Runner {

    /** Thrown when the hunt's budget is spent. */
    final class OutOfTime extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    /** Returns what each JVM gave. There are several only if a test stopped one, and the rest ran in the next. */
    List<Trial> run(List<Subject> sequence, ForkPlan.Mode mode);

    /** Returns what one JVM gave, which ends early if a test stops it. */
    Trial first(List<Subject> sequence, ForkPlan.Mode mode);
}
