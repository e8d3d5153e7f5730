package dev.belljar.testkit.order;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.belljar.testkit.builds.TestJvm;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Set;
import java.util.TimeZone;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The hunt for the machine under other builds, machines and settings. Its reasoning has unit tests, which need no JVMs. */
@Tag("forks")
@EnabledOnOs(OS.LINUX)
class MachineHuntTest {

    @TempDir
    Path project;

    @Test
    void whatTheBuildPinsIsLeftAloneAndNamed() throws Exception {
        Files.writeString(project.resolve("prepared"), "");

        String console = hunt("machine")
                .with("java.io.tmpdir", project.toString())
                .with("user.timezone", "UTC")
                .with("user.language", "en")
                .run(Turkish.class, Greenwich.class, ReadsPrepared.class);

        assertThat(console)
                .contains(
                        "no findings SUCCESSFUL",
                        "The build pins zone with user.timezone, so the hunt left it alone.",
                        "The build pins temp-folder with java.io.tmpdir");
        assertThat(json("target"))
                .contains(
                        "The build pins locale with user.language",
                        "\"complete\": true",
                        "\"hunt\": \"machine\"",
                        "\"charset=US-ASCII\"")
                .doesNotContain("locale=", "zone=");
    }

    static class ReadsPrepared {
        @Test
        void test() {
            assertTrue(Files.exists(Path.of(System.getProperty("java.io.tmpdir"), "prepared")));
        }
    }

    @Test
    void optionsFromTheEnvironmentPinNothingAndDoNotBluntAFactor() throws Exception {
        String console = hunt("machine")
                .onKnownMachine("'-Duser.language.format=en'", "\"-Duser.region=US\"")
                .with("belljar.hunt.shard", "1/4")
                .run(German.class);

        assertThat(console).contains("no findings SUCCESSFUL", "locale=de-DE").doesNotContain("pins");
    }

    static class German {
        @Test
        void test() {
            assertEquals(Locale.getDefault(), Locale.getDefault(Locale.Category.FORMAT));
            assertTrue(Set.of(Locale.US, Locale.GERMANY).contains(Locale.getDefault()));
        }
    }

    @Test
    @Tag("jdk-version")
    void aMachineWithAsciiOnlyIsToBlameItselfAndSaysWhatItCannotImitate() throws Exception {
        String console = hunt("machine")
                .onKnownMachine("-Dfile.encoding=US-ASCII")
                .withVariable("LC_ALL", "C")
                .with("belljar.hunt.shard", "4/4")
                .run(Utf8.class);

        assertThat(console)
                .contains(
                        "fails with charset=US-ASCII, and passes with charset=UTF-8",
                        "This machine cannot imitate temp-folder=accent");
    }

    @Test
    void underGradleItsOwnOptionsAreNoPinsAndTheReplayGoesThroughTheEnvironment() throws Exception {
        String console = TestJvm.ofGradle(project, "test")
                .onKnownMachine()
                .with("user.language", "en")
                .withVariable("BELLJAR_HUNT", "machine")
                .withVariable("BELLJAR_HUNT_SHARD", "2/4")
                .run(Turkish.class);

        assertThat(console)
                .contains(
                        "replay    BELLJAR_HUNT_WITH=locale=tr-TR gradle :test --rerun --tests",
                        "Shard 2/4 of the search is complete.");
        assertThat(json("build"))
                .contains("\"failsWith\": [\"locale=tr-TR\"], \"passesWith\": [\"locale=en-US\"]")
                .doesNotContain("de-DE");
    }

    @Test
    void bothHuntsShareOneReportAndEachFaultGetsItsOwnCause() throws Exception {
        hunt("all")
                .with("belljar.hunt.ignore", "not-repeatable, machine-dependent:*Greenwich")
                .run(Pollutes.class, Victim.class, Turkish.class, Greenwich.class);

        assertThat(HuntRun.findingsIn(json("target")))
                .containsExactlyInAnyOrder(
                        "polluted [Pollutes#test] [Victim#test] [Victim.dirty]",
                        "machine-dependent [] [Turkish#test] [locale=tr-TR]");
        assertThat(json("target")).contains("\"complete\": true", "\"ignored\": 1", "\"hunt\": \"all\"");
    }

    @Test
    void aBudgetThatEndsFirstNamesTheMachinesThatAreLeft() throws Exception {
        String console = hunt("machine").with("belljar.hunt.budget", "PT0.01S").run(Turkish.class);

        assertThat(console)
                .contains(
                        "did not get to: this machine, the machine \"locale=de-DE",
                        "the hunt's budget ended before the tests had run once FAILED");
        assertThat(json("target")).contains("\"complete\": false", "\"machines\": []");
    }

    private TestJvm hunt(String goal) {
        return new TestJvm(project).onKnownMachine().with("belljar.hunt", goal);
    }

    private String json(String folder) throws IOException {
        return Files.readString(project.resolve(folder + "/belljar/hunt.json"));
    }

    static class Turkish {
        @Test
        void test() {
            assertEquals("TITLE", "title".toUpperCase(Locale.getDefault()));
        }
    }

    static class Greenwich {
        @Test
        void test() {
            assertEquals(0, TimeZone.getDefault().getRawOffset());
        }
    }

    static class Utf8 {
        @Test
        void test() {
            assertEquals(UTF_8, Charset.defaultCharset());
        }
    }

    static class Pollutes {
        @Test
        void test() {
            Victim.dirty = true;
        }
    }

    static class Victim {
        static boolean dirty;

        @Test
        void test() {
            assertFalse(dirty);
        }
    }
}
