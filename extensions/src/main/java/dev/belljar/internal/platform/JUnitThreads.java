package dev.belljar.internal.platform;

import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinWorkerThread;

/** Recognises JUnit's threads, and its tasks on a stack. It goes by {@link PrivateNames}. */
public final class JUnitThreads {

    private JUnitThreads() {}

    /** Whether the calling thread runs a test's or class's own code, and no fork-join task such as a piece of a parallel stream. */
    public static boolean runsOwnTask() {
        return StackWalker.getInstance()
                .walk(frames -> frames.filter(JUnitThreads::startsTask).findFirst())
                .filter(PrivateNames.JUNIT_TASK::matches)
                .isPresent();
    }

    /** Whether JUnit has started the calling thread to run code under a timeout. */
    public static boolean runsUnderTimeout() {
        return Thread.currentThread().getName().startsWith(PrivateNames.TIMEOUT_THREAD);
    }

    /** Whether the thread is one that pools share between tests, and that therefore belongs to none. */
    public static boolean isSharedWorker(Thread thread) {
        return thread instanceof ForkJoinWorkerThread
                || isOfExecutor(thread.getClass().getName());
    }

    /** Whether the thread is JUnit's or the common pool's, so that it is chance which test started it. */
    public static boolean servesAllTests(Thread thread) {
        return thread instanceof ForkJoinWorkerThread worker
                ? worker.getPool().equals(ForkJoinPool.commonPool())
                        || isOfExecutor(worker.getPool().getFactory().getClass().getName())
                : isOfExecutor(thread.getClass().getName());
    }

    /** Returns the number of JUnit's tasks and fork-join tasks on the calling thread's stack. */
    public static int taskDepth() {
        return StackWalker.getInstance()
                .walk(frames -> (int) frames.filter(JUnitThreads::startsTask).count());
    }

    /** Whether the class belongs to one of JUnit's parallel executors. */
    public static boolean isOfExecutor(String className) {
        return className.startsWith(PrivateNames.JUNIT_EXECUTORS);
    }

    private static boolean startsTask(StackWalker.StackFrame frame) {
        return PrivateNames.JUNIT_TASK.matches(frame) || PrivateNames.FORK_JOIN_TASK.matches(frame);
    }
}
