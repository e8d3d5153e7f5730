package dev.belljar.internal.scope;

import dev.belljar.internal.platform.JUnitThreads;
import dev.belljar.internal.running.RunningTest;
import dev.belljar.internal.running.RunningTests;
import dev.belljar.internal.running.ThreadAction;
import dev.belljar.internal.running.ThreadLog;
import dev.belljar.internal.running.ThreadName;
import dev.belljar.internal.running.ThreadOrigin;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells the running tests what a thread has done that may have been meant for them. In a parallel run nobody can know for which
 * test a pool's thread works, so each test that it could concern hears of it, and shows it if it fails.
 */
public final class SharedThreads {

    /** Routers are JVM-wide and may outlive a run, so they cannot hold theirs. */
    private static final List<RunningTests> PARALLEL_RUNS = new CopyOnWriteArrayList<>();

    private SharedThreads() {}

    /**
     * Offers each running scope what the calling thread does, unless the thread's test is known. It reads no system property and
     * takes no lock but a log's own, since the JDK may be in the middle of its own initialisation.
     *
     * @param actionFor returns what the action means for a scope, or null if nothing
     */
    public static void report(Function<Scope, @Nullable ThreadAction> actionFor) {
        if (PARALLEL_RUNS.isEmpty() || ThreadOwner.isCertain()) {
            return;
        }
        RunningTest here = ThreadOrigin.running();
        if (here != null && here.isTest()) {
            return;
        }
        Scope owner = ThreadOwner.current();
        for (RunningTests run : PARALLEL_RUNS) {
            List<RunningTest> running = run.innermost();
            for (RunningTest test : running) {
                Scope scope = Scope.heldBy(test);
                if (scope != null && (scope != owner || hasTestBeside(test, running))) {
                    offer(actionFor.apply(scope), scope, owner);
                }
            }
        }
    }

    /** Returns the tests that are running in parallel runs, if the calling thread may be working for any of them. */
    public static List<RunningTest> candidates() {
        if (PARALLEL_RUNS.isEmpty() || ThreadOwner.isCertain() || JUnitThreads.runsOwnTask()) {
            return List.of();
        }
        return running().stream().filter(RunningTest::isTest).toList();
    }

    /** Returns the {@linkplain RunningTests#innermost innermost} tests and containers of all parallel runs. */
    static List<RunningTest> running() {
        List<RunningTest> all = List.of();
        for (RunningTests run : PARALLEL_RUNS) {
            all = all.isEmpty()
                    ? run.innermost()
                    : Stream.concat(all.stream(), run.innermost().stream()).toList();
        }
        return all;
    }

    /** Returns the calling thread, to be named later. */
    public static ThreadName caller() {
        return new ThreadName(Thread.currentThread().getName(), starterOf(ThreadOwner.current()));
    }

    /** Has the tests hear of shared threads until the result is closed. */
    static AutoCloseable watch(RunningTests run) {
        PARALLEL_RUNS.add(run);
        return () -> PARALLEL_RUNS.remove(run);
    }

    private static void offer(@Nullable ThreadAction action, Scope scope, @Nullable Scope owner) {
        ThreadLog log = scope.threadLog();
        // A listener, or the constructor of a plain test, runs on JUnit's thread outside any test that is known.
        if (action != null && !log.has(action, starterOf(owner)) && !JUnitThreads.runsOwnTask()) {
            log.add(action, caller());
        }
    }

    private static @Nullable RunningTest starterOf(@Nullable Scope owner) {
        return owner == null ? ThreadOrigin.starter() : owner.test();
    }

    private static boolean hasTestBeside(RunningTest test, List<RunningTest> running) {
        for (RunningTest other : running) {
            if (other != test && other.isTest()) {
                return true;
            }
        }
        return false;
    }
}
