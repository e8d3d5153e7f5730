package dev.belljar.time;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

@SuppressWarnings("FutureReturnValueIgnored")
class TasksWithThreadsTest extends ThreadedTasks {

    @Test
    void aTimedGetTimesOutOnTime() throws Exception {
        Future<Long> slow = scheduler.submit(() -> sleep(10));

        assertThatThrownBy(() -> slow.get(2, SECONDS))
                .isInstanceOf(TimeoutException.class)
                .hasMessageEndingWith("was not done after PT2S on the timeline.");
        assertThat(seconds()).isEqualTo(2);
        assertThat(slow.get(8, SECONDS)).isEqualTo(10);
    }

    @Test
    void threeSleepsOfTenSecondsTakeTen() throws Exception {
        Callable<Long> call = () -> sleep(10);

        assertThat(scheduler.invokeAll(List.of(call, call, call)))
                .map(Future::get)
                .containsExactly(10L, 10L, 10L);
        assertThat(seconds()).isEqualTo(10);
    }

    @Test
    void anAdvanceStepsALoopThroughItsRoundsAndNeverOvershoots() {
        scheduler.submit(() -> {
            while (true) {
                log("round");
                sleep(3);
            }
        });
        assertThat(log).containsExactly("round at 0");

        advance(10);

        assertThat(log).containsExactly("round at 0", "round at 3", "round at 6", "round at 9");
        assertThat(seconds()).isEqualTo(10);
    }

    @Test
    void aTaskThatAdvancesTheClockSleeps() {
        scheduler.execute(() -> {
            advance(10);
            log("slow");
        });

        advance(9);
        assertThat(log).isEmpty();
        advance(1);
        assertThat(log).containsExactly("slow at 10");
    }

    @Test
    void invokeAnyGivesTheFirstToSucceedAndCollectsTheFailures() throws Exception {
        assertThat(scheduler.<Long>invokeAny(
                        List.of(() -> sleep(3), () -> Long.parseLong("x"), () -> sleep(2), () -> sleep(2) + 1)))
                .isEqualTo(2);
        assertThat(seconds()).isEqualTo(2);
        assertThat(clock.takeFailures()).isEmpty();
    }

    @Test
    void theTasksOfAllSchedulersKeepOneOrderAndCanWaitForEachOther() throws Exception {
        scheduler.schedule(() -> log("first"), 1, SECONDS);
        Future<?> second = clock.scheduler().schedule(() -> log("second"), 1, SECONDS);
        clock.newScheduler().schedule(() -> log("third"), 1, SECONDS);
        Future<Long> waiter = scheduler.submit(() -> {
            second.get();
            log("woken");
            return sleep(2);
        });

        assertThat(clock.scheduler().submit(() -> waiter.get()).get()).isEqualTo(3);
        assertThat(log).containsExactly("first at 1", "second at 1", "third at 1", "woken at 1");
    }

    @Test
    void aSubmitLeavesTheCallersTasksForTheNextAdvance() {
        clock.scheduler().schedule(() -> log("caller's"), 0, SECONDS);

        scheduler.execute(() -> log("threaded"));

        assertThat(log).containsExactly("threaded at 0");
    }

    @Test
    void aShutdownConcernsNoOtherScheduler() throws Exception {
        ScheduledExecutorService other = clock.newScheduler();
        Future<Long> sleeping = other.submit(() -> sleep(5));
        other.scheduleAtFixedRate(() -> log("tick"), 4, 4, SECONDS);
        scheduler.submit(() -> sleep(5));

        scheduler.shutdownNow();
        clock.scheduler().shutdownNow();

        assertThat(List.of(scheduler.isTerminated(), other.isShutdown())).containsExactly(true, false);
        assertThat(sleeping.get()).isEqualTo(5);
        assertThat(log).containsExactly("tick at 4");
        assertThat(clock.takeFailures())
                .as("the interrupt that shutdownNow has asked for")
                .isEmpty();
    }

    @Test
    void ofWhatACancelledTaskThrowsOnlyAFailedAssertionCounts() {
        AssertionError broken = new AssertionError("broken");
        List<Future<?>> tasks = Stream.<Function<InterruptedException, Throwable>>of(
                        interrupt -> interrupt,
                        AssertionError::new,
                        interrupt -> new IllegalStateException(),
                        interrupt -> broken)
                .<Future<?>>map(reaction -> scheduler.submit(() -> {
                    try {
                        return sleep(10);
                    } catch (InterruptedException e) {
                        return clock.await(CompletableFuture.failedFuture(reaction.apply(e)));
                    }
                }))
                .toList();

        tasks.forEach(task -> task.cancel(true));

        assertThatThrownBy(tasks.get(3)::get).isInstanceOf(CancellationException.class);
        assertThat(clock.takeFailures()).containsExactly(broken);
    }

    @Test
    void runUntilIdleWaitsForSleepersButNotForPeriodicTasks() {
        scheduler.scheduleWithFixedDelay(() -> advance(2), 0, 1, SECONDS);
        scheduler.submit(() -> sleep(3) + sleep(4));
        scheduler.submit(new LinkedBlockingQueue<>()::take);

        clock.runUntilIdle();

        assertThat(seconds()).isEqualTo(7);
    }

    @Test
    void aSleepBeyondTheCalendarIsOneForEver() {
        Future<Long> task = scheduler.submit(() -> sleep(Long.MAX_VALUE));

        assertThatThrownBy(task::get).hasMessageContainingAll("can never return", "sleeps for ever");
    }

    @Test
    void anInterruptByAnotherTaskWakesASleeperBeforeTimeMoves() {
        FutureTask<?> wrapped = new FutureTask<>(() -> {
            try {
                return sleep(10);
            } finally {
                log("ends");
            }
        });
        scheduler.execute(wrapped);
        scheduler.schedule(() -> wrapped.cancel(true), 2, SECONDS);

        advance(60);

        assertThat(log).containsExactly("ends at 2");
    }

    @Test
    void anotherThreadCanSubmitAndWait() throws Exception {
        FutureTask<Long> other =
                new FutureTask<>(() -> scheduler.submit(() -> sleep(5)).get());
        new Thread(other).start();
        clock.awaitSleepers(2);

        advance(5);

        assertThat(other.get()).isEqualTo(5);
    }

    @Test
    void nothingIsLostWhileOtherThreadsSubmitDuringAdvances() throws Exception {
        int[] runs = {0};
        List<Thread> producers = Stream.generate(() -> new Thread(() -> {
                    for (int i = 0; i < 1_000; i++) {
                        scheduler.schedule(() -> runs[0]++, i % 3, SECONDS);
                    }
                }))
                .limit(4)
                .toList();
        producers.forEach(Thread::start);

        while (producers.stream().anyMatch(Thread::isAlive)) {
            advance(1);
        }
        clock.runUntilIdle();

        assertThat(runs[0]).isEqualTo(4_000);
    }

    @Test
    void theThreadsOfAClockThatNoTestOwnsEndWhenIdleAndKeepTheirNames() throws Exception {
        Thread first = scheduler.submit(Thread::currentThread).get();
        first.join();

        Thread second = scheduler.submit(Thread::currentThread).get();

        assertThat(List.of(first, second))
                .doesNotHaveDuplicates()
                .map(Thread::getName)
                .containsOnly("belljar-task-1");
    }
}
