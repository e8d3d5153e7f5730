package dev.belljar.hunt.cause.order;

import static dev.belljar.hunt.SimulatedSuite.NOTHING;
import static dev.belljar.hunt.SimulatedSuite.needs;
import static dev.belljar.hunt.SimulatedSuite.sets;
import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.hunt.SimulatedHunt;
import dev.belljar.hunt.SimulatedSuite;
import dev.belljar.hunt.SimulatedSuite.Body;
import dev.belljar.hunt.model.tests.SelectedTest;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Which suspects the search tries, and in which orders. */
class SuspectsTest {

    private final SimulatedSuite suite = new SimulatedSuite();

    @Test
    void aFlagBesideACacheIsAmongTheFirstSuspectsAndIsTheOneThatIsShown() {
        for (int number = 0; number < 30; number++) {
            Body[] tests = new Body[6];
            int own = number;
            Arrays.setAll(
                    tests,
                    i -> sets("checker.cache[" + own + "-" + i + "]", 1)
                            .then(state -> state.set("noise" + own, state.get("noise" + (own + 1)) % 2 + i)));
            suite.add("Noise" + number, tests);
        }
        suite.add(
                        "A",
                        sets("checker.strict", 0),
                        sets("checker.strict", 1).then(sets("checker.cache[x]", 1)),
                        sets("checker.strict", 0))
                .add("B", needs("checker.strict", 0));

        assertThat(suite.search(0).findings()).singleElement().satisfies(finding -> {
            assertThat(finding.culprits()).containsExactly("A#t1");
            assertThat(finding.evidence().changes())
                    .map(change -> change.leaf().toString())
                    .containsExactly("checker.strict");
        });
        assertThat(suite.progress.stream().takeWhile(line -> !line.startsWith("found")))
                .noneMatch(line -> line.contains("shuffled"));
    }

    @Test
    void neighboursThatResetAFlagUnseenDoNotHideItsPolluterWhereEveryTestReadsItsObject() {
        for (int number = 0; number < 40; number++) {
            Body[] tests = new Body[20];
            int own = number;
            Arrays.setAll(
                    tests,
                    i -> sets("checker.cache[" + (own * 7 + i) % 100 + "]", 1)
                            .then(state -> state.set("toggle" + own, 1 - state.get("toggle" + own)))
                            .then(
                                    own == 7
                                            ? sets("checker.strict", i == 13 ? 1 : 0)
                                            : own == 15 && i == 9 ? needs("checker.strict", 0) : NOTHING));
            suite.add("C" + number, tests);
        }

        assertThat(suite.findings()).containsExactly("polluted [C7#t13] [C15#t9] [checker]");
        assertThat(suite.progress.stream().takeWhile(line -> !line.startsWith("found")))
                .noneMatch(line -> line.contains("shuffled"));
    }

    @Test
    void aFieldThatNobodyReadsMakesNoSuspectAndASuspectRunsOnlyBeforeItsReaders() {
        suite.add("A", sets("log", 0), sets("log", 1), sets("log", 0), sets("unread", 1), sets("unread", 0))
                .add("B", NOTHING, state -> state.get("log") >= 0, NOTHING);

        assertThat(suite.findings()).isEmpty();

        assertThat(suite.progress)
                .filteredOn(line -> line.contains("suspect"))
                .singleElement()
                .asString()
                .endsWith("suspect A#t1");
        assertThat(suite.runs.get(2).experiment().order())
                .map(SelectedTest::name)
                .containsExactly("A#t1", "B#t1");
    }

    @Test
    void aChangeThatShowsBehindManyFieldsDoesNotTakeTheFirstPlacesOnceForEach() {
        IntFunction<Body> setsLevel = level ->
                state -> IntStream.range(0, 30).allMatch(number -> state.set("logger" + number + ".level", level));
        for (int number = 0; number < 30; number++) {
            String level = "logger" + number + ".level";
            suite.add("Logs" + number, state -> state.get(level) >= 0);
        }
        suite.add("Levels", setsLevel.apply(0), setsLevel.apply(1), setsLevel.apply(0))
                .add("A", sets("mode", 0), sets("mode", 1), sets("mode", 2), sets("mode", 0))
                .add("B", needs("mode", 0), needs("mode", 0));

        assertThat(suite.findings()).singleElement().asString().contains("[mode]");
        assertThat(suite.runs.get(2).experiment().order().get(0).className()).isEqualTo("A");
    }

    @Test
    void suspectsOfDifferentFieldsShareAnOrder() {
        for (String field : List.of("x", "y", "z")) {
            suite.add("Sets" + field, sets(field, 0), sets(field, 1), sets(field, 0));
        }
        suite.add("Reads", state -> state.get("x") + state.get("y") + state.get("z") >= 0);

        assertThat(suite.findings()).isEmpty();

        assertThat(suite.runs.get(2).experiment().order())
                .map(SelectedTest::name)
                .containsExactlyInAnyOrder("Setsx#t1", "Setsy#t1", "Setsz#t1", "Reads#t0");
    }

    @Test
    void targetedOrdersEndWithTheirAllowanceAndTheSearchSaysSo() {
        for (int number = 0; number < 20; number++) {
            Body[] tests = new Body[10];
            int own = number;
            Arrays.setAll(tests, i -> state -> state.get("last") >= 0 && state.set("last", 10 * own + i));
            suite.add("C" + number, tests);
        }

        SimulatedHunt search = suite.search(0);

        assertThat(search.left()).isEmpty();
        assertThat(search.notes()).singleElement().asString().startsWith("Weak suspects were only sampled");
        assertThat(suite.runs).hasSizeLessThan(200 * 10);
    }
}
