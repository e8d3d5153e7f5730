package dev.belljar.benchmarks;

import static java.util.Objects.requireNonNull;

import dev.belljar.Deterministic;
import dev.belljar.time.TestClock;
import java.time.Clock;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** Reads a test's clock directly, and through the clock that follows the running test. */
final class ClockReads {

    private static final int READS = 20_000_000;
    private static final AtomicReference<@Nullable Measurement> RESULT = new AtomicReference<>();

    static final Benchmark BENCHMARK = new Benchmark(
            "following-clock",
            "20,000,000 calls of instant(), after as many to warm up",
            contender("the test's clock", Direct.class, true),
            contender("following, on the test's thread", Following.class, true),
            contender("on a server's thread, sequential", OnServer.class, false),
            contender("on a server's thread, parallel", OnServer.class, true));

    private ClockReads() {}

    private static Benchmark.Contender contender(String name, Class<?> test, boolean parallel) {
        return new Benchmark.Contender(name, () -> {
            TestRun.execute(Map.of("junit.jupiter.execution.parallel.enabled", String.valueOf(parallel)), test);
            return requireNonNull(RESULT.get());
        });
    }

    private static Measurement measure(Clock clock) throws Exception {
        Callable<String> work = () ->
                "sum " + IntStream.range(0, 1000).mapToLong(each -> read(clock)).sum();
        work.call();
        return Measurement.of(work);
    }

    private static long read(Clock clock) {
        long sum = 0;
        for (int i = 0; i < READS / 1000; i++) {
            sum += clock.instant().getEpochSecond();
        }
        return sum;
    }

    @Deterministic
    static class Direct {
        @Test
        void test(Clock clock) throws Exception {
            RESULT.set(measure(clock));
        }
    }

    @Deterministic
    static class Following {
        @Test
        void test() throws Exception {
            RESULT.set(measure(TestClock.ofRunningTest()));
        }
    }

    @Deterministic
    static class OnServer {
        @Test
        void test() throws Exception {
            FutureTask<Measurement> reads = new FutureTask<>(() -> measure(TestClock.ofRunningTest()));
            new Thread(null, reads, "server", 0, false).start();
            RESULT.set(reads.get());
        }
    }
}
