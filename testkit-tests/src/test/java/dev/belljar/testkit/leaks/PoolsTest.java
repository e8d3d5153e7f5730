package dev.belljar.testkit.leaks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.leaks.DetectLeaks;
import dev.belljar.testkit.Mode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class PoolsTest extends LeakRuns {

    private static final List<ExecutorService> POOLS = new ArrayList<>();
    private static final List<Thread> THREADS = new ArrayList<>();
    private static final Semaphore STOP = new Semaphore(0);

    @AfterEach
    void stop() throws InterruptedException {
        POOLS.forEach(ExecutorService::shutdown);
        STOP.release(THREADS.size());
        for (Thread thread : THREADS) {
            thread.join();
        }
        STOP.drainPermits();
        POOLS.clear();
        THREADS.clear();
    }

    @Test
    void aPoolIsOneEntryWithThePatternThatIgnoresIt() throws IOException {
        String printed = report(Mode.SEQUENTIAL, Map.of(), FiveThreads.class);

        assertThat(printed)
                .contains(
                        "Belljar found 1 leak:", "@AutoClose", "add \"thread:pool-*-thread-*\" to belljar.leaks.ignore")
                .containsPattern("thread pool-\\d+-thread-\\*: none -> \"running\" \\(5 threads\\)");
        assertThat(json()).containsOnlyOnce("\"kind\"").contains("\"threads\": 5");
        assertThat(summary.getFailures())
                .singleElement()
                .satisfies(failure -> assertThat(failure.getException())
                        .hasStackTraceContaining("(5 threads)")
                        .hasStackTraceContaining("@DetectLeaks(ignore = \"thread:pool-*-thread-*\")"));

        assertThat(report(Mode.SEQUENTIAL, Map.of("belljar.leaks.ignore", "thread:pool-*-thread-*"), FiveThreads.class))
                .contains("no leaks");
        assertThat(summary.getFailures()).isEmpty();
    }

    @DetectLeaks
    static class FiveThreads {
        @Test
        void test() throws Exception {
            ExecutorService pool = pool(Executors.defaultThreadFactory());
            for (int i = 0; i < 5; i++) {
                pool.submit(() -> {}).get();
            }
        }
    }

    @Test
    void aLibrarysPoolIsOneEntryWhicheverTestsGrowItAndNoTestIsToldToStopIt() throws IOException {
        UsesLibrary.pool = pool(daemons("parallel-"));

        String printed = report(Mode.SEQUENTIAL, Map.of(), UsesLibrary.class);

        assertThat(entries()).containsExactly("UsesLibrary#a thread parallel-*");
        assertThat(printed)
                .contains("(2 threads, some started by " + UsesLibrary.class.getName() + "#b)")
                .contains("as a library's pool does, add \"thread:parallel-*\" to belljar.leaks.ignore")
                .doesNotContain("@AfterEach");
    }

    static class UsesLibrary {
        static ExecutorService pool;

        @Test
        void a() throws Exception {
            pool.submit(() -> {}).get();
        }

        @Test
        void b() throws Exception {
            a();
        }
    }

    @Test
    void poolsAndThreadsThatOnlyShareANameStayWithTheirTests() throws IOException {
        assertThat(leaksOf(Mode.SEQUENTIAL, OwnPools.class))
                .containsExactly(
                        "OwnPools#a thread client-1",
                        "OwnPools#b thread client-1",
                        "OwnPools#a thread poller-1",
                        "OwnPools#b thread poller-2");
    }

    static class OwnPools {
        @Test
        void a() throws Exception {
            leak("poller-1");
        }

        @Test
        void b() throws Exception {
            leak("poller-2");
        }

        private static void leak(String poller) throws Exception {
            pool(daemons("client-")).submit(() -> {}).get();
            Thread thread = new Thread(STOP::acquireUninterruptibly, poller);
            THREADS.add(thread);
            thread.start();
        }
    }

    private static ExecutorService pool(ThreadFactory factory) {
        ExecutorService pool = Executors.newFixedThreadPool(5, task -> {
            Thread thread = factory.newThread(task);
            THREADS.add(thread);
            return thread;
        });
        POOLS.add(pool);
        return pool;
    }

    private static ThreadFactory daemons(String prefix) {
        AtomicInteger count = new AtomicInteger();
        return task -> {
            Thread thread = new Thread(task, prefix + count.incrementAndGet());
            thread.setDaemon(true);
            return thread;
        };
    }
}
