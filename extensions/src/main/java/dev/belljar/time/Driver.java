package dev.belljar.time;

import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Moves time, and runs the tasks that fall due on the way. One thread drives at a time. */
final class Driver {

    /** How many tasks may run for a call that has no sure end, before it counts as endless. */
    private static final int PATIENCE = 1_000_000;

    /** Tasks that sleep run each other's successors on one stack. Beyond this depth, those run late instead. */
    private static final int MOST_NESTED_TASKS = 200;

    private final Timeline timeline;
    private final TaskRunner runner;
    private final ReentrantLock driving = new ReentrantLock();
    private final Thread creator = Thread.currentThread();
    private final AtomicReference<@Nullable BooleanSupplier> owner = new AtomicReference<>();

    Driver(Timeline timeline, TaskRunner runner) {
        this.timeline = timeline;
        this.runner = runner;
    }

    /** Lets a test's threads drive in place of the one that created the clock. Returns false if a test does already. */
    boolean takeOwnership(BooleanSupplier onOwnThread) {
        return owner.compareAndSet(null, onOwnThread);
    }

    /** Whether a blocking call on this thread moves time. */
    boolean drivesHere() {
        BooleanSupplier onOwnThread = owner.get();
        return driving.isHeldByCurrentThread()
                || (onOwnThread == null ? Thread.currentThread().equals(creator) : onOwnThread.getAsBoolean());
    }

    /** Lets time pass, by an amount that may depend on the wall clock. */
    void advance(Function<Instant, Duration> amount) {
        driving.lock();
        try {
            Duration target = timeline.now().plus(amount.apply(timeline.wall()));
            // Throws before anything moves if the wall clock cannot show the target.
            timeline.wallAt(target);
            runner.runFollowUps();
            if (runner.depth() >= MOST_NESTED_TASKS) {
                timeline.skipTo(target);
                return;
            }
            for (long runs = 1; runner.runNext(target) != null; runs++) {
                stopIfInterrupted(runs);
            }
        } finally {
            driving.unlock();
        }
    }

    void runUntilIdle() {
        driving.lock();
        try {
            runner.runFollowUps();
            long allowed = (long) timeline.size() + PATIENCE;
            long periodicInARow = 0;
            for (long runs = 1; timeline.hasOneShots(); runs++) {
                stopIfInterrupted(runs);
                ScheduledTask<?> ran = runner.runNext(Objects.requireNonNullElse(timeline.nextEvent(), Duration.ZERO));
                periodicInARow = ran != null && ran.isPeriodic() ? periodicInARow + 1 : 0;
                if (periodicInARow > 10L * PATIENCE) {
                    throw new AssertionError(
                            "runUntilIdle gives up: the next one-shot task is so far away that the periodic " + ran
                                    + " and its like have run " + 10L * PATIENCE
                                    + " times. Call advance with a duration instead.");
                }
                if (ran != null && !ran.isPeriodic() && --allowed < 0) {
                    throw new AssertionError("runUntilIdle can never return: after " + PATIENCE + " new tasks, " + ran
                            + " still has a successor. Call advance with a duration instead.");
                }
            }
        } finally {
            driving.unlock();
        }
    }

    /** Returns whether the wait was over before the timeout, which is null for none, had passed on the timeline. */
    boolean await(Wait wait, @Nullable Duration timeout) throws InterruptedException {
        checkInterrupt();
        runner.runFollowUps();
        if (!drivesHere()) {
            return timeline.sleepers.block(wait, timeout);
        }
        if (runner.countWait() > PATIENCE) {
            throw new AssertionError("The " + runner.current() + " has waited " + PATIENCE
                    + " times in one run, and the call that runs it cannot return before it does."
                    + " Run an endless loop on a thread of its own, or schedule each round.");
        }
        driving.lockInterruptibly();
        try {
            if (timeout == null) {
                driveToEnd(wait);
                return true;
            }
            return driveUntil(wait, timeline.now().plus(timeout));
        } finally {
            driving.unlock();
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    private boolean driveUntil(Wait wait, Duration deadline) throws InterruptedException {
        timeline.wallAt(deadline);
        if (!wait.willEnd() && runner.depth() >= MOST_NESTED_TASKS) {
            timeline.skipTo(deadline);
            return wait.isOver();
        }
        // A task that sleeps may carry time past the deadline before this thread is back.
        Sleepers.Sleeper caller = timeline.sleepers.watch(wait, deadline);
        try {
            while (caller.isAsleep()) {
                checkInterrupt();
                runner.runNext(Objects.requireNonNullElse(timeline.nextEvent(), deadline));
            }
        } finally {
            timeline.sleepers.end(caller);
        }
        if (caller.timedOut) {
            checkInterrupt();
        }
        return !caller.timedOut;
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    private void driveToEnd(Wait wait) throws InterruptedException {
        int unsureSteps = 0;
        while (!wait.isOver()) {
            checkInterrupt();
            Duration step = timeline.nextEvent();
            String obstacle = wait.obstacle();
            if (obstacle == null && !wait.willEnd() && ++unsureSteps > PATIENCE) {
                obstacle = PATIENCE + " tasks have run and none has ended the wait";
            }
            if (obstacle == null && step != null) {
                runner.runNext(step);
            } else if (!wait.isOver()) {
                throw new AssertionError(wait.call() + " can never return, because "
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
