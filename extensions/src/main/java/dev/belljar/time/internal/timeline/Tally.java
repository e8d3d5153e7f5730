package dev.belljar.time.internal.timeline;

import org.jspecify.annotations.Nullable;

/** Counts the tasks that one call has started or woken, so that the call can tell when it has no end. It is not thread-safe. */
public final class Tally {

    private long runs;
    private long oneShotRuns;
    private long periodicRunsInARow;
    private @Nullable ScheduledTask<?> lastOneShot;
    private @Nullable ScheduledTask<?> lastPeriodic;

    public void count(ScheduledTask<?> task) {
        runs++;
        if (task.isPeriodic()) {
            periodicRunsInARow++;
            lastPeriodic = task;
        } else {
            oneShotRuns++;
            periodicRunsInARow = 0;
            lastOneShot = task;
        }
    }

    public long runs() {
        return runs;
    }

    public long oneShotRuns() {
        return oneShotRuns;
    }

    public long periodicRunsInARow() {
        return periodicRunsInARow;
    }

    public @Nullable ScheduledTask<?> lastOneShot() {
        return lastOneShot;
    }

    public @Nullable ScheduledTask<?> lastPeriodic() {
        return lastPeriodic;
    }
}
