package dev.belljar.properties.internal;

import dev.belljar.internal.scope.Scope;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** Two hints that spare most reads the search for their thread's owner, or the comparison with other tests' values. */
@SuppressWarnings("deprecation") // Java 17 has only Thread.getId.
final class ReadShortcuts {

    private static final int THREADS = 256;
    private static final int KEYS = 4096;

    // Neither needs a lock. A view is checked against its thread, and a stale flag is as if the read had come first.
    private final @Nullable ScopeProperties[] byThread = new ScopeProperties[THREADS];
    private final boolean[] changed = new boolean[KEYS];

    /** To be called on the thread that runs their scope. */
    void opened(ScopeProperties scoped) {
        Scope scope = scoped.scope;
        if (!scope.isContainer()) {
            int index = indexOfThread();
            byThread[index] = scoped;
            scope.onClose(() -> byThread[index] = null);
        }
    }

    /** Returns the properties of the test that the calling thread is running, if that is quick to see. */
    @Nullable
    ScopeProperties ofRunningTest() {
        ScopeProperties scoped = byThread[indexOfThread()];
        return scoped != null && scoped.openingThread.isCallingForScope() ? scoped : null;
    }

    /** To be called before the keys are changed anywhere. */
    void changing(Collection<?> keys) {
        for (Object key : keys) {
            changed[key.hashCode() & (KEYS - 1)] = true;
        }
    }

    /** If not, no write of it is kept apart, and no test needs to hear of a read. */
    boolean mayHaveChanged(Object key) {
        return changed[key.hashCode() & (KEYS - 1)];
    }

    private static int indexOfThread() {
        return (int) Thread.currentThread().getId() & (THREADS - 1);
    }
}
