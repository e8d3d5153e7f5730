package dev.belljar.time.internal.threads;

import dev.belljar.internal.platform.RealTime;
import java.util.concurrent.locks.LockSupport;

/**
 * The pauses of one thread that waits in real time for others, which grow from short to longer. An interrupt does not end the wait at
 * once, since an interrupted thread may still submit a task, but a second later. It needs no lock.
 */
final class Pause {

    private static final long SHORTEST = 50_000;
    private static final long LONGEST = 2_000_000;

    private final RealTime realTime;
    private long nanos = SHORTEST;
    private boolean interrupted;
    private boolean countingDown;
    private long countdownStart;

    Pause(RealTime realTime) {
        this.realTime = realTime;
    }

    /** Pauses, and returns whether the wait may go on. */
    boolean take() {
        boolean goOn = mayGoOn();
        LockSupport.parkNanos(next());
        return goOn;
    }

    /** Pauses unless the signal comes first, and returns whether the wait may go on. */
    boolean until(Signal signal) {
        boolean goOn = mayGoOn();
        if (nanos > SHORTEST || !signal.spin()) {
            signal.await(next());
        }
        return goOn;
    }

    boolean mayGoOn() {
        if (Thread.interrupted()) {
            interrupted = true;
            beginCountdown();
        }
        return !countingDown || realTime.nanoTime() - countdownStart < Patience.NANOS;
    }

    void beginCountdown() {
        if (!countingDown) {
            countingDown = true;
            countdownStart = realTime.nanoTime();
        }
    }

    void reset() {
        nanos = SHORTEST;
    }

    void restoreInterrupt() {
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private long next() {
        long current = nanos;
        nanos = Math.min(LONGEST, 2 * nanos);
        return current;
    }
}
