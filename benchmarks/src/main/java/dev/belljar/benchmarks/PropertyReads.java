package dev.belljar.benchmarks;

import static java.util.Objects.requireNonNull;

import dev.belljar.Deterministic;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Calls {@code System.getProperty} from a test in a parallel run, with and without a view of its own. */
final class PropertyReads {

    private static final int READS = 50_000_000;
    private static final String[] KEYS = {"java.version", "user.dir", "line.separator", "absent"};
    private static final AtomicReference<@Nullable Measurement> RESULT = new AtomicReference<>();

    static final Benchmark BENCHMARK = new Benchmark(
            "get-property",
            "50,000,000 calls of System.getProperty, after as many to warm up",
            contender("plain Properties", Plain.class),
            contender("a test's own view", Viewed.class),
            contender("a thread that the test starts", OnChild.class),
            contender("the same, all keys changed", ChangedOnChild.class));

    private PropertyReads() {}

    private static Benchmark.Contender contender(String name, Class<?> test) {
        return new Benchmark.Contender(name, () -> {
            TestRun.execute(Map.of("junit.jupiter.execution.parallel.enabled", "true"), test);
            return requireNonNull(RESULT.get());
        });
    }

    private static long read(int times) {
        long found = 0;
        for (int i = 0; i < times; i++) {
            found += System.getProperty(KEYS[i % KEYS.length]) == null ? 0 : 1;
        }
        return found;
    }

    static class Plain {
        @Test
        void test() throws Exception {
            Callable<String> work = () -> IntStream.range(0, 1000)
                            .mapToLong(each -> read(READS / 1000))
                            .sum() + " found in "
                    + System.getProperties().getClass().getSimpleName();
            work.call();
            RESULT.set(Measurement.of(work));
        }
    }

    @Deterministic
    static class Viewed extends Plain {}

    static class OnChild extends Viewed {
        @Test
        @Override
        void test() throws Exception {
            FutureTask<Boolean> reads = new FutureTask<>(() -> {
                super.test();
                return true;
            });
            new Thread(reads).start();
            reads.get();
        }
    }

    /** A thread may be shared, so its reads of a key that any test has changed are compared with the running tests' values. */
    static class ChangedOnChild extends OnChild {
        @BeforeEach
        void change() {
            for (String key : KEYS) {
                System.getProperties().compute(key, (same, value) -> value);
            }
        }
    }
}
