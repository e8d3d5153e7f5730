package dev.belljar.hunt.fork.child.threads;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.belljar.hunt.fork.child.access.WatchedMethods;
import dev.belljar.hunt.fork.child.access.WatchedMethods.Call;
import dev.belljar.hunt.fork.child.access.WatchedMethods.Extent;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.Delayed;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The JDK's methods through which threads get work, start it, wait with a limit and read a clock. */
final class JdkThreadCalls {

    static final String VIRTUAL_THREAD = "java.lang.VirtualThread";
    private static final String THREAD = "java.lang.Thread";
    private static final String CONCURRENT = "java.util.concurrent.";
    private static final String CLOCK = "java.time.Clock";

    /** JDK 17 gives a fork-join pool its tasks through {@code externalSubmit}, and later ones through the other two. */
    private static final WatchedMethods HAND_OVERS = WatchedMethods.in(
            Set.of(
                    THREAD,
                    VIRTUAL_THREAD,
                    CONCURRENT + "ThreadPoolExecutor",
                    CONCURRENT + "ScheduledThreadPoolExecutor",
                    CONCURRENT + "ForkJoinPool",
                    "java.util.Timer"),
            "start\\(|(execute|delayedExecute|externalSubmit|poolSubmit|scheduleDelayedTask|sched)\\(",
            Extent.ENTRY_AND_END);

    private static final WatchedMethods STARTS = WatchedMethods.in(
            Set.of(THREAD, CONCURRENT + "ThreadPoolExecutor", CONCURRENT + "ForkJoinTask"),
            "run\\(\\)|(runWith|beforeExecute|doExec)\\(",
            Extent.ENTRY);

    private static final WatchedMethods WAITS = WatchedMethods.in(
            Set.of(THREAD, CONCURRENT + "locks.LockSupport"), "join\\(J\\)|parkNanos\\(", Extent.ENTRY_AND_END);

    private static final WatchedMethods CLOCKS = WatchedMethods.in(
            Set.of(CLOCK, CLOCK + "$SystemClock", CLOCK + "$SystemInstantSource"),
            "(currentInstant|millis)\\(",
            Extent.ENTRY);

    static final List<WatchedMethods> ALL = List.of(HAND_OVERS, STARTS, WAITS, CLOCKS);

    private JdkThreadCalls() {}

    /** Tells the running test's threads of each call, and returns what ends that. */
    static List<Runnable> reportTo(Supplier<TestThreads> running) {
        return List.of(
                HAND_OVERS.listen(new HandOvers(running)),
                STARTS.onEntry(call -> running.get().starts(startedBy(call))),
                WAITS.listen(new Waits(running)),
                CLOCKS.onEntry(call -> {
                    // Any other clock inherits millis, and comes here again if it asks the system.
                    if (!call.className().equals(CLOCK) || !call.method().equals("millis")) {
                        running.get().readsClock();
                    }
                }));
    }

    private static @Nullable Object startedBy(Call call) {
        return switch (call.method()) {
            case "beforeExecute" -> call.argument(1);
            case "doExec" -> call.target();
            default -> Thread.currentThread();
        };
    }

    /** One hand-over often leads to another, as when a pool starts a thread for a task. Only the outer one counts. */
    private record HandOvers(Supplier<TestThreads> running) implements WatchedMethods.Listener {

        @Override
        public @Nullable Object entered(Call call) {
            Object work = call.target() instanceof Thread thread
                    ? thread
                    : call.argument(call.argument(0) instanceof Boolean ? 1 : 0);
            if (work != null && !isJdksOwn(call.target())) {
                running.get().handsOver(work, delayOf(call, work), HAND_OVERS.areRunning());
            }
            return null;
        }

        @Override
        public void returned(Call call, @Nullable Object result) {
            if (!HAND_OVERS.areRunning() && !isJdksOwn(call.target())) {
                running.get().hasHandedOver();
            }
        }

        private static long delayOf(Call call, Object work) {
            if (call.argument(1) instanceof Long timeOfTimer) {
                return MILLISECONDS.toNanos(timeOfTimer - System.currentTimeMillis());
            }
            return work instanceof Delayed delayed ? delayed.getDelay(NANOSECONDS) : 0;
        }

        /** The scheduler of virtual threads is called where a thread must neither block nor look at its stack. */
        private static boolean isJdksOwn(@Nullable Object target) {
            Object maker = target instanceof ForkJoinPool pool
                    ? pool.getFactory()
                    : target instanceof ThreadPoolExecutor pool ? pool.getThreadFactory() : target;
            String name = maker == null ? "" : maker.getClass().getName();
            return name.startsWith(VIRTUAL_THREAD + "$") || name.startsWith("jdk.internal.misc.");
        }
    }

    private record Waits(Supplier<TestThreads> running) implements WatchedMethods.Listener {

        /** Keeps the sum with the time from overflowing. */
        private static final long LONGEST = Long.MAX_VALUE / 4;

        @Override
        public @Nullable Object entered(Call call) {
            if (call.argument(call.arguments().size() - 1) instanceof Long limit && limit > 0) {
                long nanos = call.method().equals("join") ? MILLISECONDS.toNanos(limit) : limit;
                WatchedThread.current().deadline = OptionalLong.of(System.nanoTime() + Math.min(nanos, LONGEST));
                running.get().waitsAtMost(nanos);
            }
            return null;
        }

        @Override
        public void ended(Call call) {
            WatchedThread.current().deadline = OptionalLong.empty();
        }
    }
}
