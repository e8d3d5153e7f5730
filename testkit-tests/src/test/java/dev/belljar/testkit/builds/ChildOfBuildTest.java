package dev.belljar.testkit.builds;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.jvm.InOwnJvm;
import dev.belljar.jvm.WithEnvironment;
import dev.belljar.testkit.StartedJvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Child JVMs below a JVM that is a build's own. */
@Tag("forks")
@Tag("jdk-version")
class ChildOfBuildTest {

    @TempDir
    Path project;

    @TempDir
    Path temp;

    @Test
    @EnabledOnOs({OS.LINUX, OS.MAC})
    void noProcessOrFileIsLeftAfterAPassAnExitOrAHalt() throws Exception {
        String output =
                new TestJvm(project).with("java.io.tmpdir", temp.toString()).run(Litters.class);

        assertThat(output).contains("passes() SUCCESSFUL", "exits() SUCCESSFUL", "halts() FAILED");
        assertThat(temp).isEmptyDirectory();
        assertThat(project).isEmptyDirectory();
        assertThat(output.lines().filter(line -> line.startsWith("process ")))
                .hasSize(5)
                .allSatisfy(ChildOfBuildTest::awaitEnd);
    }

    static class Litters {
        @BeforeEach
        void litter(TestInfo test) throws IOException {
            Files.createTempFile("litter", "");
            System.out.println("process " + ProcessHandle.current().pid());
            if (!test.getDisplayName().equals("halts()")) {
                System.out.println("process "
                        + new ProcessBuilder("sleep", "600").inheritIO().start().pid());
            }
        }

        @Test
        @InOwnJvm
        void passes() {}

        @Test
        @InOwnJvm(exitStatus = 1)
        void exits() {
            System.exit(1);
        }

        @Test
        @InOwnJvm
        void halts() {
            Runtime.getRuntime().halt(1);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void noProcessOrFileIsLeftWhenTheParentIsKilled(boolean outright) throws Exception {
        try (StartedJvm parent =
                new TestJvm(project).with("java.io.tmpdir", temp.toString()).start(Waits.class)) {
            String child = parent.readLine();
            assertThat(temp).isNotEmptyDirectory();

            parent.stop(outright);

            awaitEnd(child);
            assertThat(temp).isEmptyDirectory();
        }
    }

    static class Waits {
        @Test
        @InOwnJvm
        void forEver() throws IOException {
            Files.createTempFile("litter", "");
            System.out.println("process " + ProcessHandle.current().pid());
            new Semaphore(0).acquireUninterruptibly();
        }
    }

    @Test
    void aDebuggedParentKeepsItsPortAndSaysHowToDebugTheChild() throws Exception {
        String output = new TestJvm(project)
                .withOption("-agentlib:jdwp=transport=dt_socket,server=y,suspend=n,address=127.0.0.1:0")
                .run(Debugged.class);

        assertThat(output)
                .contains("plain() SUCCESSFUL", "listens() SUCCESSFUL")
                .containsOnlyOnce(
                        "@InOwnJvm on Debugged.plain runs its tests in a child JVM, where this JVM's debugger does not stop.");
        assertThat(output.lines().filter(line -> line.startsWith("Listening for transport")))
                .as("the parent and one child")
                .hasSize(2);
    }

    static class Debugged {
        @Test
        @InOwnJvm
        void plain() {}

        @Test
        @InOwnJvm(args = "-agentlib:jdwp=transport=dt_socket,server=y,suspend=n,address=127.0.0.1:0")
        void listens() {}
    }

    @Test
    void underGradleTheNoteAndTheCauseOfAnEndReachTheConsoleOnce() throws Exception {
        String output = TestJvm.ofGradle(project, "test").run(Fails.class);

        assertThat(output)
                .containsOnlyOnce("Belljar's note for Fails#asserts")
                .containsOnlyOnce("Belljar's note for Fails#exits")
                .containsOnlyOnce("the child JVM exited with status 5 during the test.")
                .contains("gradle ", "environment set: REGION")
                .doesNotContain("swallowed");
    }

    static class Fails {
        @Test
        @WithEnvironment(key = "REGION", value = "north")
        void asserts() {
            System.out.println("swallowed");
            throw new AssertionError();
        }

        @Test
        @InOwnJvm
        void exits() {
            System.exit(5);
        }
    }

    /** An orphan that has ended may stay in the table of processes, but then has no command. */
    private static void awaitEnd(String line) throws InterruptedException {
        long pid = Long.parseLong(line.substring("process ".length()));
        for (int left = 3_000;
                ProcessHandle.of(pid)
                        .flatMap(process -> process.info().command())
                        .isPresent();
                left--) {
            assertThat(left).as("the patience for " + line).isPositive();
            Thread.sleep(10);
        }
    }
}
