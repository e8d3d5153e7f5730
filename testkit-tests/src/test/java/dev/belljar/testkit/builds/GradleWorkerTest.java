package dev.belljar.testkit.builds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.fail;

import dev.belljar.Deterministic;
import dev.belljar.files.Workspace;
import dev.belljar.leaks.DetectLeaks;
import dev.belljar.testkit.Mode;
import dev.belljar.testkit.StartedJvm;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@Tag("forks")
class GradleWorkerTest {

    @TempDir
    Path project;

    @Test
    void theNoteALeakAndTheSummaryReachTheConsoleOnceEach() throws Exception {
        String console = worker("integrationTest")
                .withVariable("BELLJAR_SEED", "7")
                .withVariable("BELLJAR_LEAKS", "report")
                .run(Dice.class, Leaks.class);

        assertThat(console)
                .containsOnlyOnce("Belljar's note for Dice#rolls")
                .containsOnlyOnce("replay      BELLJAR_SEED=7 gradle :integrationTest --rerun --tests 'Dice.rolls'")
                .containsOnlyOnce("Leaks#sets left the JVM changed:\n  property größe: none -> \"1\"")
                .containsOnlyOnce("Belljar found 1 leak:");
    }

    @Deterministic
    static class Dice {
        @Test
        void rolls(Random random, Workspace files) {
            fail("drew " + random.nextInt());
        }
    }

    @DetectLeaks
    static class Leaks {
        @Test
        void sets() {
            System.setProperty("größe", "1");
        }
    }

    @Test
    void whatATestLaunchesItselfStaysOffTheConsole() throws Exception {
        assertThat(worker("test").run(Launches.class)).isEqualTo("launches() SUCCESSFUL");
    }

    static class Launches {
        @Test
        void launches() {
            assertThat(Mode.SEQUENTIAL.run(Dice.class).note()).contains("seed");
            assertThat(Mode.SEQUENTIAL
                            .launch(Map.of("belljar.leaks", "report"), Dice.class)
                            .getFailures())
                    .hasSize(1);
        }
    }

    @Test
    void aHuntShowsItsProgressAndEachFindingUnderAName() throws Exception {
        String console = worker("test")
                .withVariable("BELLJAR_HUNT", "true")
                .withVariable("BELLJAR_LEAKS", "report")
                .run(Victim.class, Polluter.class);

        assertThat(console)
                .contains("normal order, watching shared state: 2 tests")
                .containsOnlyOnce("through   Victim.percent")
                .containsOnlyOnce("replay    BELLJAR_HUNT_REPLAY='Polluter#waives,Victim#addsTax' gradle :test --rerun")
                .contains("Polluter#waives breaks Victim#addsTax FAILED")
                .contains("Belljar has no leak report, because no test ran in this JVM. The hunt runs them")
                .doesNotContain("no leaks");
    }

    @Test
    void aHuntWhoseClassesAreDividedAmongWorkersIsNotCompleteAndKeepsWhatEachFound() throws Exception {
        TestJvm worker = worker("test").withVariable("BELLJAR_HUNT", "true");

        worker.run(Dice.class);
        String second = worker.run(Polluter.class);

        assertThat(second)
                .containsOnlyOnce("Run it with maxParallelForks = 1 and forkEvery = 0.")
                .contains("no findings so far SUCCESSFUL");
        assertThat(project.resolve("build/belljar/hunt.json"))
                .content()
                .contains("\"complete\": false", "always-fails", "divides the test classes");
    }

    static class Victim {
        static int percent = 20;

        @Test
        void addsTax() {
            assertEquals(20, percent);
        }
    }

    static class Polluter {
        @Test
        void waives() {
            Victim.percent = 0;
        }
    }

    @Test
    void theWorkersOfATaskShareOneRandomSeedAndKeepEachOthersFolders() throws Exception {
        TestJvm worker = worker("test").withVariable("BELLJAR_SEED", "random");
        List<String> consoles = new ArrayList<>();
        for (int i = 0; i < 4; i++) {
            consoles.add(worker.run(Dice.class));
        }
        String ofOtherTask =
                worker("other").withVariable("BELLJAR_SEED", "random").run(Dice.class);

        assertThat(consoles).map(console -> row("seed", console)).containsOnly(row("seed", consoles.get(0)));
        assertThat(row("seed", ofOtherTask)).isNotEqualTo(row("seed", consoles.get(0)));
        assertThat(consoles)
                .allSatisfy(console -> assertThat(Path.of(URI.create(row("workspace", console))))
                        .exists());
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void anotherWorkerInTheSameFolderCastsDoubtOnAFileButAnIdleJvmDoesNot() throws Exception {
        assertThat(beside(new TestJvm(project))).contains("writes() FAILED", "file stray.txt");
        assertThat(beside(TestJvm.ofGradle(Files.createDirectory(project.resolve("sibling")), "test")))
                .contains("writes() FAILED");
        assertThat(beside(worker("test")))
                .contains("writes() SUCCESSFUL", "Cause unknown, because other JVMs work in the same folder");
    }

    private String beside(TestJvm other) throws Exception {
        try (StartedJvm idle = other.start(Waits.class)) {
            assertThat(idle.readLine()).isEqualTo("ready() SUCCESSFUL");
            String console = worker("test").run(WritesFile.class);
            idle.finish(0);
            return console;
        } finally {
            Files.deleteIfExists(project.resolve("stray.txt"));
        }
    }

    static class Waits {
        @Test
        void ready() {}

        @AfterAll
        static void waits() throws IOException {
            assertEquals(-1, System.in.read());
        }
    }

    @DetectLeaks
    static class WritesFile {
        @Test
        void writes() throws IOException {
            Files.writeString(Path.of("stray.txt"), "");
        }
    }

    private TestJvm worker(String task) throws IOException {
        return TestJvm.ofGradle(project, task)
                .with("belljar.workspace.root", project.resolve("build/kept").toString());
    }

    private static String row(String label, String console) {
        return Pattern.compile("    " + label + " +(\\S+)")
                .matcher(console)
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
    }
}
