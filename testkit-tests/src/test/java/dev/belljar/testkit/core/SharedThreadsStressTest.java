package dev.belljar.testkit.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.Deterministic;
import dev.belljar.properties.TestProperties;
import dev.belljar.testkit.Mode;
import dev.belljar.testkit.Threads;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TimeZone;
import java.util.Timer;
import java.util.TimerTask;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.platform.launcher.listeners.TestExecutionSummary;

/** Thousands of tests on sixteen threads read and write one key on every kind of thread that they can share. */
@Tag("slow")
class SharedThreadsStressTest {

    private static final String KEY = "stress.writer";

    private static final AtomicLong TICKS = new AtomicLong();

    /** For each test, a tick at which it had ended. A worker's last test has ended once the worker constructs its next. */
    private static final Map<String, Long> ENDED = new ConcurrentHashMap<>();

    private static final ThreadLocal<Finishing> LAST_ON_WORKER = new ThreadLocal<>();

    private record Finishing(String id, long tick) {}

    private static ExecutorService pool;
    private static Timer timer;

    @Test
    void noTestStartsWithAnothersValueAndNothingIsLeft() throws Exception {
        Properties properties = System.getProperties();
        TimeZone.getDefault();
        Map<Object, Object> values = new HashMap<>(properties);
        pool = Executors.newFixedThreadPool(3);
        TestExecutionSummary summary;
        try {
            summary = Mode.PARALLEL.launch(Mode.threads(16), Writers.class, WithTimer.class, Plain.class);
        } finally {
            pool.shutdownNow();
        }

        assertThat(summary.getFailures())
                .map(TestExecutionSummary.Failure::getException)
                .isEmpty();
        assertThat(summary.getTestsSucceededCount()).isEqualTo(4000);
        assertThat(System.getProperties()).isSameAs(properties).isEqualTo(values);
    }

    @Deterministic
    static class Writers {
        final String id = UUID.randomUUID().toString();

        /** A tick at which this test had not begun. */
        final long beforeStart;

        Writers() {
            Finishing last = LAST_ON_WORKER.get();
            beforeStart = last == null ? 0 : last.tick();
            if (last != null) {
                ENDED.putIfAbsent(last.id(), TICKS.incrementAndGet());
            }
            assertThat(System.getProperty(KEY)).isNull();
        }

        @RepeatedTest(1500)
        void test(TestProperties properties) throws Exception {
            String inPool = Threads.on(ForkJoinPool.commonPool(), () -> System.getProperty(KEY, "none"));
            assertThat(ENDED.getOrDefault(inPool, Long.MAX_VALUE))
                    .as("the end of the test whose value the pool shows")
                    .isGreaterThan(beforeStart);

            Callable<String> write = () -> {
                System.setProperty(KEY, id);
                return System.getProperty(KEY);
            };
            for (Executor shared : executors()) {
                Threads.on(shared, write);
            }
            CompletableFuture.runAsync(() -> System.setProperty(KEY, id)).join();
            IntStream.range(0, 8)
                    .parallel()
                    .forEach(piece ->
                            System.setProperty(KEY, id + System.getProperties().size()));

            properties.set("stress.own", id);
            for (Executor shared : executors()) {
                assertThat(Threads.on(properties.carryInto(shared), () -> System.getProperty("stress.own")))
                        .isEqualTo(id);
            }
        }

        @AfterEach
        void finish() {
            LAST_ON_WORKER.set(new Finishing(id, TICKS.incrementAndGet()));
        }

        List<Executor> executors() {
            return List.of(ForkJoinPool.commonPool(), pool);
        }
    }

    /** Its timer also writes after the test that asked for it has ended. */
    static class WithTimer extends Writers {
        @BeforeAll
        static void start() {
            timer = new Timer();
        }

        @AfterAll
        static void stop() throws Exception {
            Threads.on(WithTimer::onTimer, Executors.callable(timer::cancel));
        }

        @AfterEach
        void writeLater() {
            schedule(() -> System.setProperty(KEY, "late"), 1);
        }

        @Override
        List<Executor> executors() {
            return List.of(WithTimer::onTimer, pool);
        }

        private static void onTimer(Runnable task) {
            schedule(task, 0);
        }

        private static void schedule(Runnable task, long millis) {
            timer.schedule(
                    new TimerTask() {
                        @Override
                        public void run() {
                            task.run();
                        }
                    },
                    millis);
        }
    }

    static class Plain {
        Plain() {
            assertThat(System.getProperty(KEY)).isNull();
        }

        @RepeatedTest(1000)
        void test() {
            assertThat(System.getProperty(KEY)).isNull();
            assertThat(System.getProperty("stress.own")).isNull();
        }
    }
}
