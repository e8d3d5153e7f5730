package dev.belljar.time.internal.scheduler;

import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.HOURS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.MINUTES;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What a {@link ScheduledExecutorService} with one thread does. Nothing here depends on how fast the machine is: tests wait
 * through the interface, and a task that must not run is due in an hour.
 */
@Timeout(60)
@SuppressWarnings({"FutureReturnValueIgnored", "UnnecessaryLambda", "StaticAssignmentOfThrowable"})
abstract class SchedulerContract {

    private static final Runnable NOTHING = () -> {};
    private static final IOException BROKEN = new IOException("broken");
    private static final Callable<String> FAILS = () -> {
        throw BROKEN;
    };

    final List<String> log = new CopyOnWriteArrayList<>();
    ScheduledExecutorService scheduler;

    abstract ScheduledExecutorService create();

    abstract long nanoTime();

    abstract void sleep(Duration duration) throws InterruptedException;

    @BeforeEach
    void start() {
        scheduler = create();
    }

    @AfterEach
    void stop() {
        scheduler.shutdownNow();
    }

    @Test
    void executeAndSubmitRunInOrderAndGiveTheResult() throws Exception {
        scheduler.execute(() -> log.add("executed"));

        assertThat(scheduler.submit((Runnable) () -> log.add("runnable")).get()).isNull();
        assertThat(scheduler.submit(NOTHING, "given").get()).isEqualTo("given");
        assertThat(scheduler.submit(() -> "called").get()).isEqualTo("called");
        assertThat(log).containsExactly("executed", "runnable");
    }

    @Test
    void aTasksExceptionGoesToItsFutureAndNotToTheCaller() {
        scheduler.execute(() -> Integer.parseInt("x"));

        assertThatThrownBy(scheduler.submit(FAILS)::get)
                .isInstanceOf(ExecutionException.class)
                .cause()
                .isSameAs(BROKEN);
    }

    @Test
    void whatATaskSubmitsRunsAfterIt() throws Exception {
        scheduler
                .submit(() -> {
                    Future<?> inner = scheduler.submit(() -> log.add("inner"));
                    log.add("outer");
                    return inner;
                })
                .get()
                .get();

        assertThat(log).containsExactly("outer", "inner");
    }

    @Test
    void aTaskRunsNoEarlierThanItsDelay() throws Exception {
        long start = nanoTime();
        ScheduledFuture<Long> task = scheduler.schedule(this::nanoTime, 5, MILLISECONDS);

        assertThat(task.get() - start).isGreaterThanOrEqualTo(5_000_000);
        assertThat(task.getDelay(NANOSECONDS)).isNotPositive();
        assertThat(scheduler.schedule(NOTHING, Long.MIN_VALUE, DAYS).get()).isNull();
    }

    @Test
    void futuresKnowTheirDelayAndOrder() {
        ScheduledFuture<?> soon = scheduler.schedule(NOTHING, 1, HOURS);
        ScheduledFuture<?> never = scheduler.schedule(NOTHING, Long.MAX_VALUE, DAYS);

        assertThat(soon.getDelay(MINUTES)).isBetween(58L, 60L);
        assertThat(List.of(soon.compareTo(never), never.compareTo(soon)))
                .map(Integer::signum)
                .containsExactly(-1, 1);
        assertThat(soon.isDone()).isFalse();
    }

    @Test
    void aTimedGetTimesOutAndLeavesTheTask() {
        Future<?> task = scheduler.schedule(NOTHING, 1, HOURS);

        assertThatThrownBy(() -> task.get(1, MILLISECONDS)).isInstanceOf(TimeoutException.class);
        assertThatThrownBy(() -> task.get(-1, MILLISECONDS)).isInstanceOf(TimeoutException.class);
        assertThat(task.isDone()).isFalse();
    }

    @Test
    void aCancelledTaskHasNoResultAndAFinishedOneCannotBeCancelled() throws Exception {
        Future<?> cancelled = scheduler.schedule(NOTHING, 1, HOURS);
        Future<String> finished = scheduler.submit(() -> "done");

        assertThat(List.of(cancelled.cancel(true), cancelled.cancel(true), cancelled.isCancelled(), cancelled.isDone()))
                .containsExactly(true, false, true, true);
        assertThatThrownBy(cancelled::get).isInstanceOf(CancellationException.class);
        assertThat(finished.get(1, HOURS)).isEqualTo("done");
        assertThat(finished.cancel(true)).isFalse();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aPeriodicTaskStopsWhenItThrows(boolean fixedRate) throws Exception {
        Runnable thirdRunThrows = () -> {
            log.add("run");
            Objects.checkIndex(log.size(), 3);
        };
        Future<?> task = fixedRate
                ? scheduler.scheduleAtFixedRate(thirdRunThrows, 0, 1, MILLISECONDS)
                : scheduler.scheduleWithFixedDelay(thirdRunThrows, 0, 1, MILLISECONDS);

        assertThatThrownBy(task::get).hasCauseInstanceOf(IndexOutOfBoundsException.class);
        scheduler.schedule(NOTHING, 5, MILLISECONDS).get();
        assertThat(log).hasSize(3);
    }

    @Test
    void aPeriodicTaskThatCancelsItselfInterruptsNobodyElse() throws Exception {
        CompletableFuture<Future<?>> self = new CompletableFuture<>();
        self.complete(scheduler.scheduleAtFixedRate(() -> self.join().cancel(true), 0, 1, MILLISECONDS));

        assertThatThrownBy(self.join()::get).isInstanceOf(CancellationException.class);
        assertThat(scheduler.submit(Thread::interrupted).get()).isFalse();
        assertThat(Thread.interrupted()).isFalse();
    }

    @Test
    void anInterruptedCallerCannotWaitAndItsTasksAreNotInterrupted() throws Exception {
        Thread.currentThread().interrupt();
        Future<Boolean> task = scheduler.submit(Thread::interrupted);

        assertThatThrownBy(scheduler.schedule(NOTHING, 1, HOURS)::get).isInstanceOf(InterruptedException.class);
        assertThat(task.get()).isFalse();
    }

    @Test
    void refusesBadArguments() {
        assertThatNullPointerException().isThrownBy(() -> scheduler.execute(null));
        assertThatNullPointerException().isThrownBy(() -> scheduler.schedule((Callable<?>) null, 1, HOURS));
        assertThatNullPointerException().isThrownBy(() -> scheduler.schedule(NOTHING, 1, null));
        assertThatNullPointerException()
                .isThrownBy(() -> scheduler.invokeAll(Collections.singleton((Callable<String>) null)));
        assertThatIllegalArgumentException().isThrownBy(() -> scheduler.scheduleAtFixedRate(NOTHING, 1, 0, HOURS));
        assertThatIllegalArgumentException().isThrownBy(() -> scheduler.scheduleWithFixedDelay(NOTHING, 1, -1, HOURS));
        assertThatIllegalArgumentException().isThrownBy(() -> scheduler.invokeAny(List.<Callable<String>>of()));
    }

    @Test
    void invokeAllGivesEveryOutcomeInOrder() throws Exception {
        List<Future<String>> futures = scheduler.invokeAll(List.of(FAILS, () -> "second"));

        assertThat(futures).allMatch(Future::isDone);
        assertThatThrownBy(futures.get(0)::get).cause().isSameAs(BROKEN);
        assertThat(futures.get(1).get()).isEqualTo("second");
        assertThat(scheduler
                        .invokeAll(List.<Callable<String>>of(() -> "in time"), 1, HOURS)
                        .get(0)
                        .get())
                .isEqualTo("in time");
    }

    @Test
    void aTimedInvokeAllCancelsWhatIsNotDone() throws Exception {
        assertThat(scheduler.invokeAll(List.<Callable<String>>of(this::takeAnHour, this::takeAnHour), 5, MILLISECONDS))
                .hasSize(2)
                .allMatch(Future::isCancelled);
        assertThat(scheduler.invokeAll(List.of(FAILS), 0, MILLISECONDS))
                .hasSize(1)
                .allMatch(Future::isCancelled);
        assertThat(Thread.interrupted()).isFalse();
    }

    @Test
    void invokeAnyGivesTheFirstSuccessOrAFailureOrATimeout() throws Exception {
        assertThat(scheduler.invokeAny(List.of(FAILS, () -> "second", this::takeAnHour)))
                .isEqualTo("second");
        assertThat(scheduler.invokeAny(List.of(FAILS, () -> "second"), 1, HOURS))
                .isEqualTo("second");
        assertThatThrownBy(() -> scheduler.invokeAny(List.of(FAILS, FAILS)))
                .isInstanceOf(ExecutionException.class)
                .cause()
                .isSameAs(BROKEN);
        assertThatThrownBy(() -> scheduler.invokeAny(List.of(FAILS, this::takeAnHour), 5, MILLISECONDS))
                .isInstanceOf(TimeoutException.class);
    }

    @Test
    void shutdownRunsDelayedTasksCancelsPeriodicOnesAndRejectsNewOnes() throws Exception {
        Future<?> periodic = scheduler.scheduleAtFixedRate(NOTHING, 1, 1, HOURS);
        scheduler.schedule(() -> log.add("delayed"), 5, MILLISECONDS);
        assertThat(List.of(
                        scheduler.isShutdown(), scheduler.isTerminated(), scheduler.awaitTermination(1, MILLISECONDS)))
                .containsOnly(false);

        scheduler.shutdown();

        assertThat(List.of(
                        scheduler.isShutdown(),
                        scheduler.awaitTermination(1, HOURS),
                        scheduler.isTerminated(),
                        periodic.isCancelled()))
                .containsOnly(true);
        assertThat(log).containsExactly("delayed");
        assertThatThrownBy(() -> scheduler.execute(NOTHING)).isInstanceOf(RejectedExecutionException.class);
        assertThatThrownBy(() -> scheduler.schedule(NOTHING, 1, HOURS)).isInstanceOf(RejectedExecutionException.class);
        assertThatThrownBy(() -> scheduler.invokeAll(List.of(FAILS))).isInstanceOf(RejectedExecutionException.class);
    }

    @Test
    void aPendingTaskDelaysTermination() throws Exception {
        scheduler.schedule(NOTHING, 1, HOURS);
        scheduler.shutdown();

        assertThat(scheduler.awaitTermination(1, MILLISECONDS)).isFalse();
    }

    @Test
    void aPeriodicTaskThatShutsTheSchedulerDownIsCancelled() throws Exception {
        Future<?> task = scheduler.scheduleWithFixedDelay(scheduler::shutdown, 1, 1, MILLISECONDS);

        assertThat(scheduler.awaitTermination(Long.MAX_VALUE, DAYS)).isTrue();
        assertThat(task.isCancelled()).isTrue();
    }

    @Test
    void shutdownNowReturnsThePendingTasksUncancelled() throws Exception {
        Future<?> once = scheduler.schedule(NOTHING, 1, HOURS);
        Future<?> periodic = scheduler.scheduleAtFixedRate(NOTHING, 2, 1, HOURS);

        assertThat(new ArrayList<Object>(scheduler.shutdownNow())).containsExactly(once, periodic);
        assertThat(List.of(once.isDone(), periodic.isDone())).containsOnly(false);
        assertThat(scheduler.awaitTermination(1, HOURS)).isTrue();
    }

    @Test
    void shutdownNowInterruptsTheRunningTaskAndReturnsWhatItSubmitted() throws Exception {
        Future<String> task = scheduler.submit(() -> {
            scheduler.execute(NOTHING);
            log.add(scheduler.shutdownNow().size() + " returned");
            return takeAnHour();
        });

        assertThatThrownBy(task::get).hasCauseInstanceOf(InterruptedException.class);
        assertThat(log).containsExactly("1 returned");
        assertThat(Thread.interrupted()).isFalse();
    }

    @Test
    void aBatchRunsToItsEndAfterAShutdown() throws Exception {
        List<Future<Object>> futures = scheduler.invokeAll(List.of(
                Executors.callable(() -> {
                    while (scheduler instanceof ThreadPoolExecutor real
                            && real.getQueue().isEmpty()) {
                        Thread.onSpinWait();
                    }
                    scheduler.shutdown();
                }),
                () -> "second"));

        assertThat(futures.get(1).get()).isEqualTo("second");
    }

    @Test
    @EnabledForJreRange(min = JRE.JAVA_19)
    void closeRunsDelayedTasksCancelsPeriodicOnesAndWaitsForTheEnd() throws Exception {
        Future<?> periodic = scheduler.scheduleAtFixedRate(NOTHING, 1, 1, HOURS);
        scheduler.schedule(
                () -> {
                    sleep(Duration.ofMillis(5));
                    return log.add("delayed");
                },
                5,
                MILLISECONDS);

        ((AutoCloseable) scheduler).close();

        assertThat(List.of(scheduler.isTerminated(), periodic.isCancelled())).containsOnly(true);
        assertThat(log).containsExactly("delayed");
    }

    @Test
    @EnabledForJreRange(min = JRE.JAVA_19)
    void anInterruptedCloseStopsTheTasksAndKeepsTheInterrupt() throws Exception {
        scheduler.schedule(() -> log.add("ran"), 1, HOURS);
        Thread.currentThread().interrupt();

        ((AutoCloseable) scheduler).close();

        assertThat(List.of(Thread.interrupted(), scheduler.isTerminated())).containsOnly(true);
        assertThat(log).isEmpty();
    }

    String takeAnHour() throws InterruptedException {
        sleep(Duration.ofHours(1));
        return "late";
    }
}
