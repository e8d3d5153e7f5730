package dev.belljar.time.internal.threads;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.belljar.time.internal.timeline.Timeline;

/**
 * How long a task has been seen in waits that usually end by themselves. Only the supervisor uses it, so it needs no lock. Each
 * {@linkplain TaskThread#phase phase} of the thread begins with new patience.
 */
final class Patience {

    static final long NANOS = SECONDS.toNanos(1);

    /** A longer time between two looks was the supervisor's own delay, and says nothing about the task. */
    private static final long LONGEST_BETWEEN_LOOKS = MILLISECONDS.toNanos(10);

    private static final int MOST_IDLE_LOOKS = 50;

    private final Timeline timeline;
    private int phase;
    private long spent;
    private boolean counting;
    private long lastLook;
    private long processorTime;
    private long idleLooks;

    Patience(Timeline timeline) {
        this.timeline = timeline;
    }

    /** Counts the time since the last look as waited, and returns whether the patience has run out. */
    boolean spend(int currentPhase) {
        if (phase != currentPhase) {
            phase = currentPhase;
            renew();
        }
        long now = timeline.realNanos();
        spent += counting ? Math.min(now - lastLook, LONGEST_BETWEEN_LOOKS) : 0;
        counting = true;
        lastLook = now;
        return spent >= NANOS;
    }

    /** Leaves out the time until the next look. */
    void suspend() {
        counting = false;
    }

    void renew() {
        spent = 0;
        suspend();
    }

    /** Returns whether the thread has used the processor since this was last asked. */
    boolean hasWorked(long currentProcessorTime) {
        boolean worked = currentProcessorTime != processorTime;
        processorTime = currentProcessorTime;
        idleLooks = worked ? 0 : idleLooks + 1;
        return worked;
    }

    /** Whether the thread has done no work for longer than it usually takes to get a processor. */
    boolean isLongIdle() {
        return idleLooks > MOST_IDLE_LOOKS;
    }
}
