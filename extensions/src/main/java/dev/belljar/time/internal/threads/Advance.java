package dev.belljar.time.internal.threads;

import dev.belljar.time.internal.timeline.Tally;
import dev.belljar.time.internal.timeline.WaitCondition;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How far the tasks' threads may move time, on behalf of a thread that waits for them.
 *
 * @param limit the last moment, or null for none
 * @param until time stops once this is met
 * @param lastRun time also stops once the tally has come this far, so that the waiting thread can see whether to give up
 */
record Advance(@Nullable Duration limit, WaitCondition until, Tally tally, long lastRun) {

    boolean reaches(Duration moment) {
        return (limit == null || moment.compareTo(limit) <= 0) && tally.runs() < lastRun && !until.isMet();
    }
}
