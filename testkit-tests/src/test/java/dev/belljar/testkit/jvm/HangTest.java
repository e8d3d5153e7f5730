package dev.belljar.testkit.jvm;

import static dev.belljar.testkit.Outcome.noteOf;
import static dev.belljar.testkit.jvm.Seen.results;
import static dev.belljar.testkit.jvm.Seen.thrownBy;
import static java.util.concurrent.TimeUnit.HOURS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.belljar.jvm.InOwnJvm;
import dev.belljar.testkit.ControlledTime;
import dev.belljar.testkit.InEachMode;
import dev.belljar.testkit.Mode;
import dev.belljar.testkit.Outcome;
import dev.belljar.testkit.Printed;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.BeforeTestExecutionCallback;
import org.junit.jupiter.api.extension.RegisterExtension;

/**
 * Nothing here races a timeout. The parent's real time passes only once a child has said that it hangs, and JUnit's timeouts are on only
 * in the children, around methods that never return by themselves.
 */
@Tag("forks")
@Tag("junit-version")
@Timeout(120)
class HangTest {

    private static final String TIMEOUT_MODE = "junit.jupiter.execution.timeout.mode";
    private static final String TIMEOUTS_ON = "-D" + TIMEOUT_MODE + "=enabled";

    abstract static class OnControlledTime {
        @RegisterExtension
        static final ControlledTime REAL_TIME = new ControlledTime();
    }

    @InEachMode
    void aHangFailsItsOwnTest(Mode mode) {
        Outcome outcome = runUntilOverdue(mode, Map.of(), Hangs.class);

        assertThat(results(outcome)).containsExactly("sleeps FAILED", "spins FAILED", "thenPasses SUCCESSFUL");
        assertThat(thrownBy(outcome, "sleeps"))
                .isInstanceOf(TimeoutException.class)
                .hasMessageStartingWith("sleeps() timed out after 500 m");
        assertThat(noteOf(thrownBy(outcome, "sleeps"))).contains("The child's last output:\n    going to sleep");
        Throwable spins = thrownBy(outcome, "spins");
        assertThat(spins)
                .isInstanceOf(TimeoutException.class)
                .hasMessageStartingWith(
                        "@InOwnJvm on Hangs: Hangs.spins timed out after 500 ms and did not stop when it was interrupted")
                .hasMessageEndingWith("spinning");
        assertThat(spins.getStackTrace())
                .anyMatch(frame -> frame.getMethodName().equals("spins"));
        assertThat(noteOf(spins)).contains("for HangTest$Hangs#spins");
    }

    @InOwnJvm(args = TIMEOUTS_ON)
    @Timeout(value = 500, unit = MILLISECONDS)
    @TestMethodOrder(MethodOrderer.MethodName.class)
    static class Hangs extends OnControlledTime {
        @Test
        void sleeps() throws InterruptedException {
            System.out.println("going to sleep");
            Thread.sleep(Long.MAX_VALUE);
        }

        @Test
        void spins() {
            System.out.println("spinning");
            new Semaphore(0).acquireUninterruptibly();
        }

        @Test
        @Timeout(value = 1, unit = HOURS)
        void thenPasses() {}
    }

    @Test
    void theStartOfAChildIsOverBeforeThePartThatJUnitTimes() {
        Printed printed = Printed.by(() -> Mode.SEQUENTIAL.run(Starts.class).assertPassed(1));

        assertThat(printed.out().lines()).containsExactly("ran in the child", "timed from here in the parent");
    }

    @InOwnJvm(args = "-Dchild=true")
    static class Starts {
        @RegisterExtension
        static final BeforeTestExecutionCallback MARK = context -> {
            if (!Boolean.getBoolean("child")) {
                System.out.println("timed from here in the parent");
            }
        };

        @Test
        void test() {
            System.out.println("ran in the child");
        }
    }

    @Test
    void aConfiguredTimeoutEndsALifecycleMethod() {
        Outcome outcome = runUntilOverdue(
                Mode.SEQUENTIAL,
                Map.of("junit.jupiter.execution.timeout.aftereach.method.default", "1 s"),
                TearDownHangs.class);

        assertThat(outcome.failure()).hasMessageContaining("TearDownHangs.tearDown timed out after 1 s");
    }

    @InOwnJvm(args = TIMEOUTS_ON)
    static class TearDownHangs extends OnControlledTime {
        @Test
        void passes() {}

        @AfterEach
        void tearDown() {
            System.out.println("spinning");
            new Semaphore(0).acquireUninterruptibly();
        }
    }

    @Test
    void aThreadThatJUnitLeavesBehindEndsWithTheChild() {
        assertThat(Mode.SEQUENTIAL
                        .run(Map.of(TIMEOUT_MODE, "disabled"), Abandoned.class)
                        .failure())
                .hasMessageStartingWith("waits() timed out after 500 m");
    }

    static class Abandoned {
        @Test
        @InOwnJvm(args = TIMEOUTS_ON)
        @Timeout(value = 500, unit = MILLISECONDS, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
        void waits() {
            new Semaphore(0).acquireUninterruptibly();
        }
    }

    @Test
    @EnabledOnOs({OS.LINUX, OS.MAC})
    void aTestCannotCutTheLineToTheParent() {
        Seen.quietly(Mode.SEQUENTIAL, UsesTheStreams.class).assertPassed(2);
    }

    @InOwnJvm
    static class UsesTheStreams {
        @RepeatedTest(2)
        void readsTheInputAndClosesTheOutput() throws Exception {
            assertTrue(new ProcessBuilder("cat").inheritIO().start().waitFor(60, SECONDS));
            new FileOutputStream(FileDescriptor.out).close();
        }
    }

    @Test
    void aShutdownHookThatHangsFailsAnExitAndIsOtherwiseAWarning() {
        AtomicReference<Outcome> run = new AtomicReference<>();
        Printed printed = Printed.by(() -> run.set(Mode.PARALLEL.run(Hooks.class)));

        assertThat(results(run.get())).containsExactlyInAnyOrder("exits FAILED", "returns SUCCESSFUL");
        assertThat(run.get().failure())
                .hasMessageContaining("began to exit during the test, but a shutdown hook did not end");
        assertThat(printed.out())
                .contains("@InOwnJvm on Hooks.returns: a shutdown hook of the child JVM did not end within 10 s");
    }

    static class Hooks extends OnControlledTime {
        @RegisterExtension
        static final BeforeAllCallback HURRY = context -> REAL_TIME.hurry();

        @BeforeEach
        void addHook() {
            Runtime.getRuntime().addShutdownHook(new Thread(() -> new Semaphore(0).acquireUninterruptibly()));
        }

        @Test
        @InOwnJvm(exitStatus = 0)
        void exits() {
            System.exit(0);
        }

        @Test
        @InOwnJvm
        void returns() {}
    }

    /** The child's messages arrive in order, so the parent knows of the timeout by the time that it prints the word. */
    private static Outcome runUntilOverdue(Mode mode, Map<String, String> more, Class<?> fixture) {
        Map<String, String> settings = new HashMap<>(more);
        settings.put(TIMEOUT_MODE, "disabled");
        AtomicReference<Outcome> outcome = new AtomicReference<>();
        Printed.by(() -> outcome.set(mode.run(settings, fixture)), console -> {
            if (console.contains("spinning")) {
                OnControlledTime.REAL_TIME.moveTo(Duration.ofSeconds(4));
            }
        });
        return outcome.get();
    }
}
