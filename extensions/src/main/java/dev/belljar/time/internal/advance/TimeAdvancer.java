package dev.belljar.time.internal.advance;

import dev.belljar.time.internal.timeline.ScheduledTask;
import dev.belljar.time.internal.timeline.Sleepers;
import dev.belljar.time.internal.timeline.Timeline;
import dev.belljar.time.internal.timeline.WaitCondition;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Moves time, and runs the tasks that fall due on the way. One thread does so at a time. */
public final class TimeAdvancer {

    /** How many tasks or waits there may be in a call that has no sure end, before it counts as endless. */
    private static final int MOST_STEPS = 1_000_000;

    /** Tasks that sleep run each other's successors on one stack. Beyond this depth, those run late instead. */
    private static final int MOST_NESTED_TASKS = 200;

    private final Timeline timeline;
    private final TaskRunner runner;

    /** Held while tasks run, so it guards no state, and is taken before the timeline's lock. */
    private final ReentrantLock advancing = new ReentrantLock();

    private final Thread creator = Thread.currentThread();
    private final AtomicReference<@Nullable BooleanSupplier> owner = new AtomicReference<>();

    public TimeAdvancer(Timeline timeline, TaskRunner runner) {
        this.timeline = timeline;
        this.runner = runner;
    }

    /** Lets a test's threads move time in place of the one that created the clock. Returns false if a test's do already. */
    public boolean claim(BooleanSupplier onOwnThread) {
        return owner.compareAndSet(null, onOwnThread);
    }

    /** Whether a blocking call on this thread moves time. */
    public boolean blockingMovesTime() {
        BooleanSupplier onOwnThread = owner.get();
        return advancing.isHeldByCurrentThread()
                || (onOwnThread == null ? Thread.currentThread().equals(creator) : onOwnThread.getAsBoolean());
    }

    /** Lets time pass, by an amount that may depend on the wall clock. */
    public void advance(Function<Instant, Duration> amount) {
        advancing.lock();
        try {
            Duration target = timeline.now().plus(amount.apply(timeline.wallTime()));
            // Throws before anything moves if the wall clock cannot show the target.
            timeline.wallTimeAt(target);
            runner.runFollowUps();
            if (runner.depth() >= MOST_NESTED_TASKS) {
                timeline.skipTo(target);
                return;
            }
            for (long runs = 1; runner.runNext(target) != null; runs++) {
                stopIfInterrupted(runs);
            }
        } finally {
            advancing.unlock();
        }
    }

    public void runUntilIdle() {
        advancing.lock();
        try {
            runner.runFollowUps();
            long allowed = (long) timeline.pendingCount() + MOST_STEPS;
            long periodicInARow = 0;
            for (long runs = 1; timeline.hasOneShotTasks(); runs++) {
                stopIfInterrupted(runs);
                ScheduledTask<?> ran = runner.runNext(Objects.requireNonNullElse(timeline.nextEvent(), Duration.ZERO));
                periodicInARow = ran != null && ran.isPeriodic() ? periodicInARow + 1 : 0;
                if (periodicInARow > 10L * MOST_STEPS) {
                    throw new AssertionError(
                            "runUntilIdle gives up: the next one-shot task is so far away that the periodic " + ran
                                    + " and its like have run " + 10L * MOST_STEPS
                                    + " times. Call advance with a duration instead.");
                }
                if (ran != null && !ran.isPeriodic() && --allowed < 0) {
                    throw new AssertionError("runUntilIdle can never return: after " + MOST_STEPS + " new tasks, " + ran
                            + " still has a successor. Call advance with a duration instead.");
                }
            }
        } finally {
            advancing.unlock();
        }
    }

    /** Returns whether the condition was met before the timeout, which is null for none, had passed on the timeline. */
    public boolean await(WaitCondition condition, @Nullable Duration timeout) throws InterruptedException {
        checkInterrupt();
        runner.runFollowUps();
        if (!blockingMovesTime()) {
            return timeline.block(condition, timeout);
        }
        if (runner.countWait() > MOST_STEPS) {
            throw new AssertionError("The " + runner.currentTask() + " has waited " + MOST_STEPS
                    + " times in one run, and the call that runs it cannot return before it does."
                    + " Run an endless loop on a thread of its own, or schedule each round.");
        }
        advancing.lockInterruptibly();
        try {
            if (timeout == null) {
                advanceUntilMet(condition);
                return true;
            }
            return advanceWithin(condition, timeline.now().plus(timeout));
        } finally {
            advancing.unlock();
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    private boolean advanceWithin(WaitCondition condition, Duration deadline) throws InterruptedException {
        timeline.wallTimeAt(deadline);
        if (!condition.willBeMet() && runner.depth() >= MOST_NESTED_TASKS) {
            timeline.skipTo(deadline);
            return condition.isMet();
        }
        // A task that sleeps may carry time past the deadline before this thread is back.
        Sleepers.Sleeper caller = timeline.watchDeadline(condition, deadline);
        try {
            while (caller.isAsleep()) {
                checkInterrupt();
                runner.runNext(Objects.requireNonNullElse(timeline.nextEvent(), deadline));
            }
        } finally {
            timeline.stopWatching(caller);
        }
        if (caller.hasTimedOut()) {
            checkInterrupt();
        }
        return !caller.hasTimedOut();
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    private void advanceUntilMet(WaitCondition condition) throws InterruptedException {
        int unsureSteps = 0;
        while (!condition.isMet()) {
            checkInterrupt();
            Duration step = timeline.nextEvent();
            String obstacle = condition.whyNeverMet();
            if (obstacle == null && !condition.willBeMet() && ++unsureSteps > MOST_STEPS) {
                obstacle = MOST_STEPS + " tasks have run and none has ended the wait";
            }
            if (obstacle == null && step != null) {
                runner.runNext(step);
            } else if (!condition.isMet()) {
                throw new AssertionError(condition.callName() + " can never return, because "
                        + Objects.requireNonNullElse(obstacle, "nothing is scheduled that could end the wait")
                        + ". Give the call a timeout, or end what it waits for first.");
            }
        }
    }

    /** Lets a test's timeout end a long advance. A short one is no wait, and ignores interrupts. */
    private static void stopIfInterrupted(long runs) {
        if (runs % 65_536 == 0 && Thread.currentThread().isInterrupted()) {
            throw new AssertionError("Interrupted while moving time, after " + runs + " tasks.");
        }
    }

    private static void checkInterrupt() throws InterruptedException {
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
    }
}
