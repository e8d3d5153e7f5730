package dev.belljar.time.internal.threads;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.belljar.time.internal.timeline.ClockOwner.Membership;
import dev.belljar.time.internal.timeline.ScheduledTask;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Runs one task after the other, whenever it is given the turn. */
final class TaskThread extends Thread {

    /** How long a thread that no test will end stays for a further task. The leak report waits longer than that. */
    private static final long KEEP_ALIVE_NANOS = MILLISECONDS.toNanos(50);

    /** Raised once for each turn, and once for the thread's end. */
    final Signal go = new Signal();

    final Patience patience;

    volatile @Nullable ScheduledTask<?> task;

    @Nullable
    Wait currentWait;

    /** Whether the thread has lost its turn while it was blocked elsewhere, and has not come back to the timeline. */
    volatile boolean free;

    /** The real time at which it became free. */
    long freeSince;

    /** The test that the thread is to work for in its next turn. */
    Membership membership = Membership.NONE;

    private final Turns turns;
    private final boolean endsWhenIdle;

    /** Counts each step from the clock's code into the task's and back, so it is odd while the task's own code runs. */
    private final AtomicInteger phase = new AtomicInteger();

    private Membership joined = Membership.NONE;
    private Runnable leave = () -> {};
    private @Nullable Duration momentOfLastWait;
    private int waitsAtThatMoment;

    TaskThread(String name, Turns turns, Patience patience, boolean endsWhenIdle) {
        super(name);
        this.turns = turns;
        this.patience = patience;
        this.endsWhenIdle = endsWhenIdle;
        setDaemon(true);
    }

    @Override
    public void run() {
        for (ScheduledTask<?> next = awaitTask(); next != null; next = awaitTask()) {
            momentOfLastWait = null;
            enterTask();
            try {
                next.run();
            } finally {
                leaveTask();
                turns.end(this);
            }
        }
    }

    /**
     * A library that cancels a task interrupts its thread directly. If the task waits on the timeline, it must be due before this call
     * returns, or time could move on while the thread is still waking.
     */
    @Override
    public void interrupt() {
        turns.interruptFromOutside(this);
    }

    void setInterruptFlag() {
        super.interrupt();
    }

    boolean belongsTo(Turns other) {
        return turns == other;
    }

    int phase() {
        return phase.get();
    }

    static boolean isInTasksCode(int phase) {
        return (phase & 1) == 1;
    }

    void enterTask() {
        if (!membership.equals(joined)) {
            leave.run();
            joined = membership;
            leave = joined.join();
        }
        phase.incrementAndGet();
    }

    void leaveTask() {
        phase.incrementAndGet();
    }

    /** Counts a wait of the current task, and returns how many it has begun at this moment of the timeline. */
    int countWaitAt(Duration moment) {
        waitsAtThatMoment = moment.equals(momentOfLastWait) ? waitsAtThatMoment + 1 : 1;
        momentOfLastWait = moment;
        return waitsAtThatMoment;
    }

    /** Returns null if the thread is to end. */
    private @Nullable ScheduledTask<?> awaitTask() {
        if (go.spin()) {
            return task;
        }
        if (endsWhenIdle) {
            if (go.await(KEEP_ALIVE_NANOS)) {
                return task;
            }
            if (turns.retireIfIdle(this)) {
                return null;
            }
        }
        go.await();
        return task;
    }
}
