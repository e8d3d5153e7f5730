package dev.belljar.time.internal.scheduler;

import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.belljar.time.TestClock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Tasks that sleep lie on top of each other on one thread. */
@Timeout(60)
@SuppressWarnings("FutureReturnValueIgnored")
class SleepingTasksTest {

    private final TestClock clock = TestClock.at(Instant.EPOCH);
    private final ScheduledExecutorService scheduler = clock.scheduler();
    private final List<String> log = new ArrayList<>();

    @Test
    void aCancelInterruptsItsOwnTaskAndNotTheOneOnTop() {
        Future<?> lower = scheduler.schedule(() -> sleep("lower", 60), 0, SECONDS);
        scheduler.schedule(() -> sleep("upper", 60), 1, SECONDS);
        scheduler.schedule(() -> lower.cancel(true), 2, SECONDS);

        clock.runUntilIdle();

        assertThat(log).containsExactly("upper woke", "lower interrupted");
        assertThat(Thread.interrupted()).isFalse();
    }

    @Test
    void shutdownNowInterruptsThemAll() {
        scheduler.schedule(() -> sleep("lower", 60), 0, SECONDS);
        scheduler.schedule(() -> sleep("upper", 60), 1, SECONDS);
        scheduler.schedule(scheduler::shutdownNow, 2, SECONDS);

        clock.runUntilIdle();

        assertThat(log).containsExactly("upper interrupted", "lower interrupted");
        assertThat(clock.instant()).isEqualTo(Instant.ofEpochSecond(2));
        assertThat(Thread.interrupted()).isFalse();
    }

    @Test
    void aTimedCallTimesOutThoughItsTaskSleptToTheEnd() throws Exception {
        assertThatThrownBy(() ->
                        scheduler.schedule(() -> sleep("first", 60), 0, SECONDS).get(1, SECONDS))
                .isInstanceOf(TimeoutException.class);

        scheduler.schedule(() -> sleep("second", 60), 0, SECONDS);
        scheduler.shutdown();
        assertThat(scheduler.awaitTermination(1, SECONDS)).isFalse();
    }

    @Test
    void aTimedCallSucceedsThoughAnotherTaskSleptPastItsDeadline() throws Exception {
        scheduler.schedule(() -> sleep("bystander", 60), 0, SECONDS);

        assertThat(scheduler.schedule(() -> "in time", 1, SECONDS).get(2, SECONDS))
                .isEqualTo("in time");
    }

    @Test
    void anEndlessLoopOfSleepsFails() {
        Future<?> loop = scheduler.submit(() -> {
            while (true) {
                clock.sleep(Duration.ofSeconds(1));
            }
        });

        assertThatThrownBy(loop::get).hasMessageContaining("Run an endless loop on a thread of its own");
    }

    @Test
    void anInterruptEndsALongAdvance() {
        scheduler.scheduleAtFixedRate(() -> {}, 1, 1, SECONDS);
        scheduler.schedule(() -> {}, Long.MAX_VALUE, DAYS);
        Thread.currentThread().interrupt();

        assertThatThrownBy(clock::runUntilIdle).hasMessageStartingWith("Interrupted while moving time");
        assertThatThrownBy(() -> clock.advance(Duration.ofDays(100_000)))
                .hasMessageStartingWith("Interrupted while moving time");
        assertThat(Thread.interrupted()).isTrue();
        assertThatThrownBy(clock::runUntilIdle).hasMessageStartingWith("runUntilIdle gives up");
    }

    @Test
    void beyondTwoHundredSleepersTheRestStartLate() {
        List<Long> starts = new ArrayList<>();
        for (int i = 0; i < 202; i++) {
            scheduler.schedule(
                    () -> {
                        starts.add(clock.instant().getEpochSecond());
                        sleep("task", 1);
                    },
                    0,
                    SECONDS);
        }

        clock.runUntilIdle();

        assertThat(starts.subList(199, 202)).containsExactly(0L, 1L, 1L);
        assertThat(log).hasSize(202).containsOnly("task woke");
    }

    @Test
    void whatATaskSubmittedRunsBeforeItMovesTimeAndAfterItEnds() {
        Consumer<String> submit = name ->
                scheduler.execute(() -> log.add(name + " at " + clock.instant().getEpochSecond()));
        scheduler.schedule(
                () -> {
                    submit.accept("before advance");
                    clock.advance(Duration.ofSeconds(1));
                    submit.accept("before idle");
                    scheduler.schedule(() -> {}, 1, SECONDS);
                    clock.runUntilIdle();
                    submit.accept("at the end");
                },
                0,
                SECONDS);

        clock.advance(Duration.ZERO);

        assertThat(log).containsExactly("before advance at 0", "before idle at 1", "at the end at 2");
    }

    @Test
    void anInterruptedThreadCannotSleepEvenForNoTime() {
        Thread.currentThread().interrupt();

        sleep("test", 0);

        assertThat(log).containsExactly("test interrupted");
    }

    @Test
    void shutdownNowInABulkInvocationCancelsItsRest() throws Exception {
        List<Future<Object>> futures = scheduler.invokeAll(List.of(scheduler::shutdownNow, () -> log.add("ran")));

        assertThat(futures).map(Future::isCancelled).containsExactly(false, true);
    }

    @Test
    void futuresOfTwoClocksCompareByTheirDelays() {
        TestClock other = TestClock.at(Instant.EPOCH);
        other.advance(Duration.ofHours(1));

        assertThat(other.scheduler().schedule(() -> 1, 1, SECONDS).compareTo(scheduler.schedule(() -> 1, 2, SECONDS)))
                .isNegative();
        assertThat(scheduler.schedule(() -> 1, 2, SECONDS).compareTo(scheduler.schedule(() -> 1, 2, SECONDS)))
                .isNegative();
    }

    private void sleep(String name, int seconds) {
        try {
            clock.sleep(Duration.ofSeconds(seconds));
            log.add(name + " woke");
        } catch (InterruptedException e) {
            log.add(name + " interrupted");
        }
    }
}
