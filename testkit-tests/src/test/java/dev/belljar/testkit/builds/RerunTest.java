package dev.belljar.testkit.builds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.belljar.Deterministic;
import dev.belljar.files.Workspace;
import dev.belljar.internal.build.BuildTool;
import dev.belljar.leaks.DetectLeaks;
import dev.belljar.random.WithRandom;
import dev.belljar.testkit.InEachMode;
import dev.belljar.testkit.Mode;
import dev.belljar.testkit.Printed;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.engine.DiscoverySelector;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.LauncherSession;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.junit.platform.launcher.listeners.TestExecutionSummary.Failure;

/** Runs failed tests again in one session. Surefire's own reruns are in a consumer project. */
class RerunTest {

    private static final String KEY = "rerun.mode";

    @TempDir
    Path folder;

    @AfterEach
    void undo() {
        System.clearProperty(KEY);
    }

    @InEachMode
    void aRerunMeetsTheSameRandomValuesAndTheNextBuildOthers(Mode mode) {
        Map<String, String> settings =
                mode.parameters(Map.of("belljar.seed", "random", "belljar.workspace.keep", "never"));

        List<String> first = messages(runs(settings, 3, Dice.class));

        assertThat(first).hasSize(3).containsOnly(first.get(0));
        assertThat(messages(runs(settings, 1, Dice.class))).hasSize(1).doesNotContain(first.get(0));
    }

    @Test
    void aRerunFindsASharedGeneratorWhereTheTestsBeforeItHadLeftIt() {
        List<String> ofClass = messages(runs(Map.of(), 3, SharedDice.class));
        List<String> ofFactory = messages(runs(Map.of(), 3, DynamicDice.class));

        assertThat(ofClass).hasSize(3).containsOnly(ofClass.get(0));
        assertThat(ofFactory).hasSize(3).containsOnly(ofFactory.get(0));
    }

    @Test
    void theReplayOfATestThatSharesItsClassesValueRunsTheWholeClass() {
        assumeTrue(BuildTool.detect().isKnown(), "Only a build tool has a replay command.");

        assertThat(Mode.SEQUENTIAL.run(SharedDice.class).note().lines())
                .last()
                .asString()
                .contains("replay", "RerunTest$SharedDice'")
                .doesNotContain("#b");
    }

    @TestMethodOrder(MethodOrderer.MethodName.class)
    static class SharedDice {
        @WithRandom
        static Random random;

        @Test
        void a() {
            random.nextLong();
        }

        @Test
        void b() {
            fail("drew " + random.nextLong());
        }
    }

    @WithRandom
    static class DynamicDice {
        @TestFactory
        List<DynamicTest> tests(Random random) {
            return List.of(
                    dynamicTest("a", random::nextLong), dynamicTest("b", () -> fail("drew " + random.nextLong())));
        }
    }

    @Test
    void theFoldersOfAllRerunsCountAsOneBuilds() {
        Map<String, String> settings = Map.of("belljar.workspace.root", folder.toString());

        runs(settings, 5, Dice.class);
        runs(settings, 2, Dice.class);
        runs(settings, 1, Dice.class);
        assertThat(folder.toFile().list()).hasSize(8);

        runs(settings, 1, Dice.class);
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("run-6", "run-7", "run-8", "run-9");
    }

    @Deterministic
    static class Dice {
        @Test
        void rolls(Random random, Workspace files) {
            fail("drew " + random.nextLong());
        }
    }

    @Test
    void aLeakFailsItsRerunTooAndIsReportedOnce() {
        List<List<Failure>> runs = new ArrayList<>();
        String printed = Printed.by(() -> runs.addAll(
                        runs(Map.of("belljar.leaks", "report", "belljar.reports", folder.toString()), 2, Leaks.class)))
                .out();

        assertThat(messages(runs))
                .satisfiesExactly(
                        first -> assertThat(first)
                                .contains("property rerun.mode")
                                .doesNotContain("first run"),
                        rerun -> assertThat(rerun).contains("property rerun.mode", "That was in its first run."));
        assertThat(printed)
                .containsOnlyOnce("Belljar found 1 leak")
                .containsOnlyOnce(" s  " + Leaks.class.getName() + "#sets");
    }

    @DetectLeaks
    static class Leaks {
        @Test
        void sets() {
            System.setProperty(KEY, "set");
        }

        @Test
        void clean() {}
    }

    @Test
    void aClassesLeakFailsTheEngineInARerunAndNoInnocentTest() {
        List<List<Failure>> runs = runs(Map.of(), 2, LeaksInSetUp.class);

        assertThat(runs)
                .map(failures -> failures.stream()
                        .map(failure -> failure.getTestIdentifier().getDisplayName())
                        .toList())
                .containsExactly(List.of("RerunTest$LeaksInSetUp"), List.of("RerunTest$LeaksInSetUp", "JUnit Jupiter"));
        assertThat(messages(runs).get(2)).contains("A rerun does not excuse", LeaksInSetUp.class.getName());
    }

    @DetectLeaks
    static class LeaksInSetUp {
        @BeforeAll
        static void sets() {
            System.setProperty(KEY, "set");
        }

        @Test
        void clean() {}
    }

    @InEachMode
    void theRerunOfAReplayRunsItsCulpritAgain(Mode mode) {
        String name = Pair.class.getName();

        List<List<Failure>> runs = runs(
                mode.parameters(Map.of("belljar.hunt.replay", name + "#waives," + name + "#addsTax")), 2, Pair.class);

        // In parallel the hunt's engine runs the replay, and has nothing to run again.
        assertThat(messages(runs))
                .hasSize(mode == Mode.PARALLEL ? 1 : 2)
                .allMatch(message -> message.startsWith("waived"));
    }

    static class Pair {
        static boolean waived;

        @Test
        void addsTax() {
            boolean found = waived;
            waived = false;
            assertFalse(found, "waived");
        }

        @Test
        void waives() {
            waived = true;
        }
    }

    private static List<List<Failure>> runs(Map<String, String> settings, int count, Class<?> fixture) {
        List<List<Failure>> runs = new ArrayList<>();
        List<? extends DiscoverySelector> selectors = List.of(DiscoverySelectors.selectClass(fixture));
        try (LauncherSession session = LauncherFactory.openSession()) {
            while (runs.size() < count) {
                SummaryGeneratingListener listener = new SummaryGeneratingListener();
                session.getLauncher()
                        .execute(
                                LauncherDiscoveryRequestBuilder.request()
                                        .selectors(selectors)
                                        .enableImplicitConfigurationParameters(false)
                                        .configurationParameters(settings)
                                        .build(),
                                listener);
                runs.add(listener.getSummary().getFailures());
                selectors = listener.getSummary().getFailures().stream()
                        .map(failure -> DiscoverySelectors.selectUniqueId(
                                failure.getTestIdentifier().getUniqueId()))
                        .toList();
            }
        }
        return runs;
    }

    /** Some versions of JUnit wrap what a clean-up throws. */
    private static List<String> messages(List<List<Failure>> runs) {
        return runs.stream()
                .flatMap(List::stream)
                .map(Failure::getException)
                .map(thrown -> (thrown.getCause() == null ? thrown : thrown.getCause()).getMessage())
                .toList();
    }
}
