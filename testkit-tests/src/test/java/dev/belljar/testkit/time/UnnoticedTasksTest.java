package dev.belljar.testkit.time;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.belljar.testkit.InEachMode;
import dev.belljar.testkit.Mode;
import dev.belljar.testkit.Outcome;
import dev.belljar.time.TestClock;
import dev.belljar.time.WithClock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** What the end of a test finds among the tasks of {@code newScheduler()}. */
@SuppressWarnings("FutureReturnValueIgnored")
class UnnoticedTasksTest {

    @InEachMode
    void anUncollectedExceptionFailsTheTestEvenIfTheTaskHasJustBeenWoken(Mode mode) {
        assertThat(mode.run(FailsWhenWoken.class).failure())
                .hasMessageContaining("nobody collected")
                .hasCauseInstanceOf(NumberFormatException.class);
    }

    @WithClock
    static class FailsWhenWoken {
        @Test
        void test(TestClock clock) {
            BlockingQueue<String> queue = new LinkedBlockingQueue<>();
            clock.newScheduler().submit(() -> Integer.parseInt(queue.take()));
            queue.add("x");
        }
    }

    /** The manual names these wrappers. */
    @InEachMode
    void aWrapperThatCatchesTheFailureKeepsItUntilTheTestAsksForIt(Mode mode) {
        mode.run(Wrapped.class).assertPassed(1);
    }

    @WithClock
    static class Wrapped {
        @Test
        void test(TestClock clock) throws InterruptedException {
            ScheduledExecutorService scheduler = clock.newScheduler();
            CompletionService<Integer> service = new ExecutorCompletionService<>(scheduler);
            FutureTask<Integer> own = new FutureTask<>(() -> Integer.parseInt("ten"));
            scheduler.execute(own);
            List<Future<Integer>> futures = List.of(
                    CompletableFuture.supplyAsync(() -> Integer.parseInt("ten"), scheduler),
                    service.submit(() -> Integer.parseInt("ten")),
                    own);

            assertThat(clock.takeFailures()).isEmpty();
            futures.forEach(
                    future -> assertThatThrownBy(() -> clock.await(future)).isInstanceOf(NumberFormatException.class));
        }
    }

    @Test
    @Tag("jdk-version")
    void aTaskThatWaitsForAClassLetsItsInitialiserSleepOn() {
        Mode.SEQUENTIAL.run(NeedsSlowClass.class).assertPassed(1);
    }

    @WithClock
    static class NeedsSlowClass {
        static final AtomicReference<TestClock> CLOCK = new AtomicReference<>();

        static class Slow {
            static final String VALUE = load();

            static String load() {
                assertThatCode(() -> CLOCK.get().sleep(Duration.ofMinutes(1))).doesNotThrowAnyException();
                return "loaded";
            }
        }

        @Test
        @Timeout(60)
        void test(TestClock clock) {
            CLOCK.set(clock);
            ScheduledExecutorService scheduler = clock.newScheduler();
            Future<String> first = scheduler.submit(() -> Slow.VALUE);
            Future<String> second = scheduler.submit(() -> Slow.VALUE);

            clock.advance(Duration.ofMinutes(1));

            assertThat(List.of(first, second))
                    .allMatch(Future::isDone)
                    .map(clock::await)
                    .containsOnly("loaded");
        }
    }

    @InEachMode
    void aDeadlockFailsTheTestOnceEvenIfItNeverWaits(Mode mode) {
        Outcome outcome = mode.run(Deadlocks.class);

        assertThat(outcome.passed()).isEqualTo(1);
        assertThat(outcome.failure())
                .hasMessageStartingWith("The test has ended while tasks wait for each other in a deadlock.")
                .satisfies(failure -> assertThat(failure.getMessage().lines()).hasSize(3));
    }

    @WithClock
    static class Deadlocks {
        final List<Future<?>> tasks = new ArrayList<>();

        @Test
        void unnoticed(TestClock clock) {
            ScheduledExecutorService scheduler = clock.newScheduler();
            tasks.add(scheduler.schedule(() -> tasks.get(1).get(), 1, SECONDS));
            tasks.add(scheduler.schedule(() -> tasks.get(0).get(), 1, SECONDS));
            clock.advance(Duration.ofSeconds(5));
        }

        @Test
        void expected(TestClock clock) {
            unnoticed(clock);
            assertThatThrownBy(clock::runUntilIdle).hasMessageContaining("deadlock");
        }
    }
}
