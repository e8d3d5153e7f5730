package dev.belljar.time.internal.scheduler;

import static java.util.concurrent.TimeUnit.HOURS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.MINUTES;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.Test;

/** What a {@link ScheduledExecutorService} with enough threads does beyond {@link SchedulerContract}: its tasks may block. */
@SuppressWarnings("FutureReturnValueIgnored")
abstract class ThreadPoolContract extends SchedulerContract {

    private final CountDownLatch started = new CountDownLatch(1);

    /** Lets the scheduler run so many tasks at once. */
    abstract void allowThreads(int count);

    @Test
    void aTaskRunsOnAnotherThreadAndKeepsItsInterruptToItself() throws Exception {
        Thread worker = scheduler
                .submit(() -> {
                    Thread.currentThread().interrupt();
                    return Thread.currentThread();
                })
                .get();

        assertThat(worker).isNotSameAs(Thread.currentThread());
        assertThat(Thread.interrupted()).isFalse();
        assertThat(scheduler.submit(Thread::interrupted).get()).isFalse();
    }

    @Test
    void aTaskWithNoDelayRunsUnasked() throws Exception {
        scheduler.schedule(started::countDown, 0, SECONDS);

        assertThat(started.await(30, SECONDS)).isTrue();
    }

    @Test
    void aTimedGetOnASlowTaskTimesOutLongBeforeTheTaskEnds() {
        long start = nanoTime();
        Future<String> slow = scheduler.submit(this::takeAnHour);

        assertThatThrownBy(() -> slow.get(5, MILLISECONDS)).isInstanceOf(TimeoutException.class);
        assertThat(Duration.ofNanos(nanoTime() - start)).isBetween(Duration.ofMillis(5), Duration.ofMinutes(30));
        assertThat(slow.isDone()).isFalse();
    }

    @Test
    void aCancelInterruptsATaskThatSleeps() throws Exception {
        Future<?> task = scheduler.submit(this::sleepUntilInterrupted);
        started.await();

        assertThat(task.cancel(true)).isTrue();

        scheduler.shutdown();
        assertThat(scheduler.awaitTermination(10, MINUTES)).isTrue();
        assertThat(log).containsExactly("interrupted");
    }

    @Test
    void aCancelWithNoInterruptLeavesTheTaskRunning() throws Exception {
        Future<?> task = scheduler.submit(this::sleepUntilInterrupted);
        started.await();

        assertThat(task.cancel(false)).isTrue();

        scheduler.shutdown();
        assertThat(scheduler.awaitTermination(5, MILLISECONDS)).isFalse();
        assertThat(log).isEmpty();
    }

    @Test
    void aLibraryCanCancelItsOwnFutureInsideATask() throws Exception {
        FutureTask<?> wrapped = new FutureTask<>(this::sleepUntilInterrupted, null);
        Future<?> task = scheduler.submit(wrapped);
        started.await();

        wrapped.cancel(true);

        task.get(10, MINUTES);
        assertThat(log).containsExactly("interrupted");
    }

    @Test
    void aTaskCanWaitForTheCallerOnAQueue() throws Exception {
        BlockingQueue<String> queue = new SynchronousQueue<>();
        Future<String> task = scheduler.submit(queue::take);

        queue.put("item");

        assertThat(task.get()).isEqualTo("item");
    }

    @Test
    void shutdownNowInterruptsATaskThatWaitsOnALatch() throws Exception {
        Future<Boolean> task = scheduler.submit(() -> {
            started.countDown();
            return new CountDownLatch(1).await(1, HOURS);
        });
        started.await();

        assertThat(scheduler.shutdownNow()).isEmpty();

        assertThatThrownBy(task::get).hasCauseInstanceOf(InterruptedException.class);
        assertThat(scheduler.awaitTermination(10, MINUTES)).isTrue();
    }

    @Test
    void theTasksOfInvokeAllRunAtTheSameTime() throws Exception {
        allowThreads(3);
        CyclicBarrier barrier = new CyclicBarrier(3);
        Callable<Integer> meet = barrier::await;

        assertThat(scheduler.invokeAll(List.of(meet, meet, meet)))
                .map(Future::get)
                .containsExactlyInAnyOrder(0, 1, 2);
    }

    @Test
    void invokeAnyGivesTheQuickestAndCancelsTheRest() throws Exception {
        allowThreads(2);

        assertThat(scheduler.<String>invokeAny(List.of(this::takeAnHour, () -> {
                    sleep(Duration.ofMillis(1));
                    return "quick";
                })))
                .isEqualTo("quick");

        scheduler.shutdown();
        assertThat(scheduler.awaitTermination(10, MINUTES)).isTrue();
    }

    @Test
    void aTaskCanWaitForALaterOneInEitherWay() throws Exception {
        allowThreads(2);

        Future<String> task = scheduler.submit(() -> {
            CompletableFuture<String> joined = new CompletableFuture<>();
            scheduler.schedule(() -> joined.complete("joined"), 1, MILLISECONDS);
            return joined.join()
                    + scheduler.schedule(() -> " and got", 1, MILLISECONDS).get();
        });

        assertThat(task.get()).isEqualTo("joined and got");
    }

    @Test
    void aTimedGetOnTasksInADeadlockTimesOutAndACancelEndsIt() {
        allowThreads(2);
        CompletableFuture<Future<?>> other = new CompletableFuture<>();
        Future<?> first = scheduler.submit(() -> other.get().get());
        Future<?> second = scheduler.submit(() -> first.get());
        other.complete(second);

        assertThatThrownBy(() -> first.get(5, MILLISECONDS)).isInstanceOf(TimeoutException.class);
        second.cancel(true);
        assertThatThrownBy(first::get).hasCauseInstanceOf(CancellationException.class);
    }

    private void sleepUntilInterrupted() {
        started.countDown();
        try {
            takeAnHour();
        } catch (InterruptedException e) {
            log.add("interrupted");
        }
    }
}
