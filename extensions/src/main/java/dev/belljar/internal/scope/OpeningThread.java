package dev.belljar.internal.scope;

import org.jspecify.annotations.Nullable;

/** The thread that has opened a scope. Asking it is much quicker than asking {@link ThreadOwner}, which keeps it up to date. */
public final class OpeningThread {

    private final Thread thread = Thread.currentThread();

    /** The thread while that is bound to the scope. No other thread writes it, or can find itself in it. */
    private @Nullable Thread whileBound;

    OpeningThread() {}

    /** Whether this is the calling thread, and it works for the scope just now. */
    @SuppressWarnings("ReferenceEquality")
    public boolean isCallingForScope() {
        return whileBound == Thread.currentThread();
    }

    /** To be called by any thread that becomes bound to the scope, or stops being so. */
    void setBound(boolean bound) {
        if (thread.equals(Thread.currentThread())) {
            whileBound = bound ? thread : null;
        }
    }
}
