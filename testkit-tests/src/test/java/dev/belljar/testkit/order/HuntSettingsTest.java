package dev.belljar.testkit.order;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.testkit.Mode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HuntSettingsTest {

    @TempDir
    Path reports;

    @Test
    void theEngineIsInertUnlessAsked() throws IOException {
        HuntRun hunt = HuntRun.execute(reports, Map.of("belljar.hunt", " False "), Plain.class);

        assertThat(hunt.summary().getTestsSucceededCount()).isEqualTo(2);
        assertThat(hunt.printed() + hunt.json()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            belljar.hunt         | yes  | "yes" is not a known cause. List some of order, machine, timing, overlap with commas between, or give everything or false.
            belljar.hunt.budget  | 5    | cannot read "5" as a positive duration. Write it as "5m", "90s" or "PT5M".
            belljar.hunt.timeout | 0s   | cannot read "0s" as a positive duration. Write it as "5m", "90s" or "PT5M".
            belljar.hunt.seed    | x    | cannot use "x". Give a whole number.
            belljar.hunt.forks   | 0    | cannot use "0". Give a whole number from 1 to 256.
            belljar.hunt.shard   | 0/8  | cannot read "0/8" as a shard. Write "2/8" for the second of eight jobs, counting from 1.
            belljar.hunt.shard   | 9/8  | cannot read "9/8" as a shard. Write "2/8" for the second of eight jobs, counting from 1.
            belljar.hunt.ignore  | flakey | "flakey" is not a kind of finding. Use one of: polluted, needs-setup, not-repeatable, machine-dependent, timing-dependent, cannot-overlap, carried-over, flaky, always-fails, stopped.
            belljar.hunt.with    | x=1  | cannot read "x=1" as a variation. Write it as name=value, with one of these names: locale, zone, charset, line-separator, processors, temp-folder, identity-hash, pause, hold.
            belljar.hunt.replay  | A#b  | there is no test "A#b". Give names with their packages, such as shop.CartTest or shop.CartTest#adds, with commas between.
            """)
    void aBadSettingFailsTheBuild(String key, String value, String problem) throws IOException {
        assertThat(HuntRun.execute(reports, Map.of(key, value), Plain.class).failures())
                .containsExactly(key + ": " + problem);
    }

    @Test
    void aBudgetThatEndsBeforeTheTestsHaveRunFailsTheBuild() throws IOException {
        HuntRun hunt = HuntRun.execute(reports, Map.of("belljar.hunt.budget", "PT0.01S"), Plain.class);

        assertThat(hunt.printed())
                .contains(
                        "2 tests in 1 class, budget 0:00, seed 0",
                        "the budget is spent",
                        "no findings so far",
                        "did not get to: normal order, reversed order",
                        "The search is not complete: it needs about belljar.hunt.budget=1m.");
        assertThat(hunt.json()).contains("\"complete\": false");
        assertThat(hunt.titles()).containsExactly("the hunt's budget ended before the tests had run once");
        assertThat(hunt.failures()).singleElement().asString().contains("Raise belljar.hunt.budget");
        assertThat(hunt.summary().getContainersStartedCount())
                .isEqualTo(hunt.summary().getContainersSucceededCount());
    }

    @Test
    void aReplayRunsJustItsTestsInItsOrderAndOneTwice() {
        Plain.RAN.clear();
        String name = Plain.class.getName();

        Mode.SEQUENTIAL.launch(
                Map.of(
                        "belljar.hunt.replay",
                        String.join(",", Other.class.getName() + "#a", name + "#b", name + "#b", name + "#a")),
                Plain.class);

        assertThat(Plain.RAN).containsExactly("Other.a", "Plain.b", "Plain.b", "Plain.a");
    }

    @Test
    void aReplayTakesAWholeClassAndMethodsOfTheClassBefore() {
        Plain.RAN.clear();

        Mode.SEQUENTIAL.launch(
                Map.of("belljar.hunt.replay", Other.class.getName() + "," + Plain.class.getName() + "#b,#a"),
                Plain.class);

        assertThat(Plain.RAN).containsExactly("Other.a", "Other.b", "Plain.b", "Plain.a");
    }

    @Test
    void aReplayNeedsItsVictimSelected() throws IOException {
        assertThat(HuntRun.execute(reports, Map.of("belljar.hunt.replay", Other.class.getName() + "#a"), Plain.class)
                        .failures())
                .singleElement()
                .asString()
                .contains("not among those that the build selected");
    }

    static class Plain {
        static final List<String> RAN = new ArrayList<>();

        @Test
        void a() {
            RAN.add(getClass().getSimpleName() + ".a");
        }

        @Test
        void b() {
            RAN.add(getClass().getSimpleName() + ".b");
        }
    }

    static class Other extends Plain {}

    @Test
    void anEmptySelectionGivesNoTestAndNoReport() throws IOException {
        HuntRun hunt = HuntRun.execute(reports, Map.of(), Object.class);

        assertThat(hunt.summary().getTestsFoundCount()).isZero();
        assertThat(hunt.printed() + hunt.json()).isEmpty();
    }

    @Test
    void aReplayFindsAnInheritedNestedTest() {
        Plain.RAN.clear();

        Mode.SEQUENTIAL.launch(
                Map.of("belljar.hunt.replay", Concrete.class.getName() + "$Inner#b," + Plain.class.getName() + "#a"),
                Plain.class);

        assertThat(Plain.RAN).containsExactly("Inner.b", "Plain.a");
    }

    abstract static class Contract {
        @Nested
        class Inner extends Plain {}
    }

    static class Concrete extends Contract {}
}
