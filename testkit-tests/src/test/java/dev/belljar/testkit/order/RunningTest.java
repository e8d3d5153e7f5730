package dev.belljar.testkit.order;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.testkit.Mode;
import dev.belljar.testkit.StartedJvm;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("forks")
class RunningTest {

    @TempDir
    Path reports;

    @Test
    void aTestThatHangsOrExitsIsReportedAndNoProcessOutlivesTheHunt() throws IOException {
        HuntRun hunt = HuntRun.execute(reports, Map.of("belljar.hunt.timeout", "8s"), Stops.class);

        assertThat(hunt.failures())
                .satisfiesExactlyInAnyOrder(
                        failure -> assertThat(failure).startsWith("Stops#exits ended the JVM with exit code 3"),
                        failure -> assertThat(failure)
                                .startsWith("Stops#hangs hung for 8 s")
                                .contains("belljar.hunt.timeout"));
        assertThat(hunt.json()).contains("\"complete\": true, \"findings\": [], \"stopped\": [");
        assertThat(ProcessHandle.current().descendants()).isEmpty();
    }

    static class Stops {
        @Test
        @SuppressWarnings("SystemExitOutsideMain")
        void exits() {
            System.exit(3);
        }

        @Test
        void hangs() {
            new Semaphore(0).acquireUninterruptibly();
        }

        @Test
        void passes() {}
    }

    @Test
    void aHuntThatEndsLeavesNothingInTheTempFolder() throws Exception {
        Path temp = Files.createDirectory(reports.resolve("a temp folder"));

        try (StartedJvm hunt = startHunt(LeavesAFile.class, temp)) {
            hunt.finish(0);
        }

        assertThat(reports.resolve("hunt.json")).content().contains("ended the JVM with exit code 3");
        assertThat(temp).isEmptyDirectory();
    }

    static class LeavesAFile {
        @Test
        void test() throws IOException {
            Files.createTempFile("left", ".txt");
            Runtime.getRuntime().halt(3);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void nothingOutlivesAHuntThatIsStoppedOrKilled(boolean outright) throws Exception {
        Path temp = Files.createDirectory(reports.resolve("a temp folder"));
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            server.setSoTimeout(60_000);
            try (StartedJvm hunt = startHunt(Hangs.class, temp, "-Dport=" + server.getLocalPort());
                    Socket fromFork = server.accept()) {
                assertThat(temp).isNotEmptyDirectory();
                fromFork.setSoTimeout(60_000);

                hunt.stop(outright);

                assertThat(fromFork.getInputStream().read())
                        .as("the fork has ended")
                        .isEqualTo(-1);
            }
        }

        assertThat(temp).isEmptyDirectory();
    }

    static class Hangs {
        @Test
        void test(@TempDir Path folder) throws IOException {
            Files.createFile(folder.resolve("file"));
            try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), Integer.getInteger("port"))) {
                assertThat(socket.getInputStream().read()).isNotNegative();
            }
        }
    }

    /** Hunts in a JVM of its own, because the temp folder of a running one cannot be changed. */
    private StartedJvm startHunt(Class<?> fixture, Path temp, String... options) throws IOException {
        // Longer than a command line may be.
        String classPath = System.getProperty("java.class.path")
                + IntStream.range(0, 3000)
                        .mapToObj(each ->
                                File.pathSeparator + reports.resolve("a-library-that-is-not-there-" + each + ".jar"))
                        .collect(Collectors.joining());
        Path arguments =
                Files.writeString(reports.resolve("arguments"), "-cp \"" + classPath.replace("\\", "\\\\") + "\"");
        List<String> command = new ArrayList<>(List.of(StartedJvm.JAVA, "@" + arguments, "-Djava.io.tmpdir=" + temp));
        command.addAll(List.of(options));
        command.addAll(List.of(HuntMain.class.getName(), reports.toString(), fixture.getName()));
        return new StartedJvm(new ProcessBuilder(command).redirectErrorStream(true));
    }

    static class HuntMain {
        public static void main(String[] arguments) throws ClassNotFoundException {
            Mode.SEQUENTIAL.launch(
                    Map.of("belljar.hunt", "true", "belljar.reports", arguments[0]), Class.forName(arguments[1]));
        }
    }
}
