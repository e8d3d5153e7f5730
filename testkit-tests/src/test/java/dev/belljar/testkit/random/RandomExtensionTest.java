package dev.belljar.testkit.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectMethod;

import dev.belljar.properties.WithProperty;
import dev.belljar.random.RandomExtension;
import dev.belljar.random.SeededRandom;
import dev.belljar.random.WithRandom;
import dev.belljar.testkit.InEachMode;
import dev.belljar.testkit.Mode;
import dev.belljar.testkit.Outcome;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.platform.suite.api.SelectClasses;
import org.junit.platform.suite.api.Suite;
import org.junit.platform.testkit.engine.EngineTestKit;

class RandomExtensionTest {

    private static final Map<String, Long> DRAWN = new ConcurrentHashMap<>();

    @Test
    void aTestDrawsTheSameAloneInItsClassInASuiteShuffledAndInParallel() {
        Map<String, Long> inClass = drawnBy(() -> Mode.SEQUENTIAL.run(First.class));

        assertThat(inClass)
                .hasSize(4)
                .containsAllEntriesOf(drawnBy(() ->
                        Mode.SEQUENTIAL.run(Map.of(), selectMethod(First.class, "b", Random.class, TestInfo.class))));
        assertThat(drawnBy(() -> Mode.PARALLEL.run(First.class))).isEqualTo(inClass);
        assertThat(drawnBy(() -> Mode.SEQUENTIAL.run(
                        Map.of("junit.jupiter.testmethod.order.default", MethodOrderer.Random.class.getName()),
                        First.class)))
                .isEqualTo(inClass);
        assertThat(drawnBy(() -> new Outcome(EngineTestKit.engine("junit-platform-suite")
                        .selectors(selectClass(InSuite.class))
                        .execute())))
                .isEqualTo(inClass);
    }

    @InEachMode
    void testsRepetitionsSubclassesAndRootSeedsAllDiffer(Mode mode) {
        List<Long> values = new ArrayList<>(
                drawnBy(() -> mode.run(First.class, Second.class)).values());
        values.addAll(drawnBy(() -> mode.run(Map.of("belljar.seed", "1"), First.class))
                .values());

        assertThat(values).hasSize(12).doesNotHaveDuplicates();
    }

    @ExtendWith(RandomExtension.class)
    abstract static class Draws {
        @Test
        void a(RandomGenerator random, TestInfo test) {
            DRAWN.put(getClass().getSimpleName() + test.getDisplayName(), random.nextLong());
        }

        @Test
        void b(Random random, TestInfo test) {
            a(random, test);
        }

        @RepeatedTest(2)
        void repeated(SeededRandom random, TestInfo test) {
            a(random, test);
        }
    }

    static class First extends Draws {}

    static class Second extends Draws {}

    @Suite
    @SelectClasses(First.class)
    static class InSuite {}

    @InEachMode
    void setUpAndTestContinueOneStream(Mode mode) {
        mode.run(Continues.class).assertPassed(1);
    }

    @WithRandom(seed = " 42 ")
    static class Continues {
        long first;

        @BeforeEach
        void setUp(Random random) {
            first = random.nextLong();
        }

        @Test
        void test(Random random) {
            assertThat(SeededRandom.of(42).longs(2)).containsExactly(first, random.nextLong());
        }
    }

    @InEachMode
    void aRandomRootSeedDiffersBetweenRunsAndTheNoteReplaysIt(Mode mode) {
        Outcome first = mode.run(Map.of("belljar.seed", " Random "), Fails.class);
        Matcher seed =
                Pattern.compile("belljar.seed=(-?\\d+) \\(chosen at random\\)").matcher(first.note());

        assertThat(seed.find()).isTrue();
        assertThat(first.note()).contains("-Dbelljar.seed=" + seed.group(1));
        assertThat(mode.run(Map.of("belljar.seed", seed.group(1)), Fails.class).failure())
                .hasMessage(first.failure().getMessage());
        assertThat(mode.run(Map.of("belljar.seed", "random"), Fails.class)
                        .failure()
                        .getMessage())
                .isNotEqualTo(first.failure().getMessage());
    }

    @Test
    @WithProperty(key = "belljar.seed", value = "77")
    void aSeedOnTheCommandLineBeatsABuildThatAsksForARandomOne() {
        assertThat(Mode.SEQUENTIAL
                        .run(Map.of("belljar.seed", "random"), Fails.class)
                        .note())
                .contains("belljar.seed=77 (configured)");
    }

    @InEachMode
    void theDefaultSeedNeedsNoReplaySetting(Mode mode) {
        assertThat(mode.run(Fails.class).note())
                .contains("belljar.seed=0 (the default)")
                .doesNotContain("-Dbelljar.seed");
    }

    @InEachMode
    void aBadSettingIsAnError(Mode mode) {
        assertThat(mode.run(Map.of("belljar.seed", "12x"), Fails.class).failure())
                .hasMessage(
                        "belljar.seed: cannot read \"12x\" as a seed. Give a whole number that fits a long, or \"random\".");
    }

    @WithRandom
    static class Fails {
        @Test
        void test(Random random) {
            fail("drew " + random.nextLong());
        }
    }

    @InEachMode
    void theNoteShowsThatTheAnnotationBeatTheSetting(Mode mode) {
        assertThat(mode.run(Map.of("belljar.seed", "7"), Pinned.class).note())
                .contains("42 (from @WithRandom on Pinned)")
                .doesNotContain("belljar.seed");
    }

    @WithRandom(seed = "42")
    static class Pinned extends Fails {}

    @InEachMode
    void aBadAnnotationIsAnError(Mode mode) {
        assertThat(mode.run(BadPin.class).failure())
                .hasMessageStartingWith("@WithRandom on BadPin: cannot read \"random\" as a seed.");
    }

    @WithRandom(seed = "random")
    static class BadPin extends Fails {}

    private static Map<String, Long> drawnBy(Supplier<Outcome> run) {
        DRAWN.clear();
        assertThat(run.get().failures()).isEmpty();
        return Map.copyOf(DRAWN);
    }
}
