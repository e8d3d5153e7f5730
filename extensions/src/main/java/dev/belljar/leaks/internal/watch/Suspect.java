package dev.belljar.leaks.internal.watch;

/** A running test or container that may have made a change. */
public interface Suspect {

    /** Whether this is a test, and no container. */
    boolean isTest();

    /** Returns the thread that runs it. */
    Thread thread();
}
