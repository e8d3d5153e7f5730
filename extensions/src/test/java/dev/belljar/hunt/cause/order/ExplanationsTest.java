package dev.belljar.hunt.cause.order;

import static dev.belljar.hunt.SimulatedSuite.NOTHING;
import static dev.belljar.hunt.SimulatedSuite.needs;
import static dev.belljar.hunt.SimulatedSuite.sets;
import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.hunt.SimulatedHunt;
import dev.belljar.hunt.SimulatedSuite;
import dev.belljar.hunt.SimulatedSuite.Body;
import dev.belljar.hunt.model.Finding;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Which fields, culprits and victims a finding names. */
class ExplanationsTest {

    private final SimulatedSuite suite = new SimulatedSuite();

    @Test
    void aVictimThatAnyTestBreaksIsOneFindingWhoseCulpritsAreNotAllTried() {
        suite.add("Victim", needs("models", 0));
        IntStream.range(0, 100).forEach(number -> suite.add("C" + number, sets("models", number + 1)));

        assertThat(suite.search(0).findings()).singleElement().satisfies(finding -> {
            assertThat(finding.victims()).containsExactly("Victim#t0");
            assertThat(finding.culprits()).hasSizeBetween(20, 51);
        });
    }

    @Test
    void twentyTestsThatLeaveOneFieldChangedAreOneCauseThatIsConfirmedOnce() {
        Body[] tests = new Body[41];
        Arrays.setAll(tests, i -> sets("log", i % 2 == 0 ? 0 : i));
        suite.add("A", tests).add("B", needs("log", 0), NOTHING, needs("log", 0));

        assertThat(suite.search(0).findings()).singleElement().satisfies(finding -> {
            assertThat(finding.culprits()).hasSize(20).allMatch(name -> name.matches("A#t\\d?[13579]"));
            assertThat(finding.together()).isFalse();
            assertThat(finding.victims()).containsExactlyInAnyOrder("B#t0", "B#t2");
        });
        assertThat(suite.forks).isLessThan(35);
    }

    @Test
    void findsEachVictimThatCleansUpAfterItself() {
        Body victim = state -> {
            boolean clean = state.get("log") == 0;
            return state.set("log", 0) && clean;
        };
        suite.add("A", sets("log", 0), sets("log", 1), sets("log", 0))
                .add("B", victim, victim, victim)
                .add("C", victim, victim);

        assertThat(suite.findings()).containsExactly("polluted [A#t1] [B#t0, B#t1, B#t2, C#t0, C#t1] [log]");
    }

    @Test
    void namesOnlyTheFieldThatCarriesTheEffectAndKeepsTwoCausesOfOneCulpritApart() {
        Body readsAll = state -> state.get("x") + state.get("y") + state.get("harmless") >= 0;
        suite.add("A", sets("x", 1).then(sets("y", 1)).then(sets("harmless", 1)))
                .add("B", readsAll.then(needs("x", 0)), readsAll.then(needs("y", 0)));

        assertThat(suite.findings())
                .containsExactlyInAnyOrder("polluted [A#t0] [B#t0] [x]", "polluted [A#t0] [B#t1] [y]");
    }

    @Test
    void namesBothFieldsWhereEitherIsEnoughToBreakTheVictim() {
        suite.add("A", sets("harmless", 1).then(sets("x", 1)).then(sets("y", 1)))
                .add("B", state -> state.get("harmless") >= 0 && state.get("x") + state.get("y") == 0);

        assertThat(suite.findings()).containsExactly("polluted [A#t0] [B#t0] [x, y]");
    }

    @Test
    void fieldsThatHaveCarriedOneEffectAreTriedFirstForTheNext() {
        Body pollutes = IntStream.range(0, 20)
                .mapToObj(i -> sets("harmless" + i, 1))
                .reduce(sets("x", 1).then(sets("y", 1)), Body::then);
        Body readsAll = state -> IntStream.range(0, 20).allMatch(i -> state.get("harmless" + i) >= 0)
                && state.get("x") + state.get("y") == 0;
        suite.add("A", readsAll.and(pollutes)::test).add("B", readsAll);

        assertThat(suite.findings())
                .containsExactlyInAnyOrder("polluted [A#t0] [B#t0] [x, y]", "not-repeatable [A#t0] [A#t0] [x, y]");
        assertThat(suite.forks).isLessThan(35);
    }

    @Test
    void shrinksToTwoCulpritsWhoseStateNoScanSees() {
        suite.add("A", NOTHING, sets("X", 1), NOTHING, NOTHING)
                .add("B", state -> state.get("X") + state.get("Y") < 2)
                .add("C", NOTHING, NOTHING, sets("Y", 1), NOTHING);

        assertThat(IntStream.range(0, 4)
                        .mapToObj(suite::search)
                        .flatMap(search -> search.findings().stream())
                        .map(SimulatedHunt::describe))
                .containsOnly("polluted [A#t1, C#t2] together [B#t0] []");
    }

    @Test
    void whereAnyTestCanBeTheFirstOfTwoCulpritsEachVictimIsNamedOnceAlsoInTheFirstOnesClass() {
        Body usesTable = state -> (state.get("FILLED") == 1
                        || sets("FILLED", 1).then(sets("ROWS", 1)).test(state))
                && state.get("ROWS") == 1;

        suite.add("A", usesTable, usesTable)
                .add("Empties", sets("ROWS", 0))
                .add("B", usesTable, usesTable)
                .add("C", usesTable);

        assertThat(suite.search(0).findings())
                .allMatch(finding -> finding.together() && finding.culprits().contains("Empties#t0"))
                .flatMap(Finding::victims)
                .containsExactlyInAnyOrder("A#t0", "A#t1", "B#t0", "B#t1", "C#t0");
    }

    @Test
    void namesAClassForWhatItsSetUpDoes() {
        suite.add("A", NOTHING, NOTHING).withSetUp("A", sets("log", 1)).add("B", needs("log", 0));
        suite.add("C", NOTHING, NOTHING).withSetUp("C", sets("X", 1)).add("D", needs("X", 0));

        assertThat(suite.findings()).containsExactlyInAnyOrder("polluted [A] [B#t0] [log]", "polluted [C] [D#t0] []");
    }

    @Test
    void whereTestsAreIgnoredEachPairThatFailsBecomesACase() {
        suite.add("A", sets("log", 1), sets("log", 0), sets("log", 2), sets("log", 0))
                .add("B", needs("log", 0), needs("log", 0));

        assertThat(suite.search(Map.of("belljar.hunt.ignore", "A#t0"))
                        .findings()
                        .get(0)
                        .cases())
                .map(each -> each.culprits() + " " + each.victim().name())
                .contains("[A#t0] B#t0", "[A#t0] B#t1", "[A#t2] B#t0", "[A#t2] B#t1");
    }
}
