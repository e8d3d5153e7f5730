package dev.belljar.testkit.time;

import static java.util.concurrent.TimeUnit.HOURS;
import static java.util.concurrent.TimeUnit.MINUTES;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.google.common.util.concurrent.Futures;
import com.google.common.util.concurrent.MoreExecutors;
import dev.belljar.testkit.InEachMode;
import dev.belljar.testkit.Mode;
import dev.belljar.testkit.Outcome;
import dev.belljar.time.TestClock;
import dev.belljar.time.WithClock;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.Timeout;

@SuppressWarnings("FutureReturnValueIgnored")
class SchedulerExtensionTest {

    @InEachMode
    void anUncollectedExceptionFailsTheTest(Mode mode) {
        assertThat(mode.run(Uncollected.class).failure())
                .hasMessageContainingAll(
                        "The task from SchedulerExtensionTest$Uncollected.test(SchedulerExtensionTest.java:",
                        "NumberFormatException",
                        "at 2025-06-17T10:20:31Z",
                        "In all, 2 tasks",
                        "call clock.takeFailures()")
                .hasCauseInstanceOf(NumberFormatException.class)
                .satisfies(failure -> assertThat(failure.getSuppressed())
                        .hasAtLeastOneElementOfType(IndexOutOfBoundsException.class));
    }

    @WithClock
    static class Uncollected {
        @Test
        void test(TestClock clock) {
            clock.scheduler().scheduleAtFixedRate(() -> Integer.parseInt("x"), 1, 1, SECONDS);
            clock.advance(Duration.ofSeconds(5));
            clock.scheduler().execute(() -> Objects.checkIndex(1, 1));
        }
    }

    @InEachMode
    void aCollectedExceptionDoesNot(Mode mode) {
        mode.run(Collected.class).assertPassed(1);
    }

    @WithClock
    static class Collected {
        Future<?> task;

        @Test
        void test(TestClock clock) throws Exception {
            task = clock.scheduler().submit(() -> Integer.parseInt("x"));
            assertThat(clock.scheduler().<Integer>invokeAny(List.of(() -> Integer.parseInt("x"), () -> 1)))
                    .isEqualTo(1);
            assertThat(CompletableFuture.supplyAsync(() -> Integer.parseInt("x"), clock.scheduler()))
                    .isCompletedExceptionally();
        }

        @AfterEach
        void collect() {
            assertThatThrownBy(task::get).hasCauseInstanceOf(NumberFormatException.class);
        }
    }

    @InEachMode
    void anExceptionThatAWrapperHidesPointsToTakeFailures(Mode mode) {
        Outcome outcome = mode.run(BehindGuava.class);

        assertThat(outcome.passed()).isEqualTo(1);
        assertThat(outcome.failure())
                .hasMessageContainingAll("clock.takeFailures()", "not on one that a library has wrapped");
    }

    @WithClock
    static class BehindGuava {
        @Test
        void getsOnly(TestClock clock) {
            Future<?> task = MoreExecutors.listeningDecorator(clock.scheduler())
                    .scheduleAtFixedRate(() -> Integer.parseInt("x"), 1, 1, SECONDS);
            clock.advance(Duration.ofSeconds(1));
            assertThatThrownBy(task::get).hasCauseInstanceOf(NumberFormatException.class);
        }

        @Test
        void takesToo(TestClock clock) {
            getsOnly(clock);
            assertThat(clock.takeFailures()).hasExactlyElementsOfTypes(NumberFormatException.class);
        }
    }

    @InEachMode
    void guavasTimeoutFiresOnTimeAndInterruptsItsTask(Mode mode) {
        mode.run(GuavasTimeout.class).assertPassed(1);
    }

    @WithClock
    static class GuavasTimeout {
        @Test
        void test(TestClock clock) {
            var scheduler = MoreExecutors.listeningDecorator(clock.newScheduler());
            var slow = scheduler.submit(() -> clock.advance(Duration.ofSeconds(10)));

            assertThatThrownBy(() -> clock.await(Futures.withTimeout(slow, Duration.ofSeconds(2), scheduler)))
                    .isInstanceOf(TimeoutException.class);
            clock.runUntilIdle();
            assertThat(clock.nanoTime()).isEqualTo(SECONDS.toNanos(2));
        }
    }

    @InEachMode
    void anEndlessLoopOfSleepsGivesOneMessage(Mode mode) {
        assertThat(mode.run(EndlessLoop.class).failure())
                .hasMessageMatching(
                        "The task from \\S+ has waited 1000000 times in one run, and the call that runs it cannot return"
                                + " before it does. Run an endless loop on a thread of its own, as clock.newScheduler\\(\\) does.");
    }

    @WithClock
    static class EndlessLoop {
        @Test
        void test(TestClock clock) {
            clock.scheduler().submit(() -> {
                while (true) {
                    clock.sleep(Duration.ofSeconds(1));
                }
            });
        }
    }

    @InEachMode
    void theNoteListsPendingTasksAndSleepersAreReleased(Mode mode) {
        assertThat(mode.run(Pending.class).note())
                .contains(
                        "pending: task from SchedulerExtensionTest$Pending.test(",
                        "due in PT30S at 2025-06-17T10:21:30Z, then every PT1M",
                        "pending: 2 more",
                        "sleeping: thread \"poller\"");

        assertThatThrownBy(() -> Pending.sleeper.get(30, SECONDS))
                .cause()
                .isInstanceOf(InterruptedException.class)
                .hasMessageContaining("has ended");
    }

    @WithClock
    static class Pending {
        static FutureTask<?> sleeper;

        @Test
        void test(TestClock clock) {
            clock.scheduler().scheduleAtFixedRate(() -> {}, 1, 1, MINUTES);
            IntStream.range(0, 11).forEach(each -> clock.scheduler().schedule(() -> {}, 1, HOURS));
            clock.advance(Duration.ofSeconds(30));
            sleeper = new FutureTask<>(() -> {
                clock.sleep(Duration.ofDays(1));
                return null;
            });
            new Thread(sleeper, "poller").start();
            clock.awaitSleepers(1);
            fail("broken");
        }
    }

    @InEachMode
    void everyThreadThatRunsTheTestsMethodsMovesTime(Mode mode) {
        mode.run(OwnThreads.class).assertPassed(4);
    }

    @WithClock
    @Timeout(30)
    static class OwnThreads {
        @WithClock
        static TestClock ofClass;

        OwnThreads(TestClock clock) throws InterruptedException {
            clock.sleep(Duration.ofNanos(1));
        }

        @Test
        @Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
        void onASeparateThread(TestClock clock) throws InterruptedException {
            clock.sleep(Duration.ofNanos(1));
            assertThat(clock.nanoTime()).isEqualTo(2);
        }

        @Test
        void withTheClassesClock() throws InterruptedException {
            ofClass.sleep(Duration.ofNanos(1));
            assertThat(ofClass.nanoTime()).isEqualTo(1);
        }

        @TestFactory
        Stream<DynamicTest> dynamic(TestClock clock) {
            return Stream.of("a", "b")
                    .map(name -> dynamicTest(
                            name,
                            () -> assertThat(clock.scheduler()
                                            .schedule(() -> name, 1, HOURS)
                                            .get())
                                    .isEqualTo(name)));
        }
    }
}
