package dev.belljar.time.internal.threads;

import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Wakes the one thread that waits for it. It needs no lock. */
final class Signal {

    /** Waking a parked thread takes about this long, so spinning is the cheaper way to wait for what comes sooner. */
    static final long SPIN_NANOS = 100_000;

    private static final int MOST_SPINS_SKIPPED = 1_000;

    private int spinsToSkip;
    private int lastSkipped;
    private volatile boolean raised;
    private volatile @Nullable Thread parked;

    void raise() {
        raised = true;
        Thread waiter = parked;
        if (waiter != null) {
            LockSupport.unpark(waiter);
        }
    }

    /** Whether a thread is waiting, and has not been woken. */
    boolean isAwaited() {
        return parked != null && !raised;
    }

    /**
     * Waits for a moment without parking, and returns whether the signal came. It yields, since the other thread may need this very
     * processor. On a busy machine that costs a whole time slice, so after a slow spin the next ones are left out.
     */
    @SuppressWarnings("ThreadPriorityCheck") // Only the speed depends on it.
    boolean spin() {
        if (spinsToSkip > 0) {
            spinsToSkip--;
            return take();
        }
        long start = System.nanoTime();
        boolean quick = true;
        while (!raised && quick) {
            Thread.yield();
            quick = System.nanoTime() - start < SPIN_NANOS;
        }
        lastSkipped = quick ? lastSkipped / 2 : Math.min(MOST_SPINS_SKIPPED, 4 * lastSkipped + 1);
        spinsToSkip = quick ? 0 : lastSkipped;
        return take();
    }

    /** Waits until the signal comes. */
    void await() {
        while (!take()) {
            parked = Thread.currentThread();
            if (!raised) {
                LockSupport.park(this);
            }
            parked = null;
        }
    }

    /** Waits for at most so long, and returns whether the signal came. */
    boolean await(long nanos) {
        parked = Thread.currentThread();
        if (!raised) {
            LockSupport.parkNanos(this, nanos);
        }
        parked = null;
        return take();
    }

    private boolean take() {
        if (!raised) {
            return false;
        }
        raised = false;
        return true;
    }
}
