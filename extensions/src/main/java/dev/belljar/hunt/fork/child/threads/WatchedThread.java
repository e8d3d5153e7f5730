package dev.belljar.hunt.fork.child.threads;

import dev.belljar.hunt.model.state.Trace.SourceLine;
import dev.belljar.internal.platform.PrivateNames;
import java.util.Optional;
import java.util.OptionalLong;

/** What is known of one thread. Only that thread changes it. */
final class WatchedThread {

    private static final ThreadLocal<WatchedThread> CURRENT = ThreadLocal.withInitial(WatchedThread::new);

    final Thread thread = Thread.currentThread();

    /** Whether JUnit has started it to run a test's own code under a timeout. */
    final boolean standsInForTest = thread.getName().startsWith(PrivateNames.TIMEOUT_THREAD)
            || thread.getName().equals(PrivateNames.JUNIT_4_TIMEOUT_THREAD);

    /** When the wait ends that the thread is in, by {@link System#nanoTime}. That of a sleep is not known. */
    volatile OptionalLong deadline = OptionalLong.empty();

    /** The line that has given the thread its present work. */
    Optional<SourceLine> handedOver = Optional.empty();

    /** The project's method in which the thread is handing work to another just now. */
    Optional<String> handsOverIn = Optional.empty();

    /** Whether the thread has passed no site since its work started. */
    boolean hasJustStarted;

    /** Whether the thread has yet to be looked for among those that have been started. */
    boolean isNew = true;

    private WatchedThread() {}

    static WatchedThread current() {
        return CURRENT.get();
    }

    /** The threads of a test clock take turns, and no test can notice a pause of theirs on the clock. */
    static boolean isBelljars(Thread thread) {
        return thread.getName().startsWith("belljar-");
    }
}
