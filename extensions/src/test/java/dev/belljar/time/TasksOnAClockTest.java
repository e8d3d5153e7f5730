package dev.belljar.time;

import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.HOURS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Lies outside the scheduler's package, whose frames a task's name leaves out. */
@Timeout(60)
@SuppressWarnings({"FutureReturnValueIgnored", "UnnecessaryLambda"})
class TasksOnAClockTest {

    private final TestClock clock = TestClock.at(Instant.EPOCH);
    private final ScheduledExecutorService scheduler = clock.scheduler();
    private final List<Long> seconds = new ArrayList<>();
    private final Runnable record = () -> seconds.add(clock.instant().getEpochSecond());

    @Test
    void eachTaskSeesItsOwnDueTime() {
        scheduler.schedule(record, 2, SECONDS);
        scheduler.schedule(record, 1, SECONDS);
        scheduler.schedule(record, 0, SECONDS);
        assertThat(seconds).isEmpty();

        clock.advance(Duration.ofSeconds(5));

        assertThat(seconds).containsExactly(0L, 1L, 2L);
    }

    @Test
    void aDelayOfNanosecondsIsNotRounded() {
        Future<?> task = scheduler.schedule(record, 500, NANOSECONDS);

        clock.advance(Duration.ofNanos(499));
        assertThat(task.isDone()).isFalse();
        clock.advance(Duration.ofNanos(1));
        assertThat(task.isDone()).isTrue();
    }

    @Test
    void settingTheWallClockLeavesPendingDelays() {
        ScheduledFuture<?> task = scheduler.schedule(record, 10, SECONDS);

        clock.setTo(Instant.ofEpochSecond(1000));
        clock.setTo(Instant.ofEpochSecond(-100));

        assertThat(task.getDelay(SECONDS)).isEqualTo(10);
        clock.runUntilIdle();
        assertThat(seconds).containsExactly(-90L);
    }

    @Test
    void aTaskThatAdvancesOrSleepsLosesNoFiringAndTimeNeverRunsBackwards() {
        scheduler.scheduleAtFixedRate(record, 1, 1, SECONDS);
        scheduler.schedule(() -> clock.advance(Duration.ofSeconds(2)), 1, SECONDS);
        scheduler.schedule(() -> sleep(3), 2, SECONDS);

        clock.advance(Duration.ofSeconds(2));

        assertThat(seconds).containsExactly(1L, 2L, 3L, 4L, 5L);
        assertThat(clock.instant()).isEqualTo(Instant.ofEpochSecond(5));
    }

    @Test
    void aFixedRateCountsFromTheStartOfARunAndAFixedDelayFromItsEnd() {
        Runnable slow = () -> {
            record.run();
            sleep(2);
        };
        Future<?> rate = scheduler.scheduleAtFixedRate(slow, 0, 10, SECONDS);
        clock.advance(Duration.ofSeconds(25));
        rate.cancel(false);
        scheduler.scheduleWithFixedDelay(slow, 0, 10, SECONDS);
        clock.advance(Duration.ofSeconds(25));

        assertThat(seconds).containsExactly(0L, 10L, 20L, 25L, 37L, 49L);
    }

    @Test
    void manySleepingTasksDoNotOverflowTheStack() {
        List<Future<?>> tasks = new ArrayList<>();
        for (int i = 0; i < 10_000; i++) {
            tasks.add(scheduler.schedule(() -> sleep(1), 0, SECONDS));
            tasks.add(scheduler.schedule(() -> clock.advance(Duration.ofSeconds(1)), 0, SECONDS));
        }

        clock.runUntilIdle();

        assertThat(tasks).allSatisfy(task -> assertThat(task.get()).isNull());
    }

    @Test
    void aTaskThatReschedulesItselfWithNoDelayIsARunaway() {
        scheduler.schedule(new Again(task -> scheduler.schedule(task, 0, SECONDS)), 1, SECONDS);

        assertThatThrownBy(() -> clock.advance(Duration.ofSeconds(2)))
                .hasMessageContainingAll(
                        "task TasksOnAClockTest$Again",
                        "TasksOnAClockTest.java:",
                        "keeps scheduling tasks with no delay");
        assertThatThrownBy(() -> scheduler.execute(new Again(scheduler::execute)))
                .hasMessageContaining("keeps scheduling");
        assertThat(scheduler.shutdownNow()).isEmpty();
        assertThat(scheduler.isTerminated()).isTrue();
    }

    @Test
    void aWideFanOutOrALoopThatSleepsIsNoRunaway() {
        LongAdder runs = new LongAdder();
        scheduler.execute(() -> scheduler.execute(
                () -> IntStream.range(0, 110_000).forEach(each -> scheduler.execute(runs::increment))));
        scheduler.schedule(
                new Again(task -> {
                    runs.increment();
                    sleep(1);
                    scheduler.schedule(task, 0, SECONDS);
                }),
                0,
                SECONDS);

        clock.advance(Duration.ofSeconds(109_999));

        assertThat(runs.sum()).isEqualTo(220_000);
    }

    @Test
    void aMillisecondTaskRunsThroughAnHour() {
        LongAdder runs = new LongAdder();
        scheduler.scheduleAtFixedRate(runs::increment, 1, 1, MILLISECONDS);

        clock.advance(Duration.ofHours(1));

        assertThat(runs.sum()).isEqualTo(3_600_000);
    }

    @Test
    void runUntilIdleStopsAfterTheLastOneShotTask() {
        scheduler.scheduleAtFixedRate(record, 2, 2, SECONDS);
        scheduler.schedule(() -> scheduler.schedule(record, 4, SECONDS), 1, SECONDS);
        scheduler.schedule(record, 1, HOURS).cancel(false);

        clock.runUntilIdle();

        assertThat(seconds).containsExactly(2L, 4L, 5L);
    }

    @Test
    void blockingCallsMoveTimeAsFarAsTheyWouldHaveWaited() throws Exception {
        Future<String> task = scheduler.schedule(() -> "done", 10, SECONDS);
        clock.sleep(Duration.ofSeconds(1));
        clock.sleep(Duration.ofSeconds(-1));
        record.run();
        assertThatThrownBy(() -> task.get(2, SECONDS)).isInstanceOf(TimeoutException.class);
        record.run();
        assertThat(task.get(7, SECONDS)).isEqualTo("done");
        record.run();
        scheduler.invokeAll(List.of(Executors.callable(() -> sleep(2))), 1, HOURS);
        record.run();
        scheduler.schedule(() -> {}, 3, SECONDS);
        scheduler.shutdown();
        assertThat(scheduler.awaitTermination(1, HOURS)).isTrue();
        record.run();

        assertThat(seconds).containsExactly(1L, 3L, 10L, 12L, 15L);
    }

    @Test
    void completableFuturesAndTasksThatWaitForTasksWork() throws Exception {
        assertThat(CompletableFuture.supplyAsync(() -> 1, scheduler)
                        .thenApplyAsync(n -> n + 1, scheduler)
                        .join())
                .isEqualTo(2);
        assertThat(scheduler
                        .submit(() -> scheduler.submit(() -> 1).get()
                                + scheduler.schedule(() -> 2, 1, HOURS).get())
                        .get())
                .isEqualTo(3);
    }

    @Test
    void aCallThatCanNeverReturnFailsAndSaysWhy() {
        assertThatThrownBy(() -> scheduler.awaitTermination(Long.MAX_VALUE, DAYS))
                .hasMessageStartingWith("awaitTermination can never return, because nobody has called shutdown.");
        assertThatThrownBy(scheduler.submit(() -> scheduler.awaitTermination(Long.MAX_VALUE, DAYS))::get)
                .hasMessageContaining("a task of that scheduler has called it");

        AtomicReference<Future<?>> self = new AtomicReference<>();
        self.set(scheduler.schedule(() -> self.get().get(), 0, SECONDS));
        assertThatThrownBy(self.get()::get).hasMessageContaining("that task is itself waiting");
        assertThat(clock.nanoTime()).isZero();

        Future<?> periodic = scheduler.scheduleAtFixedRate(() -> {}, 1, 1, SECONDS);
        assertThatThrownBy(periodic::get)
                .hasMessageContainingAll(
                        "get() on the periodic task from TasksOnAClockTest.aCallThat", "can never return");

        scheduler.shutdownNow();
        assertThatThrownBy(periodic::get)
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining("shutdownNow has removed that task");
    }

    @Test
    void runUntilIdleFailsOnAnEndlessChain() {
        scheduler.execute(new Again(task -> scheduler.schedule(task, 1, SECONDS)));

        assertThatThrownBy(clock::runUntilIdle)
                .hasMessageContainingAll("runUntilIdle can never return", "TasksOnAClockTest$Again");
    }

    @Test
    void aCancelledTaskLeavesTheQueueAtOnce() {
        scheduler.schedule(record, 1, HOURS).cancel(false);

        assertThat(scheduler).hasToString("TestClock.scheduler()[0 pending]");
    }

    @Test
    void aTaskIsNamedAfterTheCodeThatSubmittedItWhicheverWayItCame() throws Exception {
        List<Future<?>> tasks = List.of(
                scheduler.submit(() -> {}),
                scheduler.schedule(() -> {}, 1, SECONDS),
                scheduler.scheduleAtFixedRate(() -> {}, 1, 1, SECONDS),
                scheduler.invokeAll(List.of(() -> 1)).get(0));

        assertThat(tasks)
                .map(Object::toString)
                .allMatch(name -> name.startsWith("task from TasksOnAClockTest.aTaskIsNamedAfter"));
    }

    private void sleep(int amount) {
        try {
            clock.sleep(Duration.ofSeconds(amount));
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    private record Again(Consumer<Runnable> reschedule) implements Runnable {
        @Override
        public void run() {
            reschedule.accept(this);
        }
    }
}
