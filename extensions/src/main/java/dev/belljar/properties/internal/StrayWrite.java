package dev.belljar.properties.internal;

import dev.belljar.internal.platform.Classes;
import dev.belljar.internal.platform.JUnitThreads;
import dev.belljar.internal.platform.PrivateNames;
import dev.belljar.internal.running.ThreadOrigin;
import java.util.concurrent.BlockingQueue;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A value that a thread of no known test has written, and who may see it. No test's view ever holds it. The code that wrote it
 * should go on seeing it, but a later test's task on the same pool should not, and nothing shows whose task a thread runs.
 */
final class StrayWrite {

    private static final Pattern WAITS_FOR_WORK =
            Pattern.compile("java\\.util\\.concurrent\\.\\w+(Queue|Deque)\\.(take|poll).*");

    /** Null if the key was removed. */
    final @Nullable Object value;

    private final PossibleWriters writers;
    private final Thread writer = Thread.currentThread();
    private final @Nullable String task = taskOf(writer);

    private volatile boolean seenByAllPools = true;
    private volatile boolean taskMayGoOn = true;

    /** To be called on the thread that writes. */
    StrayWrite(@Nullable Object value, PossibleWriters writers) {
        this.value = value;
        this.writers = writers;
    }

    /** Whether the calling thread, which is no test's own view, sees the value. */
    boolean isVisible() {
        if (JUnitThreads.runsOwnTask()) {
            return writers.includePlain(ThreadOrigin.running());
        }
        return seenByAllPools
                || writers.includePlain(ThreadOrigin.starter())
                || (taskMayGoOn && writer.equals(Thread.currentThread()) && isAtSameTask());
    }

    /** Hides the value from the test that is about to start, and returns whether anybody can still see it. */
    boolean outlastsStart() {
        if (!writers.keepItInPools()) {
            seenByAllPools = false;
            taskMayGoOn = taskMayGoOn && writers.anyTestRuns() && isAtSameTask();
        }
        return writers.anyTestRuns() || writers.anyOwnerRuns();
    }

    private boolean isAtSameTask() {
        return task != null && task.equals(taskOf(writer));
    }

    /** Returns the outermost method that is not the JDK's, or null if the thread is idle or waits on a {@link BlockingQueue}. */
    private static @Nullable String taskOf(Thread thread) {
        String outermost = null;
        for (StackTraceElement frame : thread.getStackTrace()) {
            String method = frame.getClassName() + "." + frame.getMethodName();
            if (WAITS_FOR_WORK.matcher(method).matches()) {
                return null;
            }
            if (PrivateNames.FORK_JOIN_TASK.matches(frame) && outermost != null) {
                break;
            }
            // Whether a stack shows a lambda's generated class depends on who asks.
            if (!Classes.isJdks(method) && !method.contains(PrivateNames.LAMBDA_CLASS)) {
                outermost = method;
            }
        }
        return outermost;
    }
}
