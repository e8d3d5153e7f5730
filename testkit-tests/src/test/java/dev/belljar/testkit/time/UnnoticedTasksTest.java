package dev.belljar.testkit.time;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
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
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledExecutorService;
import org.junit.jupiter.api.Test;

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
