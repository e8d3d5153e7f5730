package dev.belljar.time.internal.threads;

import static java.util.Objects.requireNonNull;

import dev.belljar.time.internal.timeline.ScheduledTask;
import dev.belljar.time.internal.timeline.TaskQueue;
import dev.belljar.time.internal.timeline.Timeline;
import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Decides whose turn it is: that of the first pending task or wait, by due time and then by submission. */
final class Turns {

    final TaskQueue pending = new TaskQueue();
    final Waits waits;
    final ThreadPool pool;
    final Supervision supervision;
    final WaitingTasks waiting;

    private final Timeline timeline;
    private final Set<TaskThread> free = new LinkedHashSet<>();
    private volatile @Nullable TaskThread holder;
    private @Nullable AssertionError error;

    Turns(Timeline timeline) {
        this.timeline = timeline;
        this.waits = new Waits(timeline);
        this.waiting = new WaitingTasks(timeline, this);
        this.pool = new ThreadPool(name -> new TaskThread(
                name, this, new Patience(timeline), !timeline.owner().adoptThread()));
        this.supervision = new Supervision(() -> new Supervisor(timeline, this).superviseToTheEnd());
    }

    /** Needs no lock. */
    @Nullable
    TaskThread holder() {
        return holder;
    }

    Collection<TaskThread> freeThreads() {
        return Collections.unmodifiableSet(free);
    }

    /** Returns, once, why a task was cancelled in place of being started. Until then, time stands still. */
    @Nullable
    AssertionError takeError() {
        AssertionError taken = error;
        error = null;
        return taken;
    }

    /** Must be called without the lock, before each call that may pass the turn. */
    void refreshConditions() {
        waits.refreshForeignConditions();
        supervision.refreshCondition();
    }

    /** Called without the lock by a thread whose task has ended. */
    void end(TaskThread thread) {
        refreshConditions();
        timeline.callLocked(() -> {
                    pool.release(thread);
                    Thread.interrupted();
                    timeline.signalChange();
                    return leave(thread);
                })
                .raise();
    }

    /** Ends the thread's turn or its freedom. Returns a signal, which is best raised once the lock has been released. */
    Signal leave(TaskThread thread) {
        if (thread.free) {
            thread.free = false;
            free.remove(thread);
            supervision.countChange();
            superviseIfNeeded();
            return supervision.signal;
        }
        if (!supervision.isActive()) {
            holder = null;
            superviseIfNeeded();
            return supervision.signal;
        }
        TaskThread next = pass();
        return next == null ? supervision.signal : next.go;
    }

    /** Gives the turn to the next thread and returns that, or null if none can go on. The caller must raise its signal. */
    @Nullable
    TaskThread pass() {
        TaskThread next = next();
        if (next != null) {
            supervision.countTurn(next);
        }
        holder = next;
        return next;
    }

    /** Takes the turn from a thread that is blocked elsewhere, unless that has moved on from the phase in which it was seen. */
    void setFree(TaskThread thread, int phase) {
        if (thread.equals(holder) && thread.phase() == phase && TaskThread.isInTasksCode(phase)) {
            thread.free = true;
            thread.freeSince = timeline.realNanos();
            free.add(thread);
            holder = null;
            supervision.countChange();
        }
    }

    /** Whether a task could go on without time moving. */
    boolean isAnyDue() {
        waits.endThoseMet();
        Duration now = timeline.now();
        ScheduledTask<?> task = pending.first();
        Wait wait = waits.first();
        return (task != null && task.due().compareTo(now) <= 0)
                || (wait != null && requireNonNull(wait.due).compareTo(now) <= 0);
    }

    /** Whether the advance would now end a task's wait with a timeout, for which it is too early in real time. */
    boolean isNextTimeoutInGrace() {
        Advance advance = supervision.advance();
        Wait wait = waits.first();
        ScheduledTask<?> task = pending.first();
        if (advance == null || wait == null || wait.due == null || wait.timeout == null) {
            return false;
        }
        return advance.reaches(wait.due)
                && (task == null || !task.isBefore(wait.due, wait.submission))
                && !timeline.hasTaskBefore(wait.due, wait.submission)
                && waiting.isInGrace(wait.condition, wait.timeout);
    }

    /** Has what is due run although the calling thread will not wait for it. */
    void superviseIfNeeded() {
        if (!supervision.isActive() && isAnyDue()) {
            supervision.startHelper();
        }
    }

    void interrupt(TaskThread thread) {
        if (thread.currentWait != null) {
            waits.interrupt(thread.currentWait);
        } else if (thread.task != null) {
            thread.setInterruptFlag();
        }
    }

    /**
     * Called without the lock. The caller must not wait for the task: a {@code FutureTask} that is being cancelled spins until its
     * thread's {@code interrupt} has returned.
     */
    void interruptFromOutside(TaskThread thread) {
        timeline.runLocked(() -> {
            interrupt(thread);
            superviseIfNeeded();
        });
    }

    /** Called without the lock. */
    List<TaskThread> threads() {
        return timeline.callLocked(pool::threads);
    }

    /** Called without the lock. */
    boolean retireIfIdle(TaskThread thread) {
        return timeline.callLocked(() -> pool.retireIfIdle(thread));
    }

    private @Nullable TaskThread next() {
        waits.endThoseMet();
        while (true) {
            ScheduledTask<?> task = pending.first();
            Wait wait = waits.first();
            if (wait != null && (task == null || !task.isBefore(requireNonNull(wait.due), wait.submission))) {
                return moveTo(requireNonNull(wait.due), wait.submission) ? resume(wait) : null;
            }
            if (task == null || !moveTo(task.due(), task.submission())) {
                return null;
            }
            TaskThread thread = begin(task);
            if (thread != null) {
                return thread;
            }
        }
    }

    /** Returns whether what is due then may go on now. */
    private boolean moveTo(Duration due, long submission) {
        Advance advance = supervision.advance();
        // During an advance, the tasks that run on the advancing thread have their places in the same order.
        if (advance != null && timeline.hasTaskBefore(due, submission)) {
            return false;
        }
        if (due.compareTo(timeline.now()) <= 0) {
            return true;
        }
        if (advance == null || error != null || !advance.reaches(due) || !areFreeThreadsAtRest()) {
            return false;
        }
        timeline.moveToTask(due);
        return true;
    }

    boolean areFreeThreadsAtRest() {
        return free.isEmpty() || supervision.hasSeenRest();
    }

    private TaskThread resume(Wait wait) {
        waits.remove(wait);
        wait.thread.currentWait = null;
        return wait.thread;
    }

    private @Nullable TaskThread begin(ScheduledTask<?> task) {
        pending.remove(task);
        if (task.countRunInChain()) {
            AssertionError endless = task.stopEndlessChain();
            error = error == null ? endless : error;
            return null;
        }
        TaskThread thread = pool.assign(task);
        if (thread == null) {
            task.cancel(false);
            error = error == null ? pool.exhausted(task) : error;
        }
        return thread;
    }
}
