package dev.belljar.testkit.jvm;

import static dev.belljar.testkit.Outcome.noteOf;
import static dev.belljar.testkit.jvm.Seen.results;
import static dev.belljar.testkit.jvm.Seen.step;
import static dev.belljar.testkit.jvm.Seen.stepsByJvm;
import static dev.belljar.testkit.jvm.Seen.thrownBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.belljar.files.WithWorkspace;
import dev.belljar.files.Workspace;
import dev.belljar.jvm.InOwnJvm;
import dev.belljar.testkit.InEachMode;
import dev.belljar.testkit.Mode;
import dev.belljar.testkit.Outcome;
import dev.belljar.testkit.Printed;
import dev.belljar.time.TestClock;
import dev.belljar.time.WithClock;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.TestReporter;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.TestInstanceFactoryContext;
import org.junit.jupiter.api.extension.TestInstancePreConstructCallback;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.platform.launcher.listeners.TestExecutionSummary;
import org.opentest4j.AssertionFailedError;

@Tag("forks")
@Tag("jdk-version")
class ExitTest {

    @InEachMode
    void anExitFailsItsOwnTestAndTheOthersGetANewChild(Mode mode) {
        Outcome outcome = Seen.quietly(mode, Exits.class);

        assertThat(results(outcome)).containsExactly("a SUCCESSFUL", "b FAILED", "c FAILED", "d SUCCESSFUL");
        assertThat(stepsByJvm(outcome)).containsExactly("a b", "c", "d");
        Throwable exit = thrownBy(outcome, "b");
        assertThat(exit.getMessage()).isEqualTo("""
                @InOwnJvm on Exits: the child JVM exited with status 0 during the test. If the test is meant to do that, write \
                @InOwnJvm(exitStatus = 0).
                The child's last output:
                    leaving\\u001b[0m""");
        assertThat(exit.getStackTrace())
                .extracting(StackTraceElement::getMethodName)
                .startsWith("exit", "exit", "b");
        assertThat(noteOf(exit)).contains("for ExitTest$Exits#b", "advanced by PT1M");
        assertThat(thrownBy(outcome, "c"))
                .hasMessageContaining(
                        "the child JVM halted with status 137 during the test. Signal 9 gives that status")
                .hasMessageEndingWith("halting");
        assertThat(noteOf(thrownBy(outcome, "c"))).contains("jvm         a child, for @InOwnJvm on Exits", "Exits#c");
    }

    @InOwnJvm
    @TestMethodOrder(MethodOrderer.MethodName.class)
    static class Exits {
        @Test
        void a(TestReporter reporter) {
            step(reporter, "a");
        }

        @Test
        @WithClock
        void b(TestReporter reporter, TestClock clock) {
            step(reporter, "b");
            clock.advance(Duration.ofMinutes(1));
            System.err.print("leaving\u001b[0m");
            System.exit(0);
        }

        @Test
        void c(TestReporter reporter) {
            step(reporter, "c");
            System.out.print("halting");
            Runtime.getRuntime().halt(137);
        }

        @Test
        void d(TestReporter reporter) {
            step(reporter, "d");
        }
    }

    @InEachMode
    void withAnExitStatusOnlyThatExitPasses(Mode mode, @TempDir Path root) {
        Outcome outcome = mode.run(Map.of("belljar.workspace.root", root.toString()), Expects.class);

        assertThat(results(outcome))
                .containsExactly(
                        "exits SUCCESSFUL",
                        "halts SUCCESSFUL",
                        "status 4 FAILED",
                        "status 3 SUCCESSFUL",
                        "returns FAILED",
                        "setUpExits FAILED");
        assertThat(thrownBy(outcome, "status 4")).isInstanceOfSatisfying(AssertionFailedError.class, failure -> {
            assertThat(failure)
                    .hasMessageStartingWith(
                            "@InOwnJvm on Expects: expected an exit with status 3, but the child JVM exited with status 4.");
            assertThat(List.of(
                            failure.getExpected().getValue(),
                            failure.getActual().getValue()))
                    .containsExactly(3, 4);
        });
        assertThat(thrownBy(outcome, "returns"))
                .hasMessageStartingWith("@InOwnJvm on Expects: expected an exit with status 3, but the test returned.");
        assertThat(noteOf(thrownBy(outcome, "returns"))).contains("Expects#returns", "advanced by PT1S");
        assertThat(thrownBy(outcome, "setUpExits"))
                .hasMessageContaining("Only an exit while the test method runs counts for exitStatus.");
        assertThat(root).as("the workspace of the test that passed").isEmptyDirectory();
    }

    @InOwnJvm(exitStatus = 3)
    @TestMethodOrder(MethodOrderer.MethodName.class)
    static class Expects {
        @BeforeEach
        void setUp(TestInfo test) {
            if (test.getDisplayName().startsWith("setUpExits")) {
                System.exit(3);
            }
        }

        @Test
        @WithWorkspace
        void exits(Workspace files) {
            files.write("report.txt", "done");
            System.exit(3);
        }

        @Test
        void halts() {
            Runtime.getRuntime().halt(3);
        }

        @ParameterizedTest(name = "status {0}")
        @ValueSource(ints = {4, 3})
        void many(int status) {
            System.exit(status);
        }

        @Test
        @WithClock
        void returns(TestClock clock) {
            clock.advance(Duration.ofSeconds(1));
        }

        @Test
        void setUpExits() {}
    }

    @Test
    void eachDynamicTestMayExitWithANegativeStatus() {
        assertThat(results(Mode.SEQUENTIAL.run(Dynamic.class))).containsExactly("one SUCCESSFUL", "two SUCCESSFUL");
    }

    static class Dynamic {
        @TestFactory
        @InOwnJvm(exitStatus = -1)
        Stream<DynamicTest> exit() {
            return Stream.of("one", "two").map(name -> dynamicTest(name, () -> System.exit(-1)));
        }
    }

    @InEachMode
    void anExitInClassLevelCodeFailsTheClass(Mode mode) {
        Outcome outcome = mode.run(Early.class, Late.class);

        assertThat(results(outcome)).containsExactlyInAnyOrder("Early FAILED", "passes SUCCESSFUL", "Late FAILED");
        assertThat(thrownBy(outcome, "Early"))
                .hasMessageContaining("exited with status 0 before the first test of the class.");
        assertThat(thrownBy(outcome, "Late")).hasMessageContaining("exited with status 0 after the last test.");
    }

    @InOwnJvm
    static class Early {
        @BeforeAll
        static void exit() {
            System.exit(0);
        }

        @Test
        void neverRuns() {}
    }

    @InOwnJvm
    static class Late {
        @Test
        void passes() {}

        @AfterAll
        static void exit() {
            System.exit(0);
        }
    }

    @Test
    void underALauncherAnExitInAConstructorFailsItsOwnTest() {
        TestExecutionSummary summary = Mode.SEQUENTIAL.launch(Map.of(), Constructs.class);

        assertThat(summary.getFailures())
                .extracting(failure -> failure.getTestIdentifier().getDisplayName())
                .containsExactly("a()", "c()");
        assertThat(summary.getTestsSucceededCount()).isEqualTo(2);
        assertThat(Mode.SEQUENTIAL
                        .launch(Map.of("from", "c()"), Constructs.class)
                        .getFailures())
                .extracting(failure -> failure.getTestIdentifier().getDisplayName())
                .containsExactly("c()");
    }

    @InOwnJvm(args = "-Dchild=true")
    @TestMethodOrder(MethodOrderer.MethodName.class)
    @ExtendWith(ExitsAtConstruction.class)
    static class Constructs {
        @Test
        void a() {}

        @Test
        void b() {}

        @Test
        void c() {}

        @Test
        void d() {}
    }

    static class ExitsAtConstruction implements TestInstancePreConstructCallback {
        @Override
        public ExtensionContextScope getTestInstantiationExtensionContextScope(ExtensionContext root) {
            return ExtensionContextScope.TEST_METHOD;
        }

        @Override
        public void preConstructTestInstance(TestInstanceFactoryContext factory, ExtensionContext context) {
            if (Boolean.getBoolean("child")
                    && context.getConfigurationParameter("from")
                            .orElse("a() c()")
                            .contains(context.getDisplayName())) {
                System.exit(1);
            }
        }
    }

    @Test
    void aChildThatRunsAheadOfTheReportsFailsTheSameTests() {
        Printed.by(
                () -> assertThat(Mode.SEQUENTIAL.launch(Map.of(), Exits.class).getFailures())
                        .extracting(failure ->
                                failure.getTestIdentifier().getDisplayName().charAt(0) + " "
                                        + failure.getException().getMessage().contains("during the test"))
                        .containsExactly("b true", "c true"));
    }

    @Test
    void anExitOnAnotherThreadNamesThatThread() {
        assertThat(Mode.SEQUENTIAL.run(Elsewhere.class).failure())
                .hasMessageContaining(
                        "The thread \"worker\" called exit, which is not the test's own and may come from an earlier test.");
    }

    static class Elsewhere {
        @Test
        @InOwnJvm
        void waits() throws InterruptedException {
            Thread worker = new Thread(() -> System.exit(3), "worker");
            worker.start();
            worker.join();
        }
    }

    @InEachMode
    void aFullHeapFailsItsOwnTestAndNotTheRun(Mode mode) {
        Outcome outcome = Seen.quietly(mode, Fills.class);

        assertThat(results(outcome)).containsExactly("asksTooMuch FAILED", "leaks FAILED", "thenPasses SUCCESSFUL");
        assertThat(thrownBy(outcome, "asksTooMuch")).hasCauseInstanceOf(OutOfMemoryError.class);
        assertThat(thrownBy(outcome, "leaks"))
                .hasMessageStartingWith(
                        "@InOwnJvm on Fills: JUnit gave up in the child JVM during the test, because of ");
    }

    @InOwnJvm(args = "-Xmx32m")
    @TestMethodOrder(MethodOrderer.MethodName.class)
    static class Fills {
        static Object[] chain = {};

        @Test
        void asksTooMuch() {
            assertEquals(0, new long[20_000_000].length);
        }

        @Test
        void leaks() {
            new Thread(() -> new Semaphore(0).acquireUninterruptibly()).start();
            while (chain.length < 3) {
                chain = new Object[] {chain, new long[100]};
            }
        }

        @Test
        void thenPasses() {}
    }

    @InEachMode
    void aCrashAndABadOptionNeverCountAsTheExpectedExit(Mode mode) {
        Outcome outcome = Seen.quietly(mode, Dies.class);

        assertThat(thrownBy(outcome, "crashes"))
                .hasMessageContainingAll("the child JVM crashed during the test.", "A fatal error has been detected");
        assertThat(thrownBy(outcome, "badOption"))
                .hasMessageContainingAll(
                        "@InOwnJvm on Dies.badOption: the child JVM did not start, and ended with status 1. Check the options in args.",
                        "Unrecognized VM option 'NoSuchOption'");
        assertThat(Path.of("")).isDirectoryNotContaining(file -> file.toString().contains("hs_err"));
    }

    static class Dies {
        @Test
        @InOwnJvm(
                args = {"-Xmx48m", "-XX:+CrashOnOutOfMemoryError"},
                exitStatus = 1)
        void crashes() {
            assertEquals(0, new long[20_000_000].length);
        }

        @Test
        @InOwnJvm(args = "-XX:+NoSuchOption", exitStatus = 1)
        void badOption() {}
    }
}
