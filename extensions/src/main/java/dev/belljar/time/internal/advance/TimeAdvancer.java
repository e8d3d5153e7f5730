package dev.belljar.time.internal.advance;

import dev.belljar.time.internal.threads.TaskThreads;
import dev.belljar.time.internal.threads.WaitingTasks;
import dev.belljar.time.internal.timeline.ScheduledTask;
import dev.belljar.time.internal.timeline.Tally;
import dev.belljar.time.internal.timeline.Timeline;
import dev.belljar.time.internal.timeline.WaitCondition;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Moves time, and has the tasks run that fall due on the way. One thread does so at a time. */
public final class TimeAdvancer {

    /** How many tasks or waits there may be in a call that has no sure end, before it counts as endless. */
    static final int MOST_STEPS = 1_000_000;

    /** The same for periodic tasks that run ahead of a one-shot task, which is sure to come. */
    static final long MOST_PERIODIC_STEPS = 10L * MOST_STEPS;

    /** Tasks that sleep run each other's successors on one stack. Beyond this depth, those run late instead. */
    private static final int MOST_NESTED_TASKS = 200;

    /** A shorter advance is no wait, and ignores interrupts. */
    private static final int LEAST_RUNS_TO_INTERRUPT = 65_536;

    /** Held while tasks run, so it guards no state, and is taken before the timeline's lock. */
    final ReentrantLock advancing = new ReentrantLock();

    private final Timeline timeline;
    private final TaskRunner runner;
    private final TaskThreads threads;

    public TimeAdvancer(Timeline timeline, TaskRunner runner, TaskThreads threads) {
        this.timeline = timeline;
        this.runner = runner;
        this.threads = threads;
    }

    /** Whether a blocking call on this thread moves time. */
    public boolean blockingMovesTime() {
        return advancing.isHeldByCurrentThread() || timeline.owner().runsOnThisThread();
    }

    /** Lets the tasks with threads of their own go on that can do so without time moving. */
    public void settle() {
        threads.settle(this::blockingMovesTime);
    }

    /** Lets time pass, by an amount that may depend on the wall clock. */
    public void advance(Function<Instant, Duration> amount) {
        if (threads.currentTask() != null) {
            sleepInTask(amount.apply(timeline.wallTime()));
            return;
        }
        advancing.lock();
        try {
            Duration target = timeline.now().plus(amount.apply(timeline.wallTime()));
            // Throws before anything moves if the wall clock cannot show the target.
            timeline.wallTimeAt(target);
            runner.runFollowUps();
            if (isNestedTooDeeply()) {
                timeline.skipTo(target);
                settle();
                return;
            }
            Tally tally = new Tally();
            while (step(target, WaitCondition.NOTHING, tally)) {
                stopIfInterrupted(tally);
            }
        } finally {
            advancing.unlock();
        }
    }

    public void runUntilIdle() {
        if (threads.currentTask() != null) {
            throw new AssertionError("runUntilIdle can never return, because the " + threads.currentTask()
                    + " has called it, and would wait for itself. Call it in the test, and sleep in the task.");
        }
        advancing.lock();
        try {
            runner.runFollowUps();
            WaitCondition idle = () -> !hasOneShotTasks();
            Tally tally = new Tally();
            // A task that has just been woken outside the timeline may be about to schedule more.
            threads.advance(timeline.now(), idle, tally);
            long allowed = pendingCount() + MOST_STEPS;
            while (!idle.isMet()) {
                stopIfInterrupted(tally);
                step(timeline.nextEvent(), idle, tally);
                refuseEndlessWork(tally, allowed);
            }
            settle();
            if (threads.waiting().hasNewDeadlock()) {
                throw new AssertionError("runUntilIdle can never return, because " + WaitingTasks.DEADLOCK
                        + threads.waiting().namedInError());
            }
        } finally {
            advancing.unlock();
        }
    }

    /** Has what comes next run if it is due by the limit, and returns whether there was anything. If not, moves to the limit. */
    boolean step(@Nullable Duration limit, WaitCondition until, Tally tally) {
        if (threads.advance(limit, until, tally)) {
            return true;
        }
        ScheduledTask<?> task = limit == null || until.isMet() ? null : runner.runNext(limit);
        if (task != null) {
            tally.count(task);
        }
        return task != null;
    }

    boolean hasOneShotTasks() {
        return timeline.hasOneShotTasks() || threads.hasOneShotTasks();
    }

    long pendingCount() {
        return (long) timeline.pendingCount() + threads.pendingCount();
    }

    boolean isNestedTooDeeply() {
        return runner.depth() >= MOST_NESTED_TASKS;
    }

    /** A task that advances the clock stands for slow work, which takes its time beside the other tasks. */
    private void sleepInTask(Duration duration) {
        try {
            threads.await(WaitCondition.NOTHING, duration);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static void refuseEndlessWork(Tally tally, long allowedOneShotRuns) {
        if (tally.periodicRunsInARow() > MOST_PERIODIC_STEPS) {
            throw new AssertionError("runUntilIdle gives up: the next one-shot task is so far away that the periodic "
                    + tally.lastPeriodic() + " and its like have run " + MOST_PERIODIC_STEPS
                    + " times. Call advance with a duration instead.");
        }
        if (tally.oneShotRuns() > allowedOneShotRuns) {
            throw new AssertionError(
                    "runUntilIdle can never return: after " + MOST_STEPS + " new tasks and sleeps, the "
                            + tally.lastOneShot() + " still goes on. Call advance with a duration instead.");
        }
    }

    /** Lets a test's timeout end a long advance. */
    private static void stopIfInterrupted(Tally tally) {
        if (tally.runs() >= LEAST_RUNS_TO_INTERRUPT && Thread.currentThread().isInterrupted()) {
            throw new AssertionError("Interrupted while moving time, after " + tally.runs() + " tasks.");
        }
    }
}
