package dev.belljar.benchmarks;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.belljar.time.TestClock;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ScheduledExecutorService;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jmock.lib.concurrent.DeterministicScheduler;

/** Schedules tasks at random delays and runs them all. */
@SuppressWarnings("FutureReturnValueIgnored")
final class Scheduling {

    private static final int DAY_IN_MILLIS = 86_400_000;

    static final Benchmark BENCHMARK = new Benchmark(
            "scheduler",
            "100,000 tasks at random delays",
            contender("PriorityQueue", 100_000, Scheduling::onQueue),
            contender("scheduler()", 100_000, Scheduling::onBelljar),
            contender("newScheduler()", 100_000, Scheduling::onThreads),
            contender("newScheduler(), submitted", 100_000, Scheduling::submitOneByOne),
            contender("jMock", 100_000, Scheduling::onJMock));

    static final Benchmark GROWTH = new Benchmark(
            "scheduler-growth",
            "ten times the tasks, for which n log n gives 12 times the time",
            contender("Belljar, 100,000", 100_000, Scheduling::onBelljar),
            contender("Belljar, 1,000,000", 1_000_000, Scheduling::onBelljar),
            contender("PriorityQueue, 1,000,000", 1_000_000, Scheduling::onQueue),
            new Benchmark.Contender("Belljar, 1,000,000 cancelled", Scheduling::cancelAll));

    private Scheduling() {}

    private static Benchmark.Contender contender(String name, int tasks, BiConsumer<int[], Runnable> scheduleAndRun) {
        return new Benchmark.Contender(name, () -> {
            int[] delays = delays(tasks);
            int[] runs = {0};
            Runnable task = () -> runs[0]++;
            return Measurement.of(() -> {
                scheduleAndRun.accept(delays, task);
                return runs[0] + " ran";
            });
        });
    }

    private static void onQueue(int[] delays, Runnable task) {
        record Entry(long due, int sequence, Runnable task) {}
        Queue<Entry> queue =
                new PriorityQueue<>(Comparator.comparingLong(Entry::due).thenComparingInt(Entry::sequence));
        for (int i = 0; i < delays.length; i++) {
            queue.add(new Entry(delays[i], i, task));
        }
        while (!queue.isEmpty()) {
            queue.remove().task().run();
        }
    }

    private static void onBelljar(int[] delays, Runnable task) {
        TestClock clock = TestClock.at(Instant.EPOCH);
        scheduleAndAdvance(clock, clock.scheduler(), delays, task);
    }

    private static void onThreads(int[] delays, Runnable task) {
        TestClock clock = TestClock.at(Instant.EPOCH);
        scheduleAndAdvance(clock, clock.newScheduler(), delays, task);
    }

    private static void scheduleAndAdvance(
            TestClock clock, ScheduledExecutorService scheduler, int[] delays, Runnable task) {
        for (int delay : delays) {
            scheduler.schedule(task, delay, MILLISECONDS);
        }
        clock.advance(Duration.ofMillis(DAY_IN_MILLIS));
    }

    /** With no delays, each task goes to another thread and back. */
    private static void submitOneByOne(int[] delays, Runnable task) {
        ScheduledExecutorService scheduler = TestClock.at(Instant.EPOCH).newScheduler();
        for (int i = 0; i < delays.length; i++) {
            scheduler.execute(task);
        }
    }

    private static void onJMock(int[] delays, Runnable task) {
        DeterministicScheduler scheduler = new DeterministicScheduler();
        for (int delay : delays) {
            scheduler.schedule(task, delay, MILLISECONDS);
        }
        scheduler.tick(DAY_IN_MILLIS, MILLISECONDS);
    }

    private static Measurement cancelAll() throws Exception {
        TestClock clock = TestClock.at(Instant.EPOCH);
        long before = Heap.live();
        Measurement time = Measurement.of(() -> {
            IntStream.of(delays(1_000_000))
                    .mapToObj(delay -> clock.scheduler().schedule(() -> {}, delay, MILLISECONDS))
                    .toList()
                    .forEach(task -> task.cancel(false));
            return "";
        });
        return new Measurement(time.seconds(), Heap.growthSince(before) + " by " + clock.scheduler());
    }

    private static int[] delays(int tasks) {
        return new Random(1).ints(tasks, 0, DAY_IN_MILLIS).toArray();
    }
}
