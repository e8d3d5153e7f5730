package dev.belljar.time;

import dev.belljar.internal.platform.RealTime;
import dev.belljar.internal.running.RunningTest;
import dev.belljar.internal.scope.Scope;
import dev.belljar.internal.text.Text;
import dev.belljar.time.internal.Stall;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;

/**
 * Tells the console of a test that hangs because its thread waits for a task, and the task for the clock. Nothing can end such a wait
 * as {@code join}, not even {@code @Timeout}. One thread watches all clocks of a run, from the first use of a scheduler on.
 */
final class StallWatch implements AutoCloseable {

    private static final int SECONDS_UNTIL_TOLD = 3;
    private static final int LOOKS_PER_SECOND = 2;

    private final RealTime realTime;
    private final Set<Watched> clocks = ConcurrentHashMap.newKeySet();
    private final CountDownLatch closed = new CountDownLatch(1);
    private final Thread thread = new Thread(this::watchUntilClosed, "belljar-clock-watch");

    StallWatch(RealTime realTime) {
        this.realTime = realTime;
        thread.setDaemon(true);
        thread.start();
    }

    /** Watches the tests within the scope until the result is run. */
    Runnable watch(Scope scope, TestClock clock) {
        Watched watched = new Watched(scope, clock);
        clocks.add(watched);
        return () -> clocks.remove(watched);
    }

    @Override
    public void close() {
        closed.countDown();
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void watchUntilClosed() {
        try {
            while (!realTime.await(closed, Duration.ofSeconds(1).dividedBy(LOOKS_PER_SECOND))) {
                clocks.forEach(Watched::look);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** How many looks in a row have found a test in the same stall. */
    private record Streak(Stall stall, int looks) {

        boolean goesOnWith(Stall next) {
            return stall.place().equals(next.place()) && stall.progress().equals(next.progress());
        }
    }

    private static final class Watched {

        private final Scope owner;
        private final TestClock clock;
        private Map<Scope, Streak> streaks = Map.of();

        Watched(Scope owner, TestClock clock) {
            this.owner = owner;
            this.clock = clock;
        }

        void look() {
            Map<Scope, Streak> next = new HashMap<>();
            for (RunningTest test : owner.run().running().innermost()) {
                Scope scope = Scope.heldBy(test);
                Stall stall = scope == null || !scope.isWithin(owner)
                        ? null
                        : clock.virtualTime().stallOf(scope.runningThread(), clock.getZone());
                if (scope != null && stall != null) {
                    next.put(scope, count(scope, stall));
                }
            }
            streaks = next;
        }

        private Streak count(Scope scope, Stall stall) {
            Streak before = streaks.get(scope);
            int looks = before != null && before.goesOnWith(stall) ? before.looks() + 1 : 0;
            if (looks == SECONDS_UNTIL_TOLD * LOOKS_PER_SECOND) {
                scope.run()
                        .build()
                        .console()
                        .warn("Belljar: " + Text.escape(scope.test().name()) + " has been waiting for "
                                + SECONDS_UNTIL_TOLD + " s of real time " + stall.place() + ".\n" + stall.advice());
            }
            return new Streak(stall, looks);
        }
    }
}
