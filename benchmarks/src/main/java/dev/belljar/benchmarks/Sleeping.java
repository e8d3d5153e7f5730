package dev.belljar.benchmarks;

import dev.belljar.time.TestClock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;

/** Has many threads take turns, as tasks do that sleep in a loop. Both contenders start and end their threads within the time. */
@SuppressWarnings("FutureReturnValueIgnored")
final class Sleeping {

    private static final int SLEEPERS = 1_000;
    private static final int ROUNDS = 100;

    static final Benchmark BENCHMARK = new Benchmark(
            "sleepers",
            "1,000 sleepers with 100 rounds each",
            new Benchmark.Contender("plain threads", () -> Measurement.of(Sleeping::onPlainThreads)),
            new Benchmark.Contender("newScheduler()", () -> Measurement.of(Sleeping::onBelljar)));

    private Sleeping() {}

    /** Each thread wakes the next in a ring, which is the least that one hand-over can cost. */
    private static String onPlainThreads() throws InterruptedException {
        List<Semaphore> turns =
                Stream.generate(() -> new Semaphore(0)).limit(SLEEPERS).toList();
        int[] wakings = {0};
        List<Thread> threads = new ArrayList<>();
        for (int i = 0; i < SLEEPERS; i++) {
            Semaphore own = turns.get(i);
            Semaphore next = turns.get((i + 1) % SLEEPERS);
            Thread thread = new Thread(() -> {
                for (int round = 0; round < ROUNDS; round++) {
                    own.acquireUninterruptibly();
                    wakings[0]++;
                    next.release();
                }
            });
            thread.start();
            threads.add(thread);
        }
        turns.get(0).release();
        for (Thread thread : threads) {
            thread.join();
        }
        return wakings[0] + " woke";
    }

    private static String onBelljar() throws InterruptedException {
        TestClock clock = TestClock.at(Instant.EPOCH);
        ScheduledExecutorService scheduler = clock.newScheduler();
        int[] wakings = {0};
        List<Thread> threads = new ArrayList<>();
        for (int i = 0; i < SLEEPERS; i++) {
            scheduler.submit(() -> {
                threads.add(Thread.currentThread());
                for (int round = 0; round < ROUNDS; round++) {
                    clock.sleep(Duration.ofSeconds(1));
                    wakings[0]++;
                }
                return null;
            });
        }
        clock.advance(Duration.ofSeconds(ROUNDS));
        for (Thread thread : threads) {
            thread.join();
        }
        return wakings[0] + " woke";
    }
}
