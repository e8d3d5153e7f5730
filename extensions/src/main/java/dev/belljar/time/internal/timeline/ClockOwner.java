package dev.belljar.time.internal.timeline;

import dev.belljar.internal.platform.RealTime;

/** The test that a clock belongs to. Until one claims the clock, the thread that has created it stands in. */
public interface ClockOwner {

    /** Whether the calling thread runs the test's own methods. */
    boolean runsOnThisThread();

    /** Tells the owner of a task's new thread. Returns whether the owner will end it; if not, it must end by itself. */
    default boolean adoptThread() {
        return false;
    }

    /** Returns what makes a task's thread work for the same test as the calling thread. */
    default Membership callersMembership() {
        return Membership.NONE;
    }

    /** Tells the owner that from now on something may be waiting for the test to move time. */
    default void watchForStalls() {}

    /** Returns the time by which waits for tasks and other threads run out. */
    default RealTime realTime() {
        return RealTime.SYSTEM;
    }

    /** Two memberships of the same test are equal. */
    interface Membership {

        Membership NONE = () -> () -> {};

        /** Makes the calling thread work for the test until the result is run. */
        Runnable join();
    }
}
