package dev.belljar.testkit.builds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.fail;

import dev.belljar.Deterministic;
import dev.belljar.files.Workspace;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Has a released jar write its files, and this build's go on with them. {@code .ci/released} provides the jar. */
@EnabledIfSystemProperty(named = ReleasedDataTest.JAR, matches = ".+")
class ReleasedDataTest {

    static final String JAR = "released.jar";

    @TempDir
    Path project;

    @Test
    void aLeakReportKeepsItsEntriesAndItsForm() throws Exception {
        Path file = project.resolve("target/belljar/leaks.json");
        assertThat(released().with("belljar.leaks", "report").run(Leaks.class)).contains("Belljar found 1 leak");
        String released = Files.readString(file);
        String entry = released.lines().toList().get(1).strip();

        current().with("belljar.leaks", "report").run(Leaks.class);
        String[] unclosedObjects =
                released.strip().replaceFirst("(\"forks\": )\\d+", "$1").split("}", -1);
        assertThat(file)
                .content()
                .containsSubsequence(Stream.of(unclosedObjects)
                        .filter(part -> !part.isEmpty())
                        .toList());

        released().with("belljar.leaks", "report").run(Leaks.class);
        current().with("belljar.leaks", "report").run(MoreLeaks.class);
        assertThat(entry).contains("$Leaks#sets");
        assertThat(file).content().startsWith("{\"version\": 1, ").contains(entry + ",", "$MoreLeaks#sets");
    }

    static class Leaks {
        @Test
        void sets() {
            System.setProperty("größe", "\"1\"");
        }
    }

    static class MoreLeaks extends Leaks {}

    @Test
    void keptWorkspacesStayWholeUntilThreeLaterBuildsHaveKeptTheirs() throws Exception {
        Path kept = project.resolve("kept");
        released().run(Fails.class);
        released().run(Fails.class);
        assertThat(kept.resolve("run-1").toFile().list()).noneMatch(marker -> marker.contains("_"));

        current().run(Fails.class);
        assertThat(kept.toFile().list()).containsExactlyInAnyOrder("run-1", "run-2", "run-3");
        String value = Files.readString(kept.resolve("run-3/writes-1/value.txt"));
        assertThat(kept.resolve("run-1/writes-1/value.txt")).hasContent(value);

        current().run(Fails.class);
        assertThat(kept.toFile().list()).containsExactlyInAnyOrder("run-2", "run-3", "run-4");
        assertThat(kept.resolve("run-2/writes-1/value.txt")).hasContent(value);
    }

    @Deterministic
    static class Fails {
        @Test
        void writes(Workspace files, Random random) {
            files.write("value.txt", Long.toString(random.nextLong()));
            fail("broken");
        }
    }

    @Test
    void aHuntReportKeepsItsFieldsAndMayGainOthersAfterThem() throws Exception {
        Path file = project.resolve("target/belljar/hunt.json");
        released().with("belljar.hunt", "true").run(Fails.class);
        String released = Files.readString(file);

        current().with("belljar.hunt", "true").run(Fails.class);

        assertThat(released).contains("always-fails");
        String[] unclosedObjects =
                released.strip().replaceFirst("(\"forks\": )\\d+", "$1").split("}", -1);
        assertThat(file)
                .content()
                .containsSubsequence(Stream.of(unclosedObjects)
                        .filter(part -> !part.isEmpty())
                        .toList());
    }

    private TestJvm released() {
        return current().withBelljar(Path.of(System.getProperty(JAR)));
    }

    /** With Surefire's property, the JVMs of one parent are one build to the leak report. */
    private TestJvm current() {
        return new TestJvm(project).with("surefire.test.class.path", "").with("belljar.workspace.root", "kept");
    }
}
