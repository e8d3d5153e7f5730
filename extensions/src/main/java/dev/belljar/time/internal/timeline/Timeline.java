package dev.belljar.time.internal.timeline;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.belljar.time.internal.timeline.Sleepers.Sleeper;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The current time, and the tasks and threads that wait for a later one. A moment on the timeline is the {@link Duration} since
 * its start, which setting the wall clock does not touch. The tasks in here are those that run on their caller's thread.
 *
 * <p>The timeline's monitor is the one lock, and no other class waits on it. State that must change in step with the timeline is changed
 * in {@link #runLocked} or {@link #callLocked}. Code that runs for every task synchronizes directly, which is quicker until the JIT
 * compiler has come. The lock is never held while a user's code runs.
 */
public final class Timeline {

    /** How long a wait for other threads may take in real time. */
    public static final Duration REAL_TIME_LIMIT = Duration.ofSeconds(10);

    public static final String TEST_HAS_ENDED = "The test that owns the clock has ended, so time will not move again.";

    private final TaskQueue queue = new TaskQueue();
    private final Sleepers sleepers = new Sleepers();
    private final Instant start;
    private volatile ClockOwner owner;
    private volatile Duration now = Duration.ZERO;
    private Instant wallTimeWhenSet;
    private Duration whenSet = Duration.ZERO;
    private long submissions;
    private boolean claimed;
    private boolean sleepersReleased;
    private volatile boolean everWaited;

    public Timeline(Instant start) {
        this.start = start;
        this.wallTimeWhenSet = start;
        Thread creator = Thread.currentThread();
        this.owner = () -> Thread.currentThread().equals(creator);
    }

    public ClockOwner owner() {
        return owner;
    }

    /** Reads the {@linkplain ClockOwner#realTime real time}, in nanoseconds. */
    public long realNanos() {
        return owner.realTime().nanoTime();
    }

    /** Gives the timeline to a test. Returns false if a test has it already. */
    public synchronized boolean claim(ClockOwner test) {
        if (claimed) {
            return false;
        }
        claimed = true;
        owner = test;
        return true;
    }

    public boolean isLockedByCaller() {
        return Thread.holdsLock(this);
    }

    public synchronized void runLocked(Runnable action) {
        action.run();
    }

    public synchronized <T extends @Nullable Object> T callLocked(Supplier<T> action) {
        return action.get();
    }

    public Instant start() {
        return start;
    }

    public Duration now() {
        return now;
    }

    public synchronized Instant wallTime() {
        return wallTimeAt(now);
    }

    /** Returns what the wall clock will show at the moment, unless it is set before. */
    public synchronized Instant wallTimeAt(Duration moment) {
        return wallTimeWhenSet.plus(moment.minus(whenSet));
    }

    public synchronized void setWallTime(Instant instant) {
        wallTimeWhenSet = instant;
        whenSet = now;
    }

    /** Returns a number that orders a new task after the earlier ones with the same due time. */
    public synchronized long nextSubmission() {
        return submissions++;
    }

    public synchronized void add(ScheduledTask<?> task) {
        queue.add(task);
    }

    /** Takes the task out if it is pending, and has the waiting threads look again. */
    public synchronized void remove(ScheduledTask<?> task) {
        queue.remove(task);
        signalChange();
    }

    /** Puts a periodic task back after its run. */
    public synchronized void addAgain(ScheduledTask<?> task) {
        queue.addAgain(task, now);
    }

    public synchronized boolean isPending(ScheduledTask<?> task) {
        return queue.contains(task);
    }

    public synchronized int pendingCount() {
        return queue.size();
    }

    /** Returns the pending tasks in no order. */
    public synchronized List<ScheduledTask<?>> pendingTasks() {
        return queue.stream().toList();
    }

    /** Whether a pending task comes before what is due at the moment and has this number of submission. */
    public synchronized boolean hasTaskBefore(Duration moment, long submission) {
        ScheduledTask<?> first = queue.first();
        return first != null && first.isBefore(moment, submission);
    }

    public synchronized boolean hasOneShotTasks() {
        return queue.hasOneShots();
    }

    /** Returns when the next task is due or the next sleeper wakes, or null if nothing waits for a time. */
    public synchronized @Nullable Duration nextEvent() {
        ScheduledTask<?> first = queue.first();
        Duration deadline = sleepers.nextDeadline();
        if (first == null) {
            return deadline;
        }
        Duration due = first.due();
        return deadline != null && deadline.compareTo(due) < 0 ? deadline : due;
    }

    /** Moves to the first task that is due by the limit and takes it out. If there is none, moves to the limit. */
    public synchronized @Nullable ScheduledTask<?> takeDue(Duration limit) {
        ScheduledTask<?> task = queue.first();
        if (task != null) {
            Duration due = task.due();
            if (due.compareTo(limit) <= 0) {
                queue.remove(task);
                moveToTask(due);
                return task;
            }
        }
        skipTo(limit);
        return null;
    }

    /** Moves to the moment at which a task goes on. One that does so right at a sleeper's deadline is still in time for it. */
    public synchronized void moveToTask(Duration moment) {
        moveTo(moment);
        timeOutSleepersBefore(now);
    }

    /** Moves to the moment, even past tasks, which are then late. */
    public synchronized void skipTo(Duration moment) {
        moveTo(moment);
        timeOutSleepersBefore(now.plusNanos(1));
    }

    /** Blocks until the condition is met, or another thread has moved time past the timeout. Returns whether it was met in time. */
    public synchronized boolean block(WaitCondition condition, @Nullable Duration timeout) throws InterruptedException {
        if (timeout != null && timeout.isZero()) {
            return condition.isMet();
        }
        Sleeper sleeper = sleepers.addBlocked(condition, timeout == null ? null : now.plus(timeout));
        everWaited = true;
        notifyAll();
        try {
            while (sleeper.isAsleep()) {
                if (sleepersReleased) {
                    throw new InterruptedException(TEST_HAS_ENDED);
                }
                wait();
            }
            return !sleeper.hasTimedOut();
        } finally {
            sleepers.remove(sleeper);
        }
    }

    /** Watches the deadline of a thread that moves time itself, until the result is passed to {@link #stopWatching}. */
    public synchronized Sleeper watchDeadline(WaitCondition condition, Duration deadline) {
        return sleepers.addAdvancing(condition, deadline);
    }

    public synchronized void stopWatching(Sleeper sleeper) {
        sleepers.remove(sleeper);
    }

    public synchronized List<Thread> sleepingThreads() {
        return sleepers.blockedThreads();
    }

    /** Ends every {@link #block}, now and from now on, with an {@link InterruptedException}. */
    public synchronized void releaseSleepers() {
        sleepersReleased = true;
        notifyAll();
    }

    /** Waits in real time for a state that the lock guards, and returns whether it came. */
    public synchronized boolean awaitInRealTime(BooleanSupplier state, Duration limit) throws InterruptedException {
        long end = System.nanoTime() + limit.toNanos();
        everWaited = true;
        while (!state.getAsBoolean()) {
            long left = end - System.nanoTime();
            if (left <= 0) {
                return false;
            }
            NANOSECONDS.timedWait(this, left);
        }
        return true;
    }

    /** Has the waiting threads look again. Most timelines never have any, and notifying costs more than running a task. */
    public void signalChange() {
        if (everWaited) {
            synchronized (this) {
                notifyAll();
            }
        }
    }

    private void timeOutSleepersBefore(Duration moment) {
        if (sleepers.timeOutBefore(moment)) {
            signalChange();
        }
    }

    private void moveTo(Duration moment) {
        if (moment.compareTo(now) > 0) {
            now = moment;
        }
    }
}
