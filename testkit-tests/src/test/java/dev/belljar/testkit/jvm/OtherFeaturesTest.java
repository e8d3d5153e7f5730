package dev.belljar.testkit.jvm;

import static dev.belljar.testkit.Outcome.noteOf;
import static dev.belljar.testkit.jvm.Seen.thrownBy;
import static dev.belljar.testkit.jvm.Seen.values;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.belljar.Deterministic;
import dev.belljar.console.CapturedConsole;
import dev.belljar.console.WithConsole;
import dev.belljar.defaults.WithLocale;
import dev.belljar.defaults.WithTimeZone;
import dev.belljar.files.Workspace;
import dev.belljar.jvm.InOwnJvm;
import dev.belljar.jvm.WithEnvironment;
import dev.belljar.leaks.DetectLeaks;
import dev.belljar.network.WithoutNetwork;
import dev.belljar.properties.WithProperty;
import dev.belljar.testkit.InEachMode;
import dev.belljar.testkit.Mode;
import dev.belljar.testkit.Outcome;
import dev.belljar.testkit.Printed;
import dev.belljar.time.TestClock;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.TestReporter;
import org.junit.jupiter.api.extension.Extension;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** The other features inside a child. */
@Tag("forks")
class OtherFeaturesTest {

    @InEachMode
    void eachWorksAndWritesItsRowOfOneNote(Mode mode, @TempDir Path root) throws IOException {
        AtomicReference<Outcome> run = new AtomicReference<>();
        Printed printed = Printed.by(
                () -> run.set(mode.run(Map.of("belljar.workspace.root", root.toString()), Everything.class)));

        Throwable failure = thrownBy(run.get(), "fails");
        assertThat(failure).hasMessage("after the checks");
        assertThat(failure.getSuppressed()).hasSize(1);
        assertThat(noteOf(failure))
                .contains("advanced by PT1H", "properties  set: currency", "belljar.seed=0", "stdout", " (kept)");
        assertThat(printed.out()).containsOnlyOnce("captured text");
        assertThat(thrownBy(run.get(), "leaks")).hasMessageContaining("left the JVM changed");
        assertThat(thrownBy(run.get(), "connects")).hasMessageContaining("@WithoutNetwork");
        try (Stream<Path> files = Files.walk(root)) {
            assertThat(files.filter(file -> root.relativize(file).getNameCount() > 1)
                            .map(file -> file.getFileName().toString()))
                    .filteredOn(name -> !name.startsWith("."))
                    .containsExactly("fails-1", "evidence.txt");
        }
    }

    @InOwnJvm
    static class Everything {
        @Test
        @Deterministic
        @WithConsole
        @WithLocale("tr-TR")
        @WithTimeZone("Asia/Tokyo")
        @WithProperty(key = "currency", value = "EUR")
        void fails(TestClock clock, Random random, Workspace files, CapturedConsole console) {
            clock.advance(Duration.ofHours(1));
            files.write("evidence.txt", "drawn " + random.nextInt());
            System.out.print("captured text");
            assertEquals("captured text", console.out());
            assertEquals("EUR", System.getProperty("currency"));
            assertEquals("tr", Locale.getDefault().getLanguage());
            assertEquals("Asia/Tokyo", ZoneId.systemDefault().getId());
            throw new AssertionError("after the checks");
        }

        @Test
        @DetectLeaks
        void leaks() {
            System.setProperty("left", "behind");
        }

        @Test
        @WithoutNetwork(allowLoopback = false)
        void connects() throws IOException {
            try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
                new Socket(server.getInetAddress(), server.getLocalPort()).close();
            }
        }
    }

    @Test
    void aKeptWorkspaceOutlivesTheChildsTempFolder() throws IOException {
        Matcher link = Pattern.compile("file:\\S+")
                .matcher(Mode.SEQUENTIAL.run(Keeps.class).note());

        assertThat(link.find()).isTrue();
        Path kept = Path.of(URI.create(link.group()));
        assertThat(kept.resolve("evidence.txt")).hasContent("kept");
        Files.delete(kept.resolve("evidence.txt"));
    }

    static class Keeps {
        @Test
        @InOwnJvm
        @Deterministic
        void fails(Workspace files) {
            files.write("evidence.txt", "kept");
            throw new AssertionError();
        }
    }

    @InEachMode
    void aSeedGivesTheValuesThatItGivesInPlace(Mode mode) {
        Outcome outcome = mode.run(Map.of("belljar.seed", "4711"), Draws.class).assertPassed(2);

        assertThat(values(outcome, "in the child"))
                .hasSize(2)
                .doesNotHaveDuplicates()
                .isEqualTo(values(outcome, "in the parent"));
    }

    @Test
    void aRandomSeedIsTheSameInBothJvms() {
        Outcome outcome = Mode.SEQUENTIAL
                .run(Map.of("belljar.seed", "random"), Draws.class)
                .assertPassed(2);

        assertThat(values(outcome, "in the child")).hasSize(2).isEqualTo(values(outcome, "in the parent"));
    }

    /** A registered extension has the parent construct the class too, with a generator of the parent's own. */
    @Deterministic
    @WithEnvironment(key = "WHERE", value = "in the child")
    static class Draws {
        @RegisterExtension
        static final Extension ANY = new Extension() {};

        Draws(Random random, TestReporter reporter) {
            reporter.publishEntry(
                    System.getenv().getOrDefault("WHERE", "in the parent"), Long.toString(random.nextLong()));
        }

        @RepeatedTest(2)
        void draws() {}
    }

    @InEachMode
    void largeOutputArrivesWholeAndInOrder(Mode mode) {
        Printed printed = Printed.by(() -> mode.run(Talks.class).assertPassed(1));

        assertThat(printed.out()).isEqualTo(Talks.TEXT + "raw " + Talks.RAW + "end");
        assertThat(printed.err()).isEqualTo(Talks.TEXT);
    }

    static class Talks {
        static final String TEXT = "line \0 with \u00e9\n".repeat(200_000);
        static final String RAW = "x\0".repeat(100_000);

        @Test
        @InOwnJvm
        void floods() throws IOException {
            assertEquals(-1, System.in.read());
            System.out.print(TEXT);
            System.err.print(TEXT);
            new FileOutputStream(FileDescriptor.err).write(("raw " + RAW).getBytes(US_ASCII));
            System.out.print("end");
        }
    }

    @InEachMode
    void theLeakReportHasNothingOfAChild(Mode mode, @TempDir Path reports) {
        Map<String, String> settings = Map.of(
                "belljar.leaks", "fail",
                "belljar.deterministic", "true",
                "junit.jupiter.extensions.autodetection.enabled", "true",
                "belljar.reports", reports.toString());

        Printed printed =
                Printed.by(() -> assertThat(mode.launch(settings, Leaks.class).getTestsSucceededCount())
                        .isEqualTo(2));

        assertThat(printed.out()).containsOnlyOnce("Belljar found no leaks");
    }

    @InOwnJvm
    @TestMethodOrder(MethodOrderer.MethodName.class)
    static class Leaks {
        @Test
        @InOwnJvm(exitStatus = 0)
        void exits() {
            System.exit(0);
        }

        @Test
        void pollutes(TestClock clock) {
            Locale.setDefault(Locale.KOREA);
            new Thread(LockSupport::park).start();
        }
    }
}
