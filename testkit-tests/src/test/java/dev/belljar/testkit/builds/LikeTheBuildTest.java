package dev.belljar.testkit.builds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.belljar.jvm.InOwnJvm;
import dev.belljar.jvm.WithEnvironment;
import dev.belljar.testkit.Mode;
import dev.belljar.testkit.Outcome;
import dev.belljar.testkit.Printed;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What a child or a fork takes from the options and the environment of the build's JVM. */
@Tag("forks")
@Tag("jdk-version")
@EnabledOnOs(OS.LINUX)
class LikeTheBuildTest {

    @TempDir
    Path project;

    @Test
    void whatATestSetsOutranksTheMachineAndTheToolAndTheRestStays() throws IOException, InterruptedException {
        String console = TestJvm.ofGradle(project, "test")
                .withOption("-Xms128m")
                .with("user.language", "fr")
                .with("app.encoding", "EBCDIC")
                .withVariable("JAVA_TOOL_OPTIONS", "-Dmode=machine -Dof.machine=true")
                .run(Inherits.class);

        assertThat(console.lines().filter(line -> line.contains("() ")))
                .as(console)
                .hasSize(5)
                .allMatch(line -> line.endsWith("SUCCESSFUL"));
    }

    static class Inherits {
        @Test
        @InOwnJvm(args = "-Xmx64m")
        void smallHeap() {
            assertThat(Runtime.getRuntime().maxMemory()).isLessThanOrEqualTo(64 << 20);
        }

        @Test
        @WithEnvironment(key = "LC_ALL", value = "C")
        void locale() {
            assertEquals("en", Locale.getDefault().getLanguage());
        }

        @Test
        @WithEnvironment(key = "LANG", value = "C.UTF-8")
        void ownProperty() {
            assertEquals("EBCDIC", System.getProperty("app.encoding"));
        }

        @Test
        @InOwnJvm
        void variableOfMachine() {
            assertEquals("-Dmode=machine -Dof.machine=true", System.getenv("JAVA_TOOL_OPTIONS"));
            assertThat(ManagementFactory.getRuntimeMXBean().getInputArguments()).containsOnlyOnce("-Dmode=machine");
        }

        @Test
        @WithEnvironment(key = "JAVA_TOOL_OPTIONS", value = "-Dmode=test -Duser.language=tr")
        void variableOfTest() {
            assertEquals("test", System.getProperty("mode"));
            assertEquals("tr", Locale.getDefault().getLanguage());
            assertNull(System.getProperty("of.machine"));
        }
    }

    @Test
    void theOptionsInATestsVariableAreMasked() {
        AtomicReference<Outcome> outcome = new AtomicReference<>();

        Printed printed = Printed.by(() -> outcome.set(Mode.SEQUENTIAL.run(Secret.class)));

        assertThat(List.of(outcome.get().failure().getMessage(), printed.out() + printed.err()))
                .allSatisfy(text -> assertThat(text)
                        .contains("Picked up JAVA_TOOL_OPTIONS: ***")
                        .doesNotContain("hunter2"));
        assertThat(outcome.get().failure()).hasMessageContaining("Check the options in JAVA_TOOL_OPTIONS.");
    }

    static class Secret {
        @Test
        @WithEnvironment(key = "JAVA_TOOL_OPTIONS", value = "-Ddb.password=hunter2 -XX:+NoSuchOption")
        void test() {}
    }

    @Test
    void aUnixSocketFitsIntoAChildOfAForkUnderATemporaryFolderAsLongAsThatOfMacOs()
            throws IOException, InterruptedException {
        int missing = 48 - project.toString().length() - 1;
        assumeTrue(missing > 0);
        Path temp = Files.createDirectory(project.resolve("t".repeat(missing)));

        String console = new TestJvm(project)
                .withVariable("JAVA_TOOL_OPTIONS", "-Djava.io.tmpdir=" + temp)
                .with("belljar.hunt.machine", "temp-folder=blank")
                .run(Binds.class);

        assertThat(console).contains("inFork SUCCESSFUL", "inChild SUCCESSFUL").containsOnlyOnce("Picked up");
        assertThat(temp).isEmptyDirectory();
    }

    static class Binds {
        @Test
        void inFork(@TempDir Path folder) throws IOException {
            try (ServerSocketChannel server = ServerSocketChannel.open(StandardProtocolFamily.UNIX)) {
                server.bind(UnixDomainSocketAddress.of(folder.resolve("db.sock")));
            }
        }

        @Test
        @InOwnJvm
        void inChild(@TempDir Path folder) throws IOException {
            inFork(folder);
        }
    }

    @Test
    void whatBelljarCannotDoOnAnImitatedMachineFailsNoTest() throws IOException, InterruptedException {
        TestJvm build = new TestJvm(project).onKnownMachine();

        assertThat(build.with("belljar.hunt.machine", "charset=US-ASCII,temp-folder=accent")
                        .run(Accents.class))
                .contains("inPlace SUCCESSFUL")
                .doesNotContain("FAILED");
        assertThat(build.with("belljar.hunt.machine", "charset=US-ASCII").run(Accents.class))
                .contains("anyChild SUCCESSFUL")
                .doesNotContain("FAILED");
        assertThat(build.with("belljar.hunt.machine", "temp-folder=accent")
                        .with("file.encoding", "ISO-8859-1")
                        .run(Accents.class))
                .contains("anyChild SUCCESSFUL", "umlaut SUCCESSFUL")
                .doesNotContain("FAILED");
    }

    static class Accents {
        @Test
        void inPlace() {}

        @Test
        @InOwnJvm
        void anyChild() {}

        @Test
        @WithEnvironment(key = "LC_ALL", value = "C")
        void posix() {}

        @Test
        @WithEnvironment(key = "CITY", value = "K\u00f6ln")
        void umlaut() {
            assertEquals("K\u00f6ln", System.getenv("CITY"));
        }
    }
}
