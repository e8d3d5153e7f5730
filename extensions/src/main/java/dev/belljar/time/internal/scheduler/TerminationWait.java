package dev.belljar.time.internal.scheduler;

import dev.belljar.time.internal.advance.BlockingCalls;
import dev.belljar.time.internal.advance.TaskRunner;
import dev.belljar.time.internal.advance.TimeAdvancer;
import dev.belljar.time.internal.threads.TaskThreads;
import dev.belljar.time.internal.timeline.Timeline;
import dev.belljar.time.internal.timeline.WaitCondition;
import java.time.Duration;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Waits for the termination of a {@link CallerThreadScheduler}, which may depend on tasks that other callers are running. */
final class TerminationWait {

    private final Timeline timeline;
    private final TaskRunner runner;
    private final TimeAdvancer advancer;
    private final BlockingCalls calls;
    private final TaskThreads threads;
    private final ShutdownState state;

    TerminationWait(TimelineParts parts, ShutdownState state) {
        this.timeline = parts.timeline();
        this.runner = parts.runner();
        this.advancer = parts.advancer();
        this.calls = parts.calls();
        this.threads = parts.threads();
        this.state = state;
    }

    boolean isTerminated() {
        return timeline.callLocked(() -> state.isShutdown()
                && timeline.pendingCount() == 0
                && runner.busyThreads().isEmpty());
    }

    /** Returns whether the scheduler terminated before the timeout had passed on the timeline. */
    boolean await(@Nullable Duration timeout) throws InterruptedException {
        if (!advancer.blockingMovesTime()) {
            return calls.await(new Condition(false), timeout);
        }
        Duration deadline = timeout == null ? null : timeline.now().plus(timeout);
        Duration realLimit =
                timeout != null && timeout.compareTo(Timeline.REAL_TIME_LIMIT) < 0 ? timeout : Timeline.REAL_TIME_LIMIT;
        // A task on another thread needs real time, and no virtual time, until it ends or sleeps.
        while (timeline.awaitInRealTime(() -> !isTaskAwakeElsewhere(), realLimit)) {
            boolean inTime = calls.await(new Condition(true), timeUntil(deadline));
            if (!inTime || isTerminated()) {
                return inTime;
            }
        }
        return calls.await(new Condition(false), timeUntil(deadline));
    }

    private @Nullable Duration timeUntil(@Nullable Duration deadline) {
        Duration left = deadline == null ? null : deadline.minus(timeline.now());
        return left != null && left.isNegative() ? Duration.ZERO : left;
    }

    /** Called under the timeline's lock. */
    private boolean isTaskAwakeElsewhere() {
        Set<Thread> busy = runner.busyThreads();
        busy.remove(Thread.currentThread());
        calls.sleepingThreads().forEach(busy::remove);
        return !busy.isEmpty();
    }

    private final class Condition implements WaitCondition {

        private final boolean orTaskAwakeElsewhere;

        Condition(boolean orTaskAwakeElsewhere) {
            this.orTaskAwakeElsewhere = orTaskAwakeElsewhere;
        }

        @Override
        public boolean isMet() {
            return timeline.callLocked(() -> isTerminated() || (orTaskAwakeElsewhere && isTaskAwakeElsewhere()));
        }

        @Override
        public boolean willBeMet() {
            return state.isShutdown();
        }

        @Override
        public @Nullable String whyNeverMet() {
            if (runner.depth() > 0) {
                return "a task of that scheduler has called it";
            }
            return state.isShutdown() || timeline.pendingCount() > 0 || threads.hasTask(task -> true)
                    ? null
                    : "nobody has called shutdown";
        }

        @Override
        public String callName() {
            return "awaitTermination";
        }
    }
}
