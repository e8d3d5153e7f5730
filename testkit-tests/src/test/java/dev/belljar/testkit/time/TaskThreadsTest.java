package dev.belljar.testkit.time;

import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.fail;

import dev.belljar.Deterministic;
import dev.belljar.console.CapturedConsole;
import dev.belljar.console.WithConsole;
import dev.belljar.leaks.DetectLeaks;
import dev.belljar.testkit.ControlledTime;
import dev.belljar.testkit.InEachMode;
import dev.belljar.testkit.Mode;
import dev.belljar.testkit.Outcome;
import dev.belljar.testkit.Printed;
import dev.belljar.time.TestClock;
import dev.belljar.time.WithClock;
import java.time.Duration;
import java.time.Instant;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** The threads of {@code newScheduler()} belong to their test. */
@SuppressWarnings("FutureReturnValueIgnored")
class TaskThreadsTest {

    private static final Set<Thread> THREADS = ConcurrentHashMap.newKeySet();

    @BeforeEach
    void forgetThreads() {
        THREADS.clear();
    }

    @InEachMode
    void noThreadOutlivesItsTestAndNoLeakIsFound(Mode mode) {
        Outcome outcome = mode.run(LeavesTasksBehind.class);

        assertThat(outcome.passed()).isEqualTo(4);
        assertThat(outcome.failure()).hasMessage("broken");
        assertThat(THREADS).hasSize(5 * 6).noneMatch(Thread::isAlive);
    }

    @WithClock
    @DetectLeaks
    static class LeavesTasksBehind {
        @RepeatedTest(4)
        void passes(TestClock clock) {
            ScheduledExecutorService scheduler = clock.newScheduler();
            Future<?> distant = scheduler.schedule(() -> {}, 1, DAYS);
            start(scheduler, distant::get);
            start(scheduler, new LinkedBlockingQueue<>()::take);
            start(scheduler, () -> clock.await(new CompletableFuture<>()));
            start(scheduler, () -> {
                while (true) {
                    try {
                        clock.sleep(Duration.ofSeconds(1));
                    } catch (InterruptedException swallowed) {
                        // As careless loops do.
                    }
                }
            });
            start(scheduler, () -> {
                try {
                    return new LinkedBlockingQueue<>().take();
                } finally {
                    new CountDownLatch(1).await();
                }
            });
            start(scheduler, () -> "idle");
            clock.advance(Duration.ofSeconds(3));
        }

        @Test
        void fails(TestClock clock) {
            passes(clock);
            fail("broken");
        }
    }

    @InEachMode
    void aTestIsNotBlamedForTheThreadsOfItsClassesClock(Mode mode) {
        mode.run(OnlyTheMethodIsWatched.class).assertPassed(1);

        assertThat(THREADS).hasSize(1).noneMatch(Thread::isAlive);
    }

    static class OnlyTheMethodIsWatched {
        @WithClock
        static TestClock clock;

        @Test
        @DetectLeaks
        void test() {
            start(clock.newScheduler(), new LinkedBlockingQueue<>()::take);
        }
    }

    @InEachMode
    void aWaitingTaskOfAClockThatNoTestOwnsIsALeakWithItsOwnFix(Mode mode) {
        try {
            assertThat(mode.run(OwnClock.class).failure())
                    .hasMessageContaining("if the clock is from TestClock.at, call shutdownNow()");
        } finally {
            OwnClock.scheduler.shutdownNow();
        }
    }

    @DetectLeaks
    static class OwnClock {
        static ScheduledExecutorService scheduler;

        @Test
        void test() {
            scheduler = TestClock.at(Instant.EPOCH).newScheduler();
            scheduler.submit(new LinkedBlockingQueue<>()::take);
        }
    }

    @InEachMode
    void aTaskThatCannotBeEndedFailsItsTest(Mode mode) {
        CompletableFuture<String> never = new CompletableFuture<>();
        Joins.future = never;
        try {
            assertThat(mode.run(Joins.class).failures())
                    .singleElement()
                    .satisfies(
                            failure -> assertThat(failure)
                                    .hasStackTraceContaining("get() in place of join()")
                                    .hasStackTraceContaining(
                                            "is blocked outside the timeline in CompletableFuture.join, called from TaskThreadsTest$Joins"));
        } finally {
            never.complete("");
        }
    }

    @WithClock
    static class Joins {
        static CompletableFuture<String> future;

        @Test
        void test(TestClock clock) {
            clock.newScheduler().submit(() -> future.join());
        }
    }

    @InEachMode
    void tasksSeeTheirTestsPropertiesAndConsole(Mode mode) {
        mode.run(SeesItsTest.class, ClockOfTheClass.class).assertPassed(11);
        assertThat(THREADS).isNotEmpty().noneMatch(Thread::isAlive);
    }

    @Deterministic
    @WithConsole
    static class SeesItsTest {
        @RepeatedTest(8)
        void test(TestClock clock, CapturedConsole console, RepetitionInfo run) {
            System.setProperty("task.owner", "run " + run.getCurrentRepetition());
            clock.newScheduler().schedule(() -> System.out.print(System.getProperty("task.owner")), 1, SECONDS);

            clock.runUntilIdle();

            assertThat(console.out()).isEqualTo("run " + run.getCurrentRepetition());
        }
    }

    @Deterministic
    @WithConsole
    @DetectLeaks
    @Execution(ExecutionMode.SAME_THREAD)
    static class ClockOfTheClass {
        @WithClock
        static TestClock clock;

        @RepeatedTest(3)
        void test(CapturedConsole console, RepetitionInfo run) {
            System.setProperty("task.owner", "run " + run.getCurrentRepetition());
            if (run.getCurrentRepetition() == 1) {
                start(clock.newScheduler(), () -> {
                    while (true) {
                        clock.sleep(Duration.ofSeconds(1));
                        System.out.print(System.getProperty("task.owner"));
                    }
                });
            }

            clock.advance(Duration.ofSeconds(1));

            assertThat(console.out()).isEqualTo("run " + run.getCurrentRepetition());
        }
    }

    @InEachMode
    void aTimeoutEndsATestWhoseTaskSpins(Mode mode) {
        Printed.by(() -> assertThat(mode.run(Spins.class).failure())
                .isInstanceOf(TimeoutException.class)
                .hasStackTraceContaining("Interrupted while waiting for the task from TaskThreadsTest"));
        assertThat(THREADS).hasSize(1).noneMatch(Thread::isAlive);
    }

    /** The timeout may come before the task has begun. The clock then waits for it, since no real time passes until then. */
    @WithClock
    static class Spins {
        @RegisterExtension
        static final ControlledTime REAL_TIME = new ControlledTime();

        @Test
        @Timeout(value = 100, unit = MILLISECONDS)
        void test(TestClock clock) {
            start(clock.newScheduler(), () -> {
                REAL_TIME.hurry();
                while (!Thread.currentThread().isInterrupted()) {
                    Thread.onSpinWait();
                }
                return null;
            });
        }
    }

    @InEachMode
    void aSchedulerRejectsTasksOnceItsTestHasEnded(Mode mode) {
        mode.run(KeepsScheduler.class).assertPassed(1);

        assertThat(KeepsScheduler.scheduler.isTerminated()).isTrue();
        assertThatThrownBy(() -> KeepsScheduler.scheduler.execute(() -> {}))
                .isInstanceOf(RejectedExecutionException.class)
                .hasMessageContaining("The test that owns the clock has ended");
    }

    @WithClock
    static class KeepsScheduler {
        static ScheduledExecutorService scheduler;

        @Test
        void test(TestClock clock) {
            scheduler = clock.newScheduler();
            scheduler.scheduleAtFixedRate(() -> {}, 1, 1, SECONDS);
        }
    }

    private static void start(ScheduledExecutorService scheduler, Callable<?> task) {
        scheduler.submit(() -> {
            THREADS.add(Thread.currentThread());
            return task.call();
        });
    }
}
