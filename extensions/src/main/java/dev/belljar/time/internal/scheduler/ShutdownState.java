package dev.belljar.time.internal.scheduler;

import dev.belljar.time.internal.timeline.CallSite;
import dev.belljar.time.internal.timeline.ScheduledTask;
import dev.belljar.time.internal.timeline.TaskName;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.RejectedExecutionException;

/** Whether a scheduler has been shut down, how and by whom. It changes only under the timeline's lock. */
final class ShutdownState {

    private static final int MOST_NAMES_KEPT = 10;

    private final String scheduler;
    private final List<Shutdown> shutdowns = new ArrayList<>(0);
    private volatile boolean shutdown;
    private volatile boolean shutdownNow;

    ShutdownState(String scheduler) {
        this.scheduler = scheduler;
    }

    void markShutdown(CallSite caller, Instant time, List<ScheduledTask<?>> stopped) {
        mark("shutdown", caller, time, stopped);
    }

    void markShutdownNow(CallSite caller, Instant time, List<ScheduledTask<?>> stopped) {
        mark("shutdownNow", caller, time, shutdownNow ? List.of() : stopped);
        shutdownNow = true;
    }

    boolean isShutdown() {
        return shutdown;
    }

    boolean isShutdownNow() {
        return shutdownNow;
    }

    List<Shutdown> shutdowns() {
        return List.copyOf(shutdowns);
    }

    void rejectIfShutdown(ScheduledTask<?> task) {
        if (shutdown) {
            throw new RejectedExecutionException("The scheduler is shut down, and rejects the " + task
                    + ". It was shut down by " + shutdowns.get(0).caller()
                    + ". If each component shuts its scheduler down, give each a clock.newScheduler().");
        }
    }

    /** A later call matters only if it has stopped something. */
    private void mark(String method, CallSite caller, Instant time, List<ScheduledTask<?>> stopped) {
        if (!shutdown || !stopped.isEmpty()) {
            List<TaskName> names = stopped.stream()
                    .limit(MOST_NAMES_KEPT)
                    .map(ScheduledTask::name)
                    .toList();
            shutdowns.add(new Shutdown(scheduler, method, caller, time, names, stopped.size()));
        }
        shutdown = true;
    }
}
