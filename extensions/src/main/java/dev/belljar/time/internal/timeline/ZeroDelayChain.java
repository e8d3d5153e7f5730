package dev.belljar.time.internal.timeline;

import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Where a task stands among tasks that start each other with no delay, and so never let time move on.
 *
 * @param runs how many tasks of the whole family have run, which catches one that grows wide faster than deep
 */
record ZeroDelayChain(int depth, AtomicInteger runs) {

    private static final int DEEPEST = 100_000;
    private static final int MOST_RUNS = 2_000_000;

    static ZeroDelayChain after(@Nullable ZeroDelayChain parent) {
        return parent == null
                ? new ZeroDelayChain(1, new AtomicInteger())
                : new ZeroDelayChain(parent.depth + 1, parent.runs);
    }

    /** Returns whether the chain counts as endless. */
    boolean countRun() {
        return runs.incrementAndGet() > MOST_RUNS || depth > DEEPEST;
    }
}
