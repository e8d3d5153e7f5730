package dev.belljar.testkit.order;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.belljar.time.TestClock;
import dev.belljar.time.WithClock;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real pauses. The fixtures' margins are wide, so that only a pause breaks them, and no busy machine. */
@Tag("forks")
@SuppressWarnings("FutureReturnValueIgnored")
class TimingHuntTest {

    @TempDir
    Path reports;

    @Test
    void namesTheHandOverAndTheSleepAndBlamesNoTwin() throws IOException {
        HuntRun hunt = HuntRun.execute(
                reports, Map.of("belljar.hunt", "timing", "belljar.hunt.pause", "500ms"), Hasty.class, Twins.class);

        assertThat(hunt.findings())
                .containsExactlyInAnyOrder(
                        "timing-dependent [] [Hasty#sleeps] [pause=500ms@start:TimingHuntTest.Hasty.sleeps:1]",
                        "timing-dependent [] [Hasty#measures] [pause=500ms@timer:TimingHuntTest.Hasty.measures:2]");
        assertThat(hunt.failures())
                .anySatisfy(failure -> assertThat(failure)
                        .startsWith("Hasty#sleeps fails if one thread pauses for 500 ms")
                        .contains(
                                "handed    over at Hasty.sleeps(",
                                "too short Hasty.sleeps(",
                                "Wait for the thing itself"))
                .anySatisfy(failure ->
                        assertThat(failure).contains("before reading the time, at Hasty.measures(", "TestClock"));
        assertThat(reports.resolve("hunt.html")).content().contains("<h3>too short</h3>");
    }

    static class Hasty {
        @Test
        void sleeps() throws InterruptedException {
            AtomicInteger sent = new AtomicInteger();
            new Thread(sent::incrementAndGet).start();
            Thread.sleep(400);
            assertEquals(1, sent.get());
        }

        @Test
        void measures() {
            Instant start = Instant.now();
            assertTrue(Instant.now().isBefore(start.plusMillis(400)));
        }
    }

    static class Twins {
        @Test
        void joins() throws InterruptedException {
            AtomicInteger sent = new AtomicInteger();
            Thread thread = new Thread(sent::incrementAndGet);
            thread.start();
            thread.join();
            assertEquals(1, sent.get());
        }

        /** A paused thread that slept would look as if it were waiting already. */
        @Test
        void pollsForTheStateOfAThread() throws InterruptedException {
            CountDownLatch started = new CountDownLatch(1);
            CompletableFuture<Void> end = new CompletableFuture<>();
            Thread thread = new Thread(() -> {
                started.countDown();
                end.join();
            });
            thread.start();
            while (thread.getState() == Thread.State.RUNNABLE) {
                Thread.sleep(1);
            }
            assertEquals(0, started.getCount());
            end.complete(null);
        }

        @Test
        @WithClock
        void usesTheTestClock(TestClock clock) {
            AtomicInteger sent = new AtomicInteger();
            clock.scheduler().schedule(sent::incrementAndGet, 10, MILLISECONDS);
            clock.advance(Duration.ofMillis(10));
            assertEquals(1, sent.get());
        }
    }

    @Test
    @Tag("jdk-version")
    void eachWayToHandWorkOverIsSeen() throws IOException {
        HuntRun replay = replay("5s@start:TimingHuntTest.Ways.handOver:1", Ways.class);

        assertThat(replay.failures())
                .hasSize(Runtime.version().feature() < 21 ? 6 : 8)
                .allMatch(failure -> failure.contains("was late"));
        assertThat(replay.summary().getTestsSucceededCount()).isZero();
    }

    static class Ways {
        @Test
        void thread() throws Exception {
            handOver("thread");
        }

        @Test
        void subclass() throws Exception {
            handOver("subclass");
        }

        @Test
        void pool() throws Exception {
            handOver("pool");
        }

        @Test
        void scheduler() throws Exception {
            handOver("scheduler");
        }

        @Test
        void forkJoin() throws Exception {
            handOver("forkJoin");
        }

        @Test
        void future() throws Exception {
            handOver("future");
        }

        @Test
        void virtualThread() throws Exception {
            assumeTrue(Runtime.version().feature() >= 21);
            handOver("virtualThread");
        }

        @Test
        void virtualExecutor() throws Exception {
            assumeTrue(Runtime.version().feature() >= 21);
            handOver("virtualExecutor");
        }

        private static void handOver(String way) throws Exception {
            CountDownLatch done = new CountDownLatch(1);
            Runnable task = done::countDown;
            ScheduledExecutorService scheduler = Executors.newSingleThreadScheduledExecutor();
            switch (way) {
                case "thread" -> new Thread(task).start();
                case "subclass" ->
                    new Thread() {
                        @Override
                        public void run() {
                            task.run();
                        }
                    }.start();
                case "pool" -> Executors.newCachedThreadPool().submit(task);
                case "scheduler" -> scheduler.schedule(task, 1, MILLISECONDS);
                case "forkJoin" -> new ForkJoinPool(2).submit(task);
                case "future" -> CompletableFuture.runAsync(task);
                case "virtualThread" ->
                    Thread.class.getMethod("startVirtualThread", Runnable.class).invoke(null, task);
                default ->
                    ((ExecutorService) Executors.class
                                    .getMethod("newVirtualThreadPerTaskExecutor")
                                    .invoke(null))
                            .submit(task);
            }
            assertTrue(done.await(300, MILLISECONDS), "the task was late");
        }
    }

    @ParameterizedTest
    @Tag("junit-version")
    @CsvSource({
        "signal:TimingHuntTest.Moments.signalsTooEarly:1, signalsTooEarly",
        "signal:TimingHuntTest.Moments.answersTooEarly:1, answersTooEarly",
        "hand-over:TimingHuntTest.Moments.expectsNothingYet:2, expectsNothingYet",
        "hand-over:TimingHuntTest.Moments.expectsNothingYet:2, hasAThreadForItsTimeout",
        "start:TimingHuntTest.Moments.startServer:1:set-up, needsTheServer",
        "entry:TimingHuntTest.Moments.hasATimeout:1, hasATimeout"
    })
    void aReplayPausesAtItsMoment(String point, String victim) throws IOException {
        HuntRun replay = HuntRun.execute(
                reports,
                Map.of(
                        "belljar.hunt.with",
                        "pause=1500ms@" + point,
                        "belljar.hunt.replay",
                        Moments.class.getName() + "#" + victim),
                Moments.class);

        assertThat(replay.titles()).containsExactly(victim);
    }

    static class Moments {
        static final CountDownLatch UP = new CountDownLatch(1);

        volatile int result;

        @BeforeAll
        static void startServer() {
            new Thread(UP::countDown).start();
        }

        @Test
        void needsTheServer() throws InterruptedException {
            assertTrue(UP.await(500, MILLISECONDS));
        }

        @Test
        void signalsTooEarly() throws InterruptedException {
            CountDownLatch done = new CountDownLatch(1);
            new Thread(() -> {
                        done.countDown();
                        result = 1;
                    })
                    .start();
            assertTrue(done.await(1, MINUTES));
            Thread.sleep(500);
            assertEquals(1, result);
        }

        @Test
        void answersTooEarly() throws IOException, InterruptedException {
            Pipe pipe = Pipe.open();
            OutputStream answer = Channels.newOutputStream(pipe.sink());
            Executors.newSingleThreadExecutor().submit(() -> {
                answer.write(1);
                result = 1;
                return null;
            });
            assertEquals(1, pipe.source().read(ByteBuffer.allocate(1)));
            Thread.sleep(500);
            assertEquals(1, result);
        }

        /** A signal and a task are counted together, so that no two moments have one name. */
        @Test
        void expectsNothingYet() {
            new CountDownLatch(1).countDown();
            Executors.newSingleThreadScheduledExecutor().schedule(() -> result = 1, 500, MILLISECONDS);
            assertEquals(0, result);
        }

        @Test
        @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
        void hasAThreadForItsTimeout() {
            expectsNothingYet();
        }

        @Test
        @Timeout(1)
        void hasATimeout() {
            assertEquals(0, result);
        }
    }

    @Test
    void aReplayThatPausesNothingSaysSo() throws IOException {
        HuntRun replay = replay("1s@start:Renamed.send:1", Twins.class);

        assertThat(replay.summary().getTestsSucceededCount()).isEqualTo(3);
        assertThat(replay.printed()).contains("No thread came to start:Renamed.send:1");
    }

    private HuntRun replay(String pause, Class<?> fixture) throws IOException {
        return HuntRun.execute(
                reports, Map.of("belljar.hunt", "false", "belljar.hunt.with", "pause=" + pause), fixture);
    }
}
