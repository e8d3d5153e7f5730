package dev.belljar.testkit.jvm;

import static dev.belljar.testkit.Outcome.noteOf;
import static dev.belljar.testkit.jvm.Seen.results;
import static dev.belljar.testkit.jvm.Seen.thrownBy;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.belljar.jvm.InOwnJvm;
import dev.belljar.testkit.InEachMode;
import dev.belljar.testkit.Mode;
import dev.belljar.testkit.Outcome;
import dev.belljar.testkit.Printed;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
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

@Tag("forks")
class HangTest {

    @InEachMode
    void aHangFailsItsOwnTest(Mode mode) {
        Outcome outcome = Seen.quietly(mode, Hangs.class);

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

    @InOwnJvm
    @Timeout(value = 500, unit = MILLISECONDS)
    @TestMethodOrder(MethodOrderer.MethodName.class)
    static class Hangs {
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

        /** The start of its new child does not count against the timeout. */
        @Test
        void thenPasses() {}
    }

    @Test
    void aConfiguredTimeoutEndsALifecycleMethod() {
        Outcome outcome = Mode.SEQUENTIAL.run(
                Map.of("junit.jupiter.execution.timeout.aftereach.method.default", "1 s"), TearDownHangs.class);

        assertThat(outcome.failure()).hasMessageContaining("TearDownHangs.tearDown timed out after 1 s");
    }

    @InOwnJvm
    static class TearDownHangs {
        @Test
        void passes() {}

        @AfterEach
        void tearDown() {
            new Semaphore(0).acquireUninterruptibly();
        }
    }

    @Test
    void aThreadThatJUnitLeavesBehindEndsWithTheChild() {
        assertThat(Mode.SEQUENTIAL.run(Abandoned.class).failure())
                .hasMessageStartingWith("waits() timed out after 500 m");
    }

    static class Abandoned {
        @Test
        @InOwnJvm
        @Timeout(value = 500, unit = MILLISECONDS, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
        void waits() {
            new Semaphore(0).acquireUninterruptibly();
        }
    }

    @Test
    @Timeout(120)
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
    @Tag("slow")
    void aShutdownHookThatHangsFailsAnExitAndIsOtherwiseAWarning() {
        AtomicReference<Outcome> run = new AtomicReference<>();
        Printed printed = Printed.by(() -> run.set(Mode.PARALLEL.run(Hooks.class)));

        assertThat(results(run.get())).containsExactlyInAnyOrder("exits FAILED", "returns SUCCESSFUL");
        assertThat(run.get().failure())
                .hasMessageContaining("began to exit during the test, but a shutdown hook did not end");
        assertThat(printed.out())
                .contains("@InOwnJvm on Hooks.returns: a shutdown hook of the child JVM did not end within 10 s");
    }

    static class Hooks {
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
}
