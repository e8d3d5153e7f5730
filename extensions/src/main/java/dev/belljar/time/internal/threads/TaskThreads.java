package dev.belljar.time.internal.threads;

import static java.util.Objects.requireNonNull;

import dev.belljar.time.internal.timeline.ScheduledTask;
import dev.belljar.time.internal.timeline.Tally;
import dev.belljar.time.internal.timeline.Timeline;
import dev.belljar.time.internal.timeline.WaitCondition;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The tasks of one timeline that have threads of their own. Its methods take the lock themselves, and those that run tasks must be called
 * without it. They return at once while no scheduler {@linkplain #beginUse uses} this class.
 */
public final class TaskThreads {

    private static final int TURNS_BETWEEN_CHECKS = 4_096;
    private static final int MOST_WAITS_AT_ONE_MOMENT = 1_000_000;

    /** A task that has come back to the clock this often after the end of its test swallows interrupts. */
    private static final int MOST_WAITS_AFTER_THE_END = 100;

    private final Timeline timeline;
    private volatile @Nullable Turns turnsOnceNeeded;
    private volatile boolean inUse;
    private volatile boolean closed;

    public TaskThreads(Timeline timeline) {
        this.timeline = timeline;
    }

    public void beginUse() {
        inUse = true;
    }

    public boolean isClosed() {
        return closed;
    }

    public WaitingTasks waiting() {
        return turns().waiting;
    }

    public void add(ScheduledTask<?> task) {
        timeline.runLocked(() -> turns().pending.add(task));
    }

    public void addAgain(ScheduledTask<?> task) {
        timeline.runLocked(() -> turns().pending.addAgain(task, timeline.now()));
    }

    public void remove(ScheduledTask<?> task) {
        timeline.runLocked(() -> {
            turns().pending.remove(task);
            timeline.signalChange();
        });
    }

    /** Returns the tasks that wait for their start, in no order. */
    public List<ScheduledTask<?>> pendingTasks() {
        return timeline.callLocked(() -> turns().pending.stream().toList());
    }

    public int pendingCount() {
        return timeline.callLocked(turns().pending::size);
    }

    /** Returns the tasks that have begun and not ended, in the order in which they began. */
    public List<ScheduledTask<?>> begunTasks() {
        return timeline.callLocked(() -> List.copyOf(turns().pool.running().keySet()));
    }

    /** Whether such a task is pending, or has begun and not ended. */
    public boolean hasTask(Predicate<ScheduledTask<?>> chosen) {
        return timeline.callLocked(
                () -> turns().pool.running().keySet().stream().anyMatch(chosen)
                        || turns().pending.stream().anyMatch(chosen));
    }

    /** Whether the task is pending, or has begun and not ended. */
    public boolean contains(ScheduledTask<?> task) {
        return timeline.callLocked(
                () -> turns().pending.contains(task) || turns().pool.running().containsKey(task));
    }

    /** Whether a task that is not periodic will start or go on as time passes. */
    public boolean hasOneShotTasks() {
        return inUse
                && timeline.callLocked(
                        () -> turns().pending.hasOneShots() || turns().waits.hasOneShots());
    }

    /** Interrupts the task if it has begun. It goes on at the next {@link #settle}. */
    public void interrupt(ScheduledTask<?> task) {
        timeline.runLocked(() -> {
            TaskThread thread = turns().pool.running().get(task);
            if (thread != null) {
                turns().interrupt(thread);
            }
        });
    }

    /** Returns the task whose own thread is calling. */
    public @Nullable ScheduledTask<?> currentTask() {
        return inUse && Thread.currentThread() instanceof TaskThread thread && thread.belongsTo(turns())
                ? thread.task
                : null;
    }

    /** Whether the thread is waiting for the tasks to end or wait. */
    public boolean isSupervisedBy(Thread thread) {
        return turns().supervision.isBy(thread);
    }

    /** Returns a number that stays the same for as long as no task begins, ends or waits. */
    public long progress() {
        return timeline.callLocked(turns().supervision::changes);
    }

    /**
     * Runs tasks and moves time, until the limit, the condition or a task of the caller's thread comes next. It may return before that,
     * but only if a task has run, which is its result.
     */
    public boolean advance(@Nullable Duration limit, WaitCondition until, Tally tally) {
        if (!inUse) {
            return false;
        }
        long before = tally.runs();
        supervise(new Advance(limit, until, tally, before + TURNS_BETWEEN_CHECKS));
        return tally.runs() > before;
    }

    /**
     * Runs tasks until none can go on without time moving. A task's own thread does not wait for that, and neither does a thread other
     * than the test's if the test is doing so already.
     */
    public void settle(BooleanSupplier onTestsThread) {
        if (!inUse || timeline.isLockedByCaller()) {
            return;
        }
        if (currentTask() != null) {
            wakeThoseDue();
        } else if (onTestsThread.getAsBoolean()) {
            supervise(null);
        } else {
            new Supervisor(timeline, turns()).superviseUnlessAnotherDoes();
        }
    }

    /** Has the tasks run that can go on, and does not wait for them. */
    public void wakeThoseDue() {
        turns().waits.refreshForeignConditions();
        timeline.runLocked(turns()::superviseIfNeeded);
    }

    /** Makes the {@linkplain #currentTask current task} wait, and returns whether the condition was met before the timeout. */
    public boolean await(WaitCondition condition, @Nullable Duration timeout) throws InterruptedException {
        TaskThread thread = (TaskThread) Thread.currentThread();
        Wait wait = new Wait(thread, requireNonNull(thread.task), condition, timeout);
        refuseEndlessWaits(wait);
        condition.refresh();
        turns().refreshConditions();
        thread.leaveTask();
        Signal next = timeline.callLocked(() -> begin(wait));
        if (next != null) {
            next.raise();
            thread.go.await();
        }
        thread.enterTask();
        if (wait.interrupted && !wait.met) {
            throw closed ? new InterruptedException(Timeline.TEST_HAS_ENDED) : new InterruptedException();
        }
        if (wait.interrupted) {
            thread.setInterruptFlag();
        }
        return wait.met;
    }

    /** Lets tasks that have just been woken finish, and throws if a task could not start or if tasks wait for each other. */
    public void verify() {
        if (inUse) {
            new Supervisor(timeline, turns()).impatient().supervise(null);
            throwIfTaskWasRefused();
            if (waiting().hasNewDeadlock()) {
                throw new AssertionError("The test has ended while " + WaitingTasks.DEADLOCK
                        + waiting().namedInError());
            }
        }
    }

    /** Cancels the pending tasks and interrupts the others, and throws if one of them keeps its thread. */
    public void close() {
        closed = true;
        if (!inUse) {
            return;
        }
        timeline.runLocked(() -> pendingTasks().forEach(task -> task.cancel(false)));
        if (!new ThreadEnding(timeline, turns()).endAll()) {
            throw new AssertionError(
                    "The test has ended, but tasks of newScheduler() ignore their interrupt and keep their"
                            + " threads. End them before the test does, or let them wait in a way that an interrupt ends, such"
                            + " as get() in place of join()." + waiting().namedInError());
        }
    }

    /** Most clocks never need them, and loading their classes takes as long as running thousands of tasks. */
    private Turns turns() {
        Turns turns = turnsOnceNeeded;
        if (turns != null) {
            return turns;
        }
        synchronized (timeline) {
            turns = Objects.requireNonNullElseGet(turnsOnceNeeded, () -> new Turns(timeline));
            turnsOnceNeeded = turns;
            return turns;
        }
    }

    /** Returns the signal that passes the turn, or null if the wait is over already. */
    private @Nullable Signal begin(Wait wait) {
        wait.met = wait.condition.isMet();
        wait.interrupted = Thread.interrupted() || (closed && !wait.met);
        if (wait.met || wait.interrupted) {
            return null;
        }
        wait.thread.currentWait = wait;
        turns().waits.add(wait);
        timeline.signalChange();
        return turns().leave(wait.thread);
    }

    private void refuseEndlessWaits(Wait wait) {
        int waits = wait.thread.countWaitAt(timeline.now());
        if (closed && waits > MOST_WAITS_AFTER_THE_END) {
            throw new AssertionError(Timeline.TEST_HAS_ENDED);
        }
        if (waits > MOST_WAITS_AT_ONE_MOMENT) {
            throw new AssertionError("The " + wait.task + " has waited " + MOST_WAITS_AT_ONE_MOMENT
                    + " times while no time passed, so time can never move on. Let it sleep for longer than zero.");
        }
    }

    private void supervise(@Nullable Advance advance) {
        if (!new Supervisor(timeline, turns()).supervise(advance)) {
            throw new AssertionError(
                    "Interrupted while waiting for " + waiting().describeRunning() + ".");
        }
        throwIfTaskWasRefused();
    }

    /** The error is made anew, so that it has the test's stack trace. */
    private void throwIfTaskWasRefused() {
        AssertionError error = timeline.callLocked(turns()::takeError);
        if (error != null) {
            throw new AssertionError(error.getMessage());
        }
    }
}
