package dev.belljar.testkit;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import java.util.concurrent.FutureTask;

/** Runs code on other threads than the test's. */
public final class Threads {

    private Threads() {}

    /** Returns what the task gives on a thread that the caller starts. */
    public static <T> T onChild(Callable<T> task) throws Exception {
        return on(runnable -> new Thread(runnable, "child").start(), task);
    }

    /** Waits in a way that lets the waiting thread run neither the task nor another test. */
    public static <T> T on(Executor executor, Callable<T> task) throws Exception {
        FutureTask<T> result = new FutureTask<>(task);
        executor.execute(result);
        return result.get(30, SECONDS);
    }

    /** Returns an executor whose threads belong to no test. */
    public static Executor foreign() {
        return task -> new Thread(null, task, "foreign", 0, false).start();
    }
}
