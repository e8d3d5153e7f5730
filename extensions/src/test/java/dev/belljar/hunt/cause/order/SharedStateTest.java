package dev.belljar.hunt.cause.order;

import static dev.belljar.hunt.SimulatedSuite.needs;
import static dev.belljar.hunt.SimulatedSuite.sets;
import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.hunt.SimulatedHunt;
import dev.belljar.hunt.SimulatedState;
import dev.belljar.hunt.SimulatedSuite;
import dev.belljar.hunt.SimulatedSuite.Body;
import dev.belljar.hunt.model.Finding;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Dependences through first uses, lasting state and single parts of an object, each beside a sound twin. */
class SharedStateTest {

    private static final String REMOTE = SimulatedState.ON_SERVER + ".rows";

    private final Body usesConfig = uses("Config", constant -> true);
    private final Body needsUsualConfig = uses("Config", constant -> constant == 0);
    private final Body needsRows = uses("Fixture", constant -> true).then(needs("rows", 5));

    private final SimulatedSuite suite = new SimulatedSuite()
            .withInitialiser("Config", state -> state.get("mode") + state.get("settings.strict"))
            .withInitialiser("Fixture", state -> state.set("rows", 5) ? 1 : 0);

    @Test
    void namesATestThatFirstUsesAClassWhileItHasChangedWhatTheInitialiserReads() {
        addBetweenUsersOfConfig(sets("mode", 1).then(usesConfig).then(sets("mode", 0)));

        assertThat(suite.search(0).findings()).singleElement().satisfies(finding -> {
            assertThat(SimulatedHunt.describe(finding))
                    .isEqualTo("polluted [B#t4] [C#t1] [Config.VALUE, initialiser of Config, mode]");
            assertThat(changesOf(finding)).containsExactly("mode: 0 -> 1", "Config.VALUE: 0 -> 1");
        });
    }

    @Test
    void alsoIfItOnlyChangesAPartOfAnObjectForAMoment() {
        addBetweenUsersOfConfig(sets("settings.strict", 1).then(usesConfig).then(sets("settings.strict", 0)));

        assertThat(suite.findings())
                .containsExactly("polluted [B#t4] [C#t1] [Config.VALUE, initialiser of Config, settings]");
    }

    @Test
    void aTestThatUsesTheClassBeforeItsChangeIsSound() {
        addBetweenUsersOfConfig(usesConfig.then(sets("mode", 1)).then(sets("mode", 0)));

        assertThat(suite.findings()).isEmpty();
    }

    @Test
    void namesTheInitialiserOfAVictimThatHasToBeTheFirstUser() {
        suite.add("A", sets("mode", 1).then(usesConfig).then(sets("mode", 0)).then(state -> state.use("Config") == 1))
                .add("B", usesConfig);

        assertThat(suite.findings())
                .containsExactly("polluted [B#t0] [A#t0] [Config.VALUE, initialiser of Config, mode]");
    }

    @Test
    void namesTheThreeTestsWhereOneSpoilsWhatAnInitialiserHasSetUp() {
        suite.add("Empties", sets("rows", 0))
                .add("A", needsRows, needsRows)
                .add("B", needsRows)
                .add("Last", sets("rows", 5));

        assertThat(suite.search(0).findings()).singleElement().satisfies(finding -> {
            assertThat(finding.together()).isTrue();
            assertThat(finding.culprits()).hasSize(2).endsWith("Empties#t0");
            assertThat(finding.victims()).containsExactlyInAnyOrder("A#t0", "A#t1", "B#t0");
            assertThat(finding.state()).containsExactly("rows");
            assertThat(finding.evidence().initialiser()).contains("initialiser of Fixture");
        });
    }

    @Test
    void aFailureAfterAnotherFirstUserIsNotNarrowedDownAgain() {
        suite.add("Empties", sets("rows", 0));
        IntStream.range(0, 40).forEach(number -> suite.add("Reads" + number, needsRows, needsRows));

        for (int seed = 0; seed < 10; seed++) {
            assertThat(suite.search(seed).findings())
                    .singleElement()
                    .satisfies(finding -> assertThat(finding.victims()).hasSize(80));
            assertThat(suite.progress)
                    .as("seed %d", seed)
                    .filteredOn(line -> line.contains("unconfirmed: "))
                    .hasSize(1);
        }
    }

    @Test
    void aTestThatFailsOnWhatItLeavesIsTriedAfterOthersThatChangeTheSameState() {
        // The list has many values, so it ranks behind the flags. Each value is gone after the next test of its class.
        Body readsFlags = state -> IntStream.range(0, 300).allMatch(flag -> state.get("flag" + flag) >= 0);
        for (int number = 0; number < 300; number++) {
            suite.add("Flags" + number, sets("flag" + number, 1), readsFlags.then(sets("flag" + number, 0)));
        }
        for (int number = 0; number < 8; number++) {
            Body[] tests = new Body[9];
            Arrays.fill(tests, sets("list", 0));
            tests[4] = sets("list", 2 + number);
            suite.add("Fills" + number, tests);
        }
        suite.add("Adds", needs("list", 0).then(sets("list", 1)));

        assertThat(suite.search(0).findings())
                .filteredOn(finding -> finding.victims().contains("Adds#t0"))
                .map(Finding::kind)
                .containsExactlyInAnyOrder(Finding.Kind.POLLUTED, Finding.Kind.NOT_REPEATABLE);
        assertThat(suite.progress).containsSequence("looking for the state behind Adds#t0", "looking into Adds#t0");
    }

    @Test
    void aTestThatPutsBackWhatItFoundIsSound() {
        Body borrows = state -> {
            int found = state.get("rows");
            return state.set("rows", 0) && state.set("rows", found);
        };
        suite.add("Borrows", borrows).add("A", needsRows, needsRows).add("B", needsRows);

        assertThat(suite.findings()).isEmpty();
    }

    @Test
    void aTestThatFailsOnWhatAnEarlierForkLeftOnAServerIsNotCalledFlaky() {
        suite.add("A", needs(REMOTE, 0)).add("B", sets(REMOTE, 1));

        assertThat(suite.search(0).findings()).singleElement().satisfies(finding -> {
            assertThat(SimulatedHunt.describe(finding)).isEqualTo("carried-over [] [A#t0] [table remote]");
            assertThat(finding.support().suspects()).containsExactly("B#t0");
        });
    }

    @Test
    void aCoinFlipThatReadsSuchATableIsStillFlaky() {
        Random coin = new Random(1);
        suite.add("A", state -> state.get(REMOTE) >= 0 && coin.nextBoolean()).add("B", sets(REMOTE, 1));

        assertThat(suite.findings()).containsExactly("flaky [] [A#t0] []");
    }

    @Test
    void aTestThatNeverPassesIsToldOfSuchATableWhichIsNotBlamed() {
        suite.add("A", sets(REMOTE, 1)).add("B", needs(REMOTE, 0));

        assertThat(suite.search(0).findings()).singleElement().satisfies(finding -> {
            assertThat(SimulatedHunt.describe(finding)).isEqualTo("always-fails [] [B#t0] []");
            assertThat(finding.evidence().state()).containsExactly("table remote");
        });
    }

    @Test
    void twoTestsThatAreNotRepeatableWithEqualMessagesEachGetTheirOwnField() {
        suite.add(
                "A",
                state -> state.increment("x") == 1,
                state -> state.increment("y") == 1,
                state -> state.increment("x.other") == 1);

        assertThat(suite.findings())
                .containsExactlyInAnyOrder("not-repeatable [A] [A#t0, A#t2] [x]", "not-repeatable [A] [A#t1] [y]");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 4, 10})
    void ofElevenChangedPartsOnlyTheOneThatCuresIsShown(int harmful) {
        suite.add("A", changesElevenParts()).add("B", needs("checker.part" + harmful, 0));

        assertThat(changesOf(suite.search(0).findings().get(0))).containsExactly("checker.part" + harmful + ": 0 -> 1");
    }

    @Test
    void whereNoPartIsACureByItselfOnlyTheFieldIsShown() {
        suite.add("A", changesElevenParts()).add("B", needs("checker.part0", 0).then(needs("checker.part9", 0)));

        assertThat(changesOf(suite.search(0).findings().get(0))).containsExactly("checker:  -> several parts changed");
    }

    private void addBetweenUsersOfConfig(Body test) {
        Body[] tests = new Body[9];
        Arrays.setAll(tests, i -> i == 4 ? test : usesConfig);
        suite.add("A", usesConfig).add("B", tests).add("C", usesConfig, needsUsualConfig, usesConfig);
    }

    private static Body uses(String type, IntPredicate isRight) {
        return state -> isRight.test(state.use(type));
    }

    private static Body changesElevenParts() {
        return IntStream.range(0, 11)
                .mapToObj(part -> sets("checker.part" + part, 1))
                .reduce(Body::then)
                .orElseThrow();
    }

    private static List<String> changesOf(Finding finding) {
        return finding.evidence().changes().stream()
                .map(change -> change.leaf() + ": " + change.before().text() + " -> "
                        + change.after().text())
                .toList();
    }
}
