package dev.belljar.time;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The wait in {@code awaitTermination}, which alone may depend on tasks that other threads are running.
 *
 * @param pausing whether the wait also ends when such a task is awake
 */
record Termination(TestScheduler scheduler, boolean pausing) implements Wait {

    boolean await(@Nullable Duration timeout) throws InterruptedException {
        Timeline timeline = scheduler.timeline;
        if (!scheduler.driver.drivesHere()) {
            return scheduler.driver.await(this, timeout);
        }
        Duration deadline = timeout == null ? null : timeline.now().plus(timeout);
        Duration patience = requireNonNull(Timeline.earlier(TestScheduler.REAL_PATIENCE, timeout));
        // Such a task needs real time, and no virtual time, until it ends or sleeps.
        while (timeline.sleepers.awaitInRealTime(() -> !isBusyElsewhere(), patience)) {
            boolean inTime = scheduler.driver.await(new Termination(scheduler, true), left(deadline));
            if (!inTime || isOver()) {
                return inTime;
            }
        }
        return scheduler.driver.await(this, left(deadline));
    }

    @Override
    public boolean isOver() {
        synchronized (scheduler.timeline) {
            return scheduler.isTerminated() || (pausing && isBusyElsewhere());
        }
    }

    @Override
    public boolean willEnd() {
        return scheduler.isShutdown();
    }

    @Override
    public @Nullable String obstacle() {
        if (scheduler.runner.depth() > 0) {
            return "a task of that scheduler has called it";
        }
        return scheduler.isShutdown() || scheduler.timeline.size() > 0 ? null : "nobody has called shutdown";
    }

    @Override
    public String call() {
        return "awaitTermination";
    }

    private @Nullable Duration left(@Nullable Duration deadline) {
        Duration left = deadline == null ? null : deadline.minus(scheduler.timeline.now());
        return left != null && left.isNegative() ? Duration.ZERO : left;
    }

    private boolean isBusyElsewhere() {
        synchronized (scheduler.timeline) {
            Set<Thread> busy = scheduler.runner.busyThreads();
            busy.remove(Thread.currentThread());
            scheduler.timeline.sleepers.threads().forEach(busy::remove);
            return !busy.isEmpty();
        }
    }
}
