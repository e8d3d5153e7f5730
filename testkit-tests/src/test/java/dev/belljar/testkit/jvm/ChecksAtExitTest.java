package dev.belljar.testkit.jvm;

import static dev.belljar.testkit.Outcome.noteOf;
import static dev.belljar.testkit.jvm.Seen.results;
import static dev.belljar.testkit.jvm.Seen.thrownBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.belljar.jvm.InOwnJvm;
import dev.belljar.network.WithoutNetwork;
import dev.belljar.testkit.Mode;
import dev.belljar.testkit.Outcome;
import dev.belljar.testkit.Printed;
import dev.belljar.time.TestClock;
import dev.belljar.time.WithClock;
import java.net.InetAddress;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.Timeout;

/** An exit with the expected status is not enough for a test to pass. */
@Tag("forks")
@Tag("jdk-version")
@SuppressWarnings({"SystemExitOutsideMain", "FutureReturnValueIgnored"})
class ChecksAtExitTest {

    @Test
    void theChecksOfEachFeatureRunAtTheExit() {
        Outcome outcome = Seen.quietly(Mode.SEQUENTIAL, Unnoticed.class);

        assertThat(results(outcome))
                .containsExactlyInAnyOrder(
                        "task FAILED",
                        "taskBeforeAnotherExits FAILED",
                        "connection FAILED",
                        "collected SUCCESSFUL",
                        "ofClass FAILED");
        assertThat(List.of("task", "taskBeforeAnotherExits", "ofClass"))
                .allSatisfy(test -> assertThat(thrownBy(outcome, test))
                        .hasMessageContaining("nobody collected its exception")
                        .hasCauseInstanceOf(NumberFormatException.class));
        assertThat(thrownBy(outcome, "connection")).hasMessageContaining("refused a connection to");
        assertThat(noteOf(thrownBy(outcome, "task"))).contains("Unnoticed#task", "clock");
    }

    @InOwnJvm(exitStatus = 0)
    @WithClock
    static class Unnoticed {
        @Test
        void task(TestClock clock) {
            clock.scheduler().submit(() -> Integer.parseInt("ten"));
            System.exit(0);
        }

        @Test
        void taskBeforeAnotherExits(TestClock clock) {
            ScheduledExecutorService scheduler = clock.newScheduler();
            scheduler.submit(() -> Integer.parseInt("ten"));
            scheduler.execute(() -> System.exit(0));
        }

        @Test
        @WithoutNetwork(allowLoopback = false)
        void connection() {
            assertThatThrownBy(() -> new Socket(InetAddress.getLoopbackAddress(), 1).close())
                    .isInstanceOf(AssertionError.class);
            System.exit(0);
        }

        @Test
        void collected(TestClock clock) {
            clock.scheduler().submit(() -> Integer.parseInt("ten"));
            assertThat(clock.takeFailures()).hasSize(1);
            System.exit(0);
        }

        @Nested
        class Inner {
            @BeforeAll
            static void setUp(TestClock clock) {
                clock.scheduler().submit(() -> Integer.parseInt("ten"));
            }

            @Test
            void ofClass() {
                System.exit(0);
            }
        }
    }

    @Test
    void aHaltPassesWithAWarningIfItHasCutOffACheck() {
        Printed printed = Printed.by(() -> Mode.SEQUENTIAL.run(Halts.class).assertPassed(2));

        assertThat(printed.out() + printed.err())
                .containsOnlyOnce(
                        "the child JVM halted, so a failed task of the clock or a refused connection would have gone unnoticed")
                .contains("Halts.guarded");
    }

    static class Halts {
        @Test
        @InOwnJvm(exitStatus = 0)
        void plain() {
            Runtime.getRuntime().halt(0);
        }

        @Test
        @InOwnJvm(exitStatus = 0)
        @WithoutNetwork
        void guarded() {
            Runtime.getRuntime().halt(0);
        }
    }

    @Test
    void anExitCountsOnlyIfNoEarlierTestCanBeBehindIt() {
        Outcome outcome = Seen.quietly(Mode.SEQUENTIAL, Threads.class);

        assertThat(results(outcome))
                .containsExactly("a FAILED", "b FAILED", "c SUCCESSFUL", "d ABORTED", "e FAILED", "f SUCCESSFUL");
        assertThat(thrownBy(outcome, "b"))
                .hasMessageStartingWith(
                        "@InOwnJvm on Threads: the child JVM exited with status 3 during the test. The thread"
                                + " \"late\" called exit, and the earlier test ChecksAtExitTest$Threads#a has started that thread.");
        assertThat(thrownBy(outcome, "e"))
                .hasMessageContaining(
                        "called exit, which all tests share, and an earlier test has ended without its exit.");
    }

    @InOwnJvm(exitStatus = 3)
    @TestMethodOrder(MethodOrderer.MethodName.class)
    static class Threads {
        static final Semaphore NEXT_TEST = new Semaphore(0);

        static void exitInNextTest() {
            NEXT_TEST.acquireUninterruptibly();
            System.exit(3);
        }

        static void neverExit() {
            NEXT_TEST.release();
            new Semaphore(0).acquireUninterruptibly();
        }

        @Test
        void a() {
            new Thread(Threads::exitInNextTest, "late").start();
        }

        @Test
        void b() {
            neverExit();
        }

        @Test
        void c() {
            new Thread(Threads::exitInNextTest, "own").start();
            neverExit();
        }

        @Test
        void d() {
            ForkJoinPool.commonPool().execute(Threads::exitInNextTest);
            Assumptions.abort();
        }

        @Test
        void e() {
            neverExit();
        }

        @Test
        void f() {
            ForkJoinPool.commonPool().execute(Threads::exitInNextTest);
            neverExit();
        }
    }

    @Test
    void anExitThatAnswersTheInterruptOfATimeoutIsTooLate() {
        Outcome outcome = Seen.quietly(Mode.SEQUENTIAL, Late.class);

        assertThat(results(outcome))
                .containsExactlyInAnyOrder("exits FAILED", "haltsOnAnotherThread FAILED", "inTime SUCCESSFUL");
        assertThat(thrownBy(outcome, "exits"))
                .isInstanceOf(TimeoutException.class)
                .hasMessage("Late.exits timed out after 3 s, before its exit.");
    }

    @InOwnJvm(exitStatus = 1)
    static class Late {
        static int awaitInterrupt() {
            try {
                new Semaphore(0).acquire();
                return 0;
            } catch (InterruptedException e) {
                return 1;
            }
        }

        @Test
        @Timeout(3)
        void exits() {
            System.exit(awaitInterrupt());
        }

        @Test
        @Timeout(value = 3, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
        void haltsOnAnotherThread() {
            Runtime.getRuntime().halt(awaitInterrupt());
        }

        @Test
        @Timeout(600)
        void inTime() {
            System.exit(1);
        }
    }

    @Test
    void aCrashIsNoExitWhereverItsReportGoes() {
        assertThat(Seen.quietly(Mode.SEQUENTIAL, Crashes.class).failure())
                .hasMessageStartingWith("@InOwnJvm on Crashes: the child JVM crashed during the test.\n");
    }

    @InOwnJvm(
            args = {
                "-Xmx48m",
                "-XX:+CrashOnOutOfMemoryError",
                "-XX:+ErrorFileToStderr",
                "-XX:+SuppressFatalErrorMessage"
            },
            exitStatus = 1)
    static class Crashes {
        @Test
        void test() {
            assertEquals(0, new long[20_000_000].length);
        }
    }

    @Test
    void theCallerIsShownOnAVirtualThreadToo() {
        assumeTrue(Runtime.version().feature() >= 21);

        Throwable failure = Seen.quietly(Mode.SEQUENTIAL, Virtual.class).failure();

        assertThat(failure).hasMessageContaining("A thread without a name called exit");
        assertThat(failure.getStackTrace())
                .extracting(StackTraceElement::getMethodName)
                .startsWith("exit", "exit", "leave");
    }

    @InOwnJvm
    static class Virtual {
        static void leave() {
            System.exit(3);
        }

        @Test
        void test() throws ReflectiveOperationException, InterruptedException {
            Runnable leave = Virtual::leave;
            ((Thread) Thread.class
                            .getMethod("startVirtualThread", Runnable.class)
                            .invoke(null, leave))
                    .join();
        }
    }
}
