package dev.belljar.internal.scope;

import dev.belljar.internal.platform.JUnitThreads;
import dev.belljar.internal.platform.PrivateNames;
import dev.belljar.internal.running.RunningTest;
import dev.belljar.internal.running.ThreadOrigin;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Narrows down for which test or class a thread works if it has no {@linkplain ThreadOwner#certain certain owner}. */
public final class PossibleTests {

    private static final Predicate<String> POOL =
            Pattern.compile(PrivateNames.POOL_WORKERS).asMatchPredicate();

    private static final ThreadLocal<Boolean> IS_POOL_WORKER = ThreadLocal.withInitial(() -> StackWalker.getInstance()
            .walk(frames -> frames.map(StackWalker.StackFrame::getClassName).anyMatch(POOL)));

    private PossibleTests() {}

    /**
     * Returns all for which the calling thread may be working.
     *
     * @param starter the thread's {@linkplain ThreadOwner#current owner}
     * @param isIdle whether a class is sure to run no code while none of its tests runs
     */
    public static List<RunningTest> ofCaller(@Nullable Scope starter, Predicate<Scope> isIdle) {
        List<RunningTest> running = SharedThreads.running();
        if (starter == null ? running.isEmpty() : !starter.run().parallel()) {
            Scope only = ThreadOwner.responsibleFor(starter);
            return only == null ? runningHere() : List.of(only.test());
        }
        if (starter != null && worksForStarter(starter)) {
            return List.of(starter.test());
        }
        if (JUnitThreads.isSharedWorker(Thread.currentThread()) && JUnitThreads.runsOwnTask()) {
            return runningHere();
        }
        if (running.size() == 1) {
            return running;
        }
        return running.stream()
                .filter(test -> {
                    Scope scope = Scope.heldBy(test);
                    return scope == null || scope.kind() != Scope.Kind.CLASS || !isIdle.test(scope);
                })
                .toList();
    }

    /** Whether a test that has ended has started the calling thread, and not for a pool. */
    public static boolean mayBeLeftOver() {
        RunningTest starter = ThreadOrigin.starter();
        return starter != null && starter.isTest() && !starter.isRunning() && !IS_POOL_WORKER.get();
    }

    private static List<RunningTest> runningHere() {
        return Stream.ofNullable(ThreadOrigin.running()).toList();
    }

    /** A pool starts its workers in whichever test comes first, and what a class or a context starts is there for all tests. */
    private static boolean worksForStarter(Scope starter) {
        return !starter.test().hadChild()
                && (!ThreadOwner.wasStartedInPreparation() || starter.isBeingPrepared())
                && !IS_POOL_WORKER.get();
    }
}
