package dev.belljar.properties;

import dev.belljar.internal.Classes;
import dev.belljar.internal.JUnitThreads;
import dev.belljar.internal.RunningTest;
import dev.belljar.internal.ThreadOrigin;
import java.util.List;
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

    private final List<RunningTest> suspects;
    private final @Nullable RunningTest plainStarter;
    private final Thread writer = Thread.currentThread();
    private final @Nullable String task = taskOf(writer);

    private volatile boolean seenByAllPools = true;
    private volatile boolean taskMayGoOn = true;

    /**
     * To be called on the thread that writes.
     *
     * @param suspects the tests that were running; a class is none, since its thread may be constructing a later test
     * @param plainStarter the test or class that started the thread, if it is running and has nothing to do with views
     */
    StrayWrite(@Nullable Object value, List<RunningTest> suspects, @Nullable RunningTest plainStarter) {
        this.value = value;
        this.suspects = suspects;
        this.plainStarter = plainStarter;
    }

    /** Whether the calling thread, which is no test's own view, sees the value. */
    boolean isVisible() {
        if (JUnitThreads.runsOwnTask()) {
            RunningTest plain = ThreadOrigin.running();
            return plain != null && (suspects.contains(plain) || isOfPlainStarter(plain));
        }
        return seenByAllPools
                || isOfPlainStarter(ThreadOrigin.starter())
                || (taskMayGoOn && writer.equals(Thread.currentThread()) && isAtSameTask());
    }

    /** Hides the value from the test that is about to start, and returns whether anybody can still see it. */
    boolean outlastsStart() {
        boolean anyRunning = suspects.stream().anyMatch(RunningTest::isRunning);
        if (!anyRunning || !suspects.stream().allMatch(RunningTest::isRunning)) {
            seenByAllPools = false;
            taskMayGoOn = taskMayGoOn && anyRunning && isAtSameTask();
        }
        return anyRunning || (plainStarter != null && plainStarter.isRunning());
    }

    private boolean isOfPlainStarter(@Nullable RunningTest test) {
        return plainStarter != null && plainStarter.isRunning() && test != null && test.isWithin(plainStarter);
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
            if (method.equals("java.util.concurrent.ForkJoinTask.doExec") && outermost != null) {
                break;
            }
            // Whether a stack shows a lambda's generated class depends on who asks.
            if (!Classes.isJdks(method) && !method.contains("$$Lambda")) {
                outermost = method;
            }
        }
        return outermost;
    }
}
