package dev.belljar.time;

import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.HOURS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
@SuppressWarnings("FutureReturnValueIgnored")
class OtherThreadsTest {

    private final TestClock clock = TestClock.at(Instant.EPOCH);
    private final ScheduledExecutorService scheduler = clock.scheduler();
    private final ExecutorService threads = Executors.newCachedThreadPool();

    @AfterEach
    void stop() {
        threads.shutdownNow();
    }

    @Test
    void aSleeperBlocksUntilTheTestHasAdvancedFarEnough() throws Exception {
        Future<Long> sleeper = threads.submit(() -> sleep(2));
        clock.awaitSleepers(1);

        clock.advance(Duration.ofSeconds(2).minusNanos(1));
        assertThat(clock.virtualTime().sleepingThreads()).hasSize(1);
        clock.advance(Duration.ofNanos(1));

        assertThat(clock.virtualTime().sleepingThreads()).isEmpty();
        assertThat(sleeper.get()).isEqualTo(2_000_000_000L);
        assertThat(threads.submit(() -> sleep(0)).get()).isEqualTo(2_000_000_000L);
    }

    @Test
    void aLoopOfSleepsCanBeSteppedThrough() throws Exception {
        Future<List<Long>> loop = threads.submit(() -> List.of(sleep(1), sleep(1), sleep(1)));

        for (int i = 0; i < 3; i++) {
            clock.awaitSleepers(1);
            clock.advance(Duration.ofSeconds(1));
        }

        assertThat(loop.get()).containsExactly(1_000_000_000L, 2_000_000_000L, 3_000_000_000L);
    }

    @Test
    void oneAdvanceDecidesEachTimedGetByItsOwnDeadline() throws Exception {
        Future<String> task = scheduler.schedule(() -> "done", 2, SECONDS);
        Future<String> impatient = threads.submit(() -> task.get(1, SECONDS));
        Future<String> justInTime = threads.submit(() -> task.get(2, SECONDS));
        Future<String> patient = threads.submit(() -> task.get());
        clock.awaitSleepers(3);

        clock.advance(Duration.ofSeconds(5));

        assertThatThrownBy(impatient::get).hasCauseInstanceOf(TimeoutException.class);
        assertThat(List.of(justInTime.get(), patient.get())).containsOnly("done");
    }

    @Test
    void aSleeperCanBeInterrupted() {
        Future<Long> sleeper = threads.submit(() -> sleep(1));
        clock.awaitSleepers(1);

        threads.shutdownNow();

        assertThatThrownBy(sleeper::get).hasCauseInstanceOf(InterruptedException.class);
    }

    @Test
    void terminationWaitsForATaskThatAnotherThreadRuns() throws Exception {
        Future<Future<Long>> task = threads.submit(() -> scheduler.submit(() -> sleep(1) + sleep(2)));
        Future<Boolean> watcher = threads.submit(() -> scheduler.awaitTermination(1, DAYS));
        clock.awaitSleepers(2);
        scheduler.shutdown();

        assertThat(scheduler.awaitTermination(1, HOURS)).isTrue();

        assertThat(task.get().get()).isEqualTo(4_000_000_000L);
        assertThat(clock.nanoTime()).isEqualTo(3_000_000_000L);
        assertThat(watcher.get()).isTrue();
    }

    @Test
    void nothingIsLostOrRunTwiceWhileOtherThreadsScheduleAndCancel() throws Exception {
        int each = 5_000;
        AtomicIntegerArray outcomes = new AtomicIntegerArray(4 * each);
        List<Future<?>> producers = new ArrayList<>();
        for (int thread = 0; thread < 4; thread++) {
            int first = thread * each;
            producers.add(threads.submit(() -> {
                Random random = new Random(first);
                for (int id = first; id < first + each; id++) {
                    int slot = id;
                    Future<?> task =
                            scheduler.schedule(() -> outcomes.incrementAndGet(slot), random.nextInt(5), MILLISECONDS);
                    if (random.nextInt(3) == 0 && task.cancel(false)) {
                        outcomes.addAndGet(slot, 100);
                    }
                }
            }));
        }
        while (!producers.stream().allMatch(Future::isDone)) {
            clock.advance(Duration.ofMillis(1));
        }
        clock.runUntilIdle();

        // As with any future, a cancel also succeeds while the task is running.
        assertThat(IntStream.range(0, outcomes.length()).map(outcomes::get).distinct())
                .contains(1, 100)
                .isSubsetOf(1, 100, 101);
    }

    @Test
    void aCancelEndsAnotherThreadsWait() {
        Future<?> task = scheduler.schedule(() -> {}, 1, HOURS);
        Future<?> waiter = threads.submit(() -> task.get());
        clock.awaitSleepers(1);

        task.cancel(false);

        assertThatThrownBy(waiter::get).hasCauseInstanceOf(CancellationException.class);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aShutdownEndsAnotherThreadsWaitForTermination(boolean now) throws Exception {
        assertThat(threads.submit(() -> scheduler.awaitTermination(0, HOURS)).get())
                .isFalse();
        Future<Boolean> waiter = threads.submit(() -> scheduler.awaitTermination(1, HOURS));
        clock.awaitSleepers(1);

        (now ? (Runnable) scheduler::shutdownNow : (Runnable) scheduler::shutdown).run();

        assertThat(waiter.get()).isTrue();
    }

    @Test
    void terminationTimesOutOverATaskThatIsStuckInRealTime() throws Exception {
        CountDownLatch started = new CountDownLatch(1);
        threads.execute(() -> scheduler.submit(() -> {
            started.countDown();
            return new CountDownLatch(1).await(1, HOURS);
        }));
        started.await();
        scheduler.shutdown();

        assertThat(scheduler.awaitTermination(1, MILLISECONDS)).isFalse();
        assertThat(clock.nanoTime()).isEqualTo(1_000_000);
    }

    private long sleep(int seconds) throws InterruptedException {
        clock.sleep(Duration.ofSeconds(seconds));
        return clock.nanoTime();
    }
}
