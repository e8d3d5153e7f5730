package dev.belljar.testkit.builds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.fail;

import dev.belljar.Deterministic;
import dev.belljar.files.Workspace;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** As under the console launcher or an IDE. */
@Tag("forks")
class OtherToolTest {

    @TempDir
    Path project;

    @Test
    void theNoteComesWithItsFailureAloneAndNoToolsFolderIsALeak() throws Exception {
        String console = new TestJvm(project)
                .with("belljar.leaks", "report")
                .with("belljar.workspace.root", "kept/here")
                .withReportsFolder("reports")
                .run(Dice.class);

        assertThat(console).containsOnlyOnce("belljar.seed=0").contains("Suppressed: ", "Belljar found no leaks.");
        assertThat(project.toFile().list()).containsExactlyInAnyOrder("kept", "reports", "target");
    }

    @Test
    void aSettingThatHasNoEffectIsNamed() throws Exception {
        String console = new TestJvm(project)
                .with("belljar.leak", "report")
                .with("belljar.hunt.time", "5m")
                .with("belljar.version", "1")
                .with("belljar.workspace.keep", "never")
                .with("belljar.workspace.root", "kept")
                .withVariable("BELLJAR_WORKSPACE_KEEP", "always")
                .withVariable("BELLJAR_SEDE", "7")
                .run(Dice.class);

        assertThat(console.lines().filter(line -> line.startsWith("Belljar")))
                .containsExactly(
                        "Belljar has no setting \"belljar.hunt.time\", and ignores it. It has belljar.hunt, belljar.hunt.budget,"
                                + " belljar.hunt.forks, belljar.hunt.from, belljar.hunt.ignore, belljar.hunt.machine, belljar.hunt.pause, belljar.hunt.replay, belljar.hunt.seed,"
                                + " belljar.hunt.shard, belljar.hunt.timeout, belljar.hunt.why, belljar.hunt.with.",
                        "Belljar has no setting \"belljar.leak\", and ignores it. Did you mean belljar.leaks?",
                        "Belljar has no setting \"BELLJAR_SEDE\", and ignores it. Did you mean BELLJAR_SEED?",
                        "Belljar ignores \"always\" from the environment variable BELLJAR_WORKSPACE_KEEP, because the build"
                                + " sets belljar.workspace.keep to \"never\". Change or remove it there.");
    }

    @Test
    void aNumberInTheEnvironmentTakesThePlaceOfTheBuildsRandomSeedAlsoInTheHunt() throws Exception {
        TestJvm jvm = new TestJvm(project)
                .with("belljar.seed", "random")
                .with("belljar.workspace.root", "kept")
                .withVariable("BELLJAR_SEED", "7");

        String drawn = "drew " + jvm.run(Dice.class).replaceFirst("(?s).*?drew (\\S+).*", "$1");

        assertThat(jvm.with("belljar.hunt", "true").run(Dice.class))
                .contains(drawn, "-Dbelljar.seed=7")
                .doesNotContain("ignores");
    }

    @Test
    void theHuntsEngineDoesNotHideThatThereIsNoOther() throws Exception {
        assertThat(new TestJvm(project).withoutEngines().expectingStatus(1).run(Dice.class))
                .contains("Exception in thread", "no test engine but that of Belljar's hunt", "junit-jupiter-engine");
    }

    @Test
    void aHuntWithoutTestsSaysSo() throws Exception {
        assertThat(new TestJvm(project).with("belljar.hunt", "true").run(Object.class))
                .isEqualTo("The hunt did not run, because the build selected no tests.");
    }

    @Deterministic
    static class Dice {
        @Test
        void rolls(Random random, Workspace files) {
            fail("drew " + random.nextLong());
        }
    }
}
