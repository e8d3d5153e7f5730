package dev.belljar.leaks.internal.watch;

import java.util.Set;

/** A running test or container that may have made a change. */
public interface Suspect {

    /** Whether this is a test, and no container. */
    boolean isTest();

    /** Returns the thread that runs it. */
    Thread thread();

    /** Whether it has an application context that outlives it. */
    boolean hasCachedContext();

    /** Hears that libraries in these packages have added a worker to a pool that is taken for the context's. */
    void contextPoolGrew(Set<String> packages);
}
