package dev.belljar.testkit.time;

import static java.util.concurrent.TimeUnit.HOURS;
import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.fail;

import com.google.common.util.concurrent.MoreExecutors;
import dev.belljar.testkit.InEachMode;
import dev.belljar.testkit.Mode;
import dev.belljar.testkit.Outcome;
import dev.belljar.time.TestClock;
import dev.belljar.time.WithClock;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** What the failure note says about tasks and schedulers. */
@SuppressWarnings("FutureReturnValueIgnored")
class ClockNoteTest {

    @InEachMode
    void saysWhoShutASchedulerDownAndWhatThatStopped(Mode mode) {
        assertThat(mode.run(SharedScheduler.class).note())
                .containsPattern(
                        "shut down: scheduler\\(\\), by shutdown\\(\\) in ClockNoteTest\\$Component.close\\(\\S+\\) at 2025-06-17T10:20:35Z")
                .contains("stopped by that: task from ClockNoteTest$SharedScheduler.test(");
    }

    record Component(ScheduledExecutorService scheduler) {
        void close() {
            scheduler.shutdown();
        }
    }

    @WithClock
    static class SharedScheduler {
        @Test
        void test(TestClock clock) {
            clock.scheduler().scheduleAtFixedRate(() -> {}, 1, 1, MINUTES);
            clock.advance(Duration.ofSeconds(5));
            new Component(clock.scheduler()).close();
            fail("the other component's task did not run");
        }
    }

    @Test
    void aRejectionSaysWhoShutTheSchedulerDown() {
        ScheduledExecutorService scheduler = TestClock.at(Instant.EPOCH).scheduler();
        new Component(scheduler).close();

        assertThatThrownBy(() -> scheduler.execute(() -> {}))
                .isInstanceOf(RejectedExecutionException.class)
                .hasMessageContainingAll(
                        "It was shut down by ClockNoteTest$Component.close(", "give each a clock.newScheduler()");
    }

    @InEachMode
    void showsTheClockAsItWasBeforeAfterEachTidiedUp(Mode mode) {
        assertThat(mode.run(TidiedUp.class, ClockOfClassTidiedUp.class).failures())
                .hasSize(2)
                .map(Outcome::noteOf)
                .allSatisfy(note -> assertThat(note)
                        .contains(
                                "advanced by PT1S",
                                "pending: task from ",
                                "due in PT59S",
                                "begun: task from ",
                                "sleeps for another PT9S in ClockNoteTest.lambda")
                        .doesNotContain("shut down"));
    }

    @WithClock
    static class TidiedUp {
        ScheduledExecutorService threaded;

        @Test
        void test(TestClock clock) {
            threaded = clock.newScheduler();
            failWithTasks(clock, threaded);
        }

        @AfterEach
        void tidyUp(TestClock clock) {
            clock.scheduler().shutdownNow();
            threaded.shutdownNow();
        }
    }

    static class ClockOfClassTidiedUp {
        @WithClock
        static TestClock clock;

        @Test
        void test() {
            failWithTasks(clock, clock.newScheduler());
        }

        @AfterEach
        void tidyUp() {
            clock.runUntilIdle();
        }
    }

    private static void failWithTasks(TestClock clock, ScheduledExecutorService threaded) {
        clock.scheduler().schedule(() -> {}, 1, MINUTES);
        threaded.submit(() -> {
            clock.sleep(Duration.ofSeconds(10));
            return null;
        });
        clock.advance(Duration.ofSeconds(1));
        fail("broken");
    }

    @InEachMode
    void namesTheTestsOwnLineForEachTaskThatALibrarySchedules(Mode mode) {
        assertThat(mode.run(ThroughALibrary.class).note().lines().filter(line -> line.contains("pending: ")))
                .map(line -> line.replaceFirst(".* from ClockNoteTest\\$ThroughALibrary.(\\w+).*", "$1"))
                .containsExactly("first", "second");
    }

    @WithClock
    static class ThroughALibrary {
        ScheduledExecutorService library;

        @Test
        void test(TestClock clock) {
            library = MoreExecutors.listeningDecorator(clock.newScheduler());
            first();
            second();
            fail("broken");
        }

        void first() {
            library.schedule(() -> {}, 1, HOURS);
        }

        void second() {
            library.schedule(() -> {}, 2, HOURS);
        }
    }
}
