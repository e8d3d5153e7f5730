package dev.belljar.leaks.internal.watch;

import java.util.Set;
import java.util.stream.Collectors;

/** A running test or container that may have made a change. */
public interface Suspect {

    /** Returns those of the candidates that run on the thread. */
    static <S extends Suspect> Set<S> on(Thread thread, Set<S> candidates) {
        return candidates.stream().filter(test -> test.thread().equals(thread)).collect(Collectors.toSet());
    }

    /** Whether this is a test, and no container. */
    boolean isTest();

    /** Returns the thread that runs it. */
    Thread thread();

    /** Whether it has an application context that outlives it. */
    boolean hasCachedContext();

    /** Hears that libraries in these packages have added a worker to a pool that is taken for the context's. */
    void contextPoolGrew(Set<String> packages);
}
