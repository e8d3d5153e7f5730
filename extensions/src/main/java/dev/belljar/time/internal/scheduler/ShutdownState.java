package dev.belljar.time.internal.scheduler;

import dev.belljar.time.internal.timeline.ScheduledTask;
import java.util.concurrent.RejectedExecutionException;

/** Whether a scheduler has been shut down, and how. It changes only under the timeline's lock. */
final class ShutdownState {

    private volatile boolean shutdown;
    private volatile boolean shutdownNow;

    void markShutdown() {
        shutdown = true;
    }

    void markShutdownNow() {
        shutdown = true;
        shutdownNow = true;
    }

    boolean isShutdown() {
        return shutdown;
    }

    boolean isShutdownNow() {
        return shutdownNow;
    }

    void rejectIfShutdown(ScheduledTask<?> task) {
        if (shutdown) {
            throw new RejectedExecutionException("The scheduler is shut down, and rejects the " + task);
        }
    }
}
