package dev.belljar.time;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.belljar.internal.platform.RealTime;
import dev.belljar.time.internal.timeline.ClockOwner;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How long a clock waits for a task that is busy outside the timeline. Real time passes here only when a test says so. */
@SuppressWarnings("FutureReturnValueIgnored")
class RealTimeLimitsTest extends ThreadedTasks {

    private final BlockingQueue<Integer> queue = new LinkedBlockingQueue<>();
    private final SteppingTime realTime = new SteppingTime();

    @BeforeEach
    void controlRealTime() {
        Thread tester = Thread.currentThread();
        clock.virtualTime().claim(new ClockOwner() {
            @Override
            public boolean runsOnThisThread() {
                return Thread.currentThread().equals(tester);
            }

            @Override
            public RealTime realTime() {
                return realTime;
            }
        });
    }

    @Test
    void aShortRealSleepAndAParallelStreamKeepTheTurn() {
        scheduler.schedule(
                () -> {
                    realTime.sleep(Duration.ofMillis(900));
                    log(IntStream.range(0, 1000).parallel().count());
                    return null;
                },
                1,
                SECONDS);
        scheduler.schedule(() -> log("second"), 1, SECONDS);

        advance(5);

        assertThat(log).containsExactly("1000 at 1", "second at 1");
    }

    @Test
    void aWorkerHasItsPatienceAnewForEachItem() {
        scheduler.submit(() -> {
            while (true) {
                int item = queue.take();
                realTime.sleep(Duration.ofMillis(400));
                log(item);
            }
        });

        for (int item = 0; item < 6; item++) {
            queue.add(item);
            advance(1);
            assertThat(log).last().isEqualTo(item + " at " + item);
        }
    }

    @Test
    void aLoopOfRealSleepsAndASocketLoseTheTurnInTheEnd() throws Exception {
        realTime.letRun();
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Future<?> accepting = scheduler.submit(server::accept);
            Future<?> polling = scheduler.submit(() -> {
                while (true) {
                    Thread.sleep(1);
                }
            });

            assertThat(scheduler.submit(() -> sleep(1)).get()).isEqualTo(1);
            assertThat(List.of(accepting, polling)).noneMatch(Future::isDone);
        }
    }

    @Test
    void aTasksTimedGetAlsoGivesAnotherThreadAMomentToAnswer() throws Exception {
        CompletableFuture<String> answer = new CompletableFuture<>();
        Future<String> waiter = scheduler.schedule(
                () -> {
                    Future<String> asking = scheduler.submit(() ->
                            answer.completeOnTimeout("answer", 10, MILLISECONDS).get());
                    return asking.get(5, SECONDS);
                },
                1,
                SECONDS);

        assertThat(waiter.get()).isEqualTo("answer");
        assertThat(seconds()).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aWaitForATaskThatNobodyWakesGivesUpAndSaysWhereThatIs(boolean withHeartbeat) {
        if (withHeartbeat) {
            // Each beat takes a step of real time, so the ten seconds come before the million runs.
            scheduler.scheduleAtFixedRate(realTime::nanoTime, 1, 1, SECONDS);
        }
        Future<Integer> task = scheduler.submit(queue::take);
        realTime.letRun();

        assertThatThrownBy(() -> clock.await(task))
                .hasMessageContainingAll(
                        "gives up", "10 s of real time", "is blocked outside the timeline in LinkedBlockingQueue.take");
        assertThat(realTime.nanoTime()).isGreaterThan(SECONDS.toNanos(10));
    }

    @Test
    void anInterruptEndsTheWaitForATaskThatSpins() {
        Thread.currentThread().interrupt();

        assertThatThrownBy(() -> scheduler.execute(() -> {
                    realTime.letRun();
                    while (!Thread.currentThread().isInterrupted()) {
                        Thread.onSpinWait();
                    }
                }))
                .hasMessageStartingWith("Interrupted while waiting for the task from RealTimeLimitsTest.");
        assertThat(Thread.interrupted()).isTrue();
    }

    /** Moves one step at each reading, up to a limit. So the clock sees all of the time that passes, however seldom it looks. */
    private static final class SteppingTime implements RealTime {

        private static final long STEP = MILLISECONDS.toNanos(10);

        private volatile long now;
        private volatile long limit;

        void letRun() {
            limit = Long.MAX_VALUE;
        }

        /** Stays in {@code Thread.sleep} until so much time has been read. */
        void sleep(Duration time) throws InterruptedException {
            limit = now + time.toNanos();
            while (now < limit) {
                Thread.sleep(1);
            }
        }

        @Override
        public synchronized long nanoTime() {
            now = Math.min(limit, now + STEP);
            return now;
        }

        @Override
        public boolean await(CountDownLatch latch, Duration time) {
            throw new UnsupportedOperationException("a clock without JUnit is not watched");
        }
    }
}
