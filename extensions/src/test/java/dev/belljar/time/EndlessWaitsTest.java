package dev.belljar.time;

import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.HOURS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.belljar.time.internal.scheduler.ThreadedScheduler;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@SuppressWarnings("FutureReturnValueIgnored")
class EndlessWaitsTest extends ThreadedTasks {

    private final List<Future<?>> tasks = new ArrayList<>();

    @Test
    void aDeadlockFailsAtOnceAndNamesEachWaitingTask() {
        startDeadlock();

        Throwable error = catchThrowable(tasks.get(2)::get);

        assertThat(error).isInstanceOf(AssertionError.class);
        assertThat(error.getMessage()
                        .replaceAll(" in EndlessWaitsTest.lambda\\S+\\(EndlessWaitsTest.java:\\d+\\)", " here")
                        .lines())
                .containsExactly(
                        "get() on the " + tasks.get(2)
                                + " can never return, because tasks wait for each other in a deadlock."
                                + " Give one of the calls a timeout, or cancel one of the tasks.",
                        "    " + tasks.get(0) + " waits here, in get() on the " + tasks.get(1),
                        "    " + tasks.get(1) + " waits here, in get() on the " + tasks.get(0),
                        "    " + tasks.get(2) + " waits here, in get() on the " + tasks.get(0));
        assertThat(seconds()).isEqualTo(1);
    }

    @Test
    void awaitRunUntilIdleAndCloseFailInADeadlockToo() {
        startDeadlock();

        assertThatThrownBy(clock::runUntilIdle).hasMessageContainingAll("runUntilIdle can never return", "deadlock");
        assertThatThrownBy(() -> clock.await(tasks.get(0))).hasMessageContainingAll("await on the task", "deadlock");
        assertThatThrownBy(((ThreadedScheduler) scheduler)::close)
                .hasMessageContainingAll("close() can never return", "deadlock");
    }

    @Test
    void aDeadlockThatWasNamedFailsNoCallThatDoesNotWaitForIt() {
        startDeadlock();
        assertThatThrownBy(() -> clock.await(new CompletableFuture<>())).hasMessageContaining("deadlock");

        assertThatCode(clock::runUntilIdle).doesNotThrowAnyException();
    }

    @Test
    void aDeadlockMayLeadThroughInvokeAny() {
        Callable<Object> waitsForCaller = () -> tasks.get(0).get();
        tasks.add(scheduler.schedule(() -> scheduler.invokeAny(List.of(waitsForCaller, waitsForCaller)), 1, SECONDS));

        assertThatThrownBy(clock::runUntilIdle).hasMessageContainingAll("deadlock", "in invokeAny");
    }

    @Test
    void oneTaskOfInvokeAnyThatCanEndIsEnough() throws Exception {
        tasks.add(scheduler.schedule(
                () -> scheduler.invokeAny(
                        List.<Callable<Object>>of(() -> tasks.get(0).get(), () -> sleep(5))),
                1,
                SECONDS));
        advance(2);

        assertThatCode(clock.virtualTime()::verifyTaskThreads).doesNotThrowAnyException();
        assertThat(tasks.get(0).get()).isEqualTo(6L);
    }

    @Test
    void aDeadlockMayLeadThroughALock() {
        Lock lock = new ReentrantLock();
        Future<?> holder = scheduler.submit(() -> {
            lock.lockInterruptibly();
            try {
                return scheduler.submit(lock::lock).get();
            } finally {
                lock.unlock();
            }
        });

        assertThatThrownBy(holder::get)
                .hasMessageContainingAll("deadlock", "is blocked outside the timeline in ReentrantLock.lock");
    }

    @Test
    void closeSaysWhatToCallInstead() {
        scheduler.submit(this::sleepInALoop);

        assertThatThrownBy(((ThreadedScheduler) scheduler)::close)
                .hasMessageContainingAll("close() can never return", "call shutdownNow() instead");
    }

    @Test
    void aHeartbeatOrAnIdleWorkerDoesNotHideADeadlock() {
        startDeadlock();
        scheduler.submit(new LinkedBlockingQueue<>()::take);
        assertThatThrownBy(tasks.get(0)::get).hasMessageContaining("deadlock");

        scheduler.scheduleAtFixedRate(() -> {}, 1, 1, SECONDS);
        assertThatThrownBy(tasks.get(0)::get).hasMessageContaining("deadlock");

        scheduler.submit(this::sleepInALoop);
        assertThatThrownBy(tasks.get(0)::get).hasMessageContaining("deadlock");
    }

    @Test
    void aLaterCancelEndsADeadlock() {
        startDeadlock();
        scheduler.scheduleAtFixedRate(() -> {}, 1, 1, SECONDS);
        scheduler.schedule(() -> tasks.get(0).cancel(true), 10, HOURS);

        assertThatThrownBy(tasks.get(1)::get).hasCauseInstanceOf(CancellationException.class);
    }

    @Test
    void aTaskThatWaitsForItselfIsADeadlock() {
        tasks.add(scheduler.schedule(() -> tasks.get(0).get(), 1, SECONDS));

        assertThatThrownBy(tasks.get(0)::get).hasMessageContaining("deadlock");
    }

    @Test
    void callsThatNothingCanEndSayWhy() {
        assertThatThrownBy(() -> scheduler.awaitTermination(Long.MAX_VALUE, DAYS))
                .hasMessageContaining("nobody has called shutdown");
        assertThatThrownBy(scheduler.submit(clock::runUntilIdle)::get).hasMessageContaining("would wait for itself");

        Future<?> removed = scheduler.schedule(() -> {}, 1, SECONDS);
        scheduler.shutdownNow();
        assertThatThrownBy(removed::get).hasMessageContaining("shutdownNow has removed that task");
    }

    @Test
    void anEndlessLoopOfSleepsEndsEachCallThatWaitsForIt() {
        Future<?> loop = scheduler.submit(this::sleepInALoop);

        assertThatThrownBy(clock::runUntilIdle)
                .hasMessageStartingWith(
                        "runUntilIdle can never return: after 1000000 new tasks and sleeps, the task from EndlessWaitsTest.")
                .hasMessageEndingWith("still goes on. Call advance with a duration instead.");
        assertThatThrownBy(loop::get)
                .hasMessageContainingAll("can never return", "sleeps for another PT1S in ThreadedTasks.sleep");
    }

    @Test
    void tasksThatNeverLetTimeMoveAreStopped() {
        assertThatThrownBy(() -> scheduler.execute(this::submitItself))
                .hasMessageContaining("keeps scheduling tasks with no delay");

        assertThatThrownBy(scheduler.submit(() -> {
                    while (true) {
                        sleep(0);
                    }
                })::get)
                .hasMessageContaining("1000000 times while no time passed");
    }

    @Test
    @Tag("slow")
    void oneWaitingTaskTooManyIsAnErrorThatStopsTime() {
        for (int i = 0; i < 100_000; i++) {
            scheduler.schedule(() -> sleep(10), 1, SECONDS);
        }

        assertThatThrownBy(() -> advance(60))
                .hasMessageContainingAll(
                        "cannot start, because 5000 tasks are waiting already",
                        "a clock allows no more",
                        "Let fewer tasks wait at once");
        assertThat(seconds()).isEqualTo(1);
    }

    private void submitItself() {
        scheduler.execute(this::submitItself);
    }

    private void startDeadlock() {
        tasks.add(scheduler.schedule(() -> tasks.get(1).get(), 1, SECONDS));
        tasks.add(scheduler.schedule(() -> tasks.get(0).get(), 1, SECONDS));
        tasks.add(scheduler.schedule(() -> tasks.get(0).get(), 1, SECONDS));
    }
}
