package dev.belljar.hunt.cause.order;

import static dev.belljar.hunt.SimulatedSuite.NOTHING;
import static dev.belljar.hunt.SimulatedSuite.needs;
import static dev.belljar.hunt.SimulatedSuite.sets;
import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.hunt.SimulatedHunt;
import dev.belljar.hunt.SimulatedSuite;
import dev.belljar.hunt.SimulatedSuite.Body;
import dev.belljar.hunt.model.Experiment;
import dev.belljar.hunt.model.Finding;
import dev.belljar.hunt.model.ForkRun;
import dev.belljar.hunt.model.TestResult;
import dev.belljar.hunt.model.tests.SelectedTest;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;
import org.opentest4j.TestAbortedException;

class OrderSearchTest {

    private final SimulatedSuite suite = new SimulatedSuite();

    @RepeatedTest(100)
    void neverBlamesAnotherTestForOneThatFailsByChance(RepetitionInfo seed) {
        Random coin = new Random(seed.getCurrentRepetition() * 7919L);
        AtomicInteger runs = new AtomicInteger();
        int period = seed.getCurrentRepetition() % 5;
        // The coin's second throw is a sure failure, so that there is always something to find.
        Body byChance = state -> coin.nextBoolean() && runs.get() != 2;
        Body periodically = state -> runs.get() % period != 0;
        suite.add("A", sets("log", 1), sets("log", 0)).add("B", state -> {
            runs.incrementAndGet();
            return state.get("log") >= 0 && (period < 2 ? byChance : periodically).test(state);
        });

        assertThat(suite.findings()).containsExactly("flaky [] [B#t0] []");
        assertThat(suite.progress).anyMatch(line -> line.matches("found: B#t0 .*failed in \\d+ of \\d+ runs.*"));
    }

    @Test
    void aSetUpThatResetsTheFieldDoesNotHidePollutionInsideItsClass() {
        suite.add("A", sets("log", 1))
                .add("B", sets("log", 0), sets("log", 1), sets("log", 0), needs("log", 0), sets("log", 0))
                .withSetUp("B", sets("log", 0));

        assertThat(suite.findings()).containsExactly("polluted [B#t1] [B#t3] [log]");
    }

    @Test
    void findsATestThatNeedsOneOfTwoSettersAroundIt() {
        suite.add("A", sets("ready", 1), needs("ready", 1), sets("ready", 1));

        assertThat(suite.findings()).containsExactly("needs-setup [A#t0, A#t2] [A#t1] [ready]");
    }

    @Test
    void aTestThatNeedsALibrarysStateIsNotGivenUpBecauseItPassesAloneInASharedFork() {
        // A and C fail in the normal order, and then share the fork in which each runs alone.
        suite.add("A", sets("READY", 1).then(state -> false))
                .add("B", sets("READY", 0))
                .add("C", needs("READY", 1))
                .add("D", sets("READY", 1));

        assertThat(suite.search(0).findings())
                .map(finding -> finding.label() + " " + finding.victims())
                .containsOnly("needs-setup [C#t0]", "always-fails [A#t0]");
    }

    @Test
    void aTestThatNeedsASetUpCanBePollutedToo() {
        suite.add("A", sets("ready", 1))
                .add("B", state -> {
                    assertThat(state.get("ready")).as("not ready").isOne();
                    return state.get("log") == 0;
                })
                .add("C", sets("log", 1))
                .add("D", sets("ready", 1));

        assertThat(suite.findings())
                .containsExactlyInAnyOrder(
                        "needs-setup [A#t0, D#t0] [B#t0] [ready]",
                        "polluted [C#t0, D#t0] together [B#t0] [log, ready]");
    }

    @Test
    void aClassRunsTwiceWhereItRunsAloneAndSoDisturbsNoOther() {
        suite.add("A", state -> state.increment("runs") > 0).add("B", state -> state.get("runs") < 2);

        SimulatedHunt search = suite.search(0);

        assertThat(search.findings()).isEmpty();
        assertThat(search.notes()).isEmpty();
        assertThat(suite.runs)
                .filteredOn(run -> run.experiment().repeats())
                .hasSize(2)
                .allMatch(ForkRun::reloaded);
    }

    @Test
    void aClassThatMindsReloadingStillRunsTwice() {
        suite.add("A", state -> state.increment("runs") == 1).add("B", NOTHING);
        suite.failWhenReloaded.add("A#t0");

        assertThat(suite.findings()).singleElement().asString().startsWith("not-repeatable");
    }

    @Test
    void aTestThatFailsOnlyAfterAnotherClassHasRunTwiceIsNoFindingButIsNoted() {
        suite.add("A", state -> state.increment("runs") > 0).add("B", state -> state.get("runs") < 2);
        suite.failWhenReloaded.addAll(List.of("A#t0", "B#t0"));

        SimulatedHunt search = suite.search(0);

        assertThat(search.findings()).isEmpty();
        assertThat(search.notes())
                .containsExactly(
                        "Failures of B#t0 were passed over, because they occur only after another class has run twice.");
    }

    @Test
    void findsAVictimThatFailsInEveryFullOrder() {
        suite.add("A", sets("X", 1)).add("B", needs("X", 0)).add("C", sets("X", 1));

        assertThat(suite.findings())
                .containsExactlyInAnyOrder("polluted [A#t0] [B#t0] []", "polluted [C#t0] [B#t0] []");
    }

    @Test
    void aTestThatAbortsAloneAndFailsAfterAnotherIsPolluted() {
        suite.add("A", sets("log", 1)).add("B", state -> {
            if (state.get("log") == 0) {
                throw new TestAbortedException();
            }
            return false;
        });

        assertThat(suite.findings()).containsExactly("polluted [A#t0] [B#t0] [log]");
    }

    @Test
    void aFailureThatDoesNotComeAgainIsReportedAsJustThat() {
        AtomicInteger runs = new AtomicInteger();
        suite.add("A", NOTHING).add("B", state -> runs.incrementAndGet() != 1);

        assertThat(suite.search(0).titles())
                .singleElement()
                .asString()
                .matches("B#t0 failed in 1 of \\d+ runs, and could not be made to fail again");
    }

    @Test
    void tellsNotRepeatableFromAlwaysFailing() {
        suite.add("A", state -> state.increment("runs") == 1, state -> false, NOTHING, state -> false);

        assertThat(suite.findings())
                .containsExactlyInAnyOrder("not-repeatable [A#t0] [A#t0] [runs]", "always-fails [] [A#t1, A#t3] []");
    }

    @Test
    void aSetUpThatCannotRunTwiceIsOneFindingAndBlamesNoOtherTest() {
        Body logs = state -> state.increment("logger.lines") > 0;
        suite.add("A", logs, logs, logs)
                .withSetUp("A", logs.then(state -> state.increment("mocks") == 1))
                .add("B", logs, logs);

        assertThat(suite.findings()).containsExactly("not-repeatable [A] [A#t0, A#t1, A#t2] [mocks]");
    }

    @Test
    void aTestThatBreaksOnlyTheNextSetUpOfItsClassMakesTheClassNotRepeatable() {
        suite.add("A", NOTHING, sets("closed", 1), NOTHING).withSetUp("A", needs("closed", 0));

        assertThat(suite.findings()).containsExactly("not-repeatable [A] [A#t0, A#t1, A#t2] [closed]");
    }

    @Test
    void keepsADeclaredOrderAndStillNamesTheMethodInIt() {
        suite.add("OrderedA", sets("open", 1), needs("open", 1), sets("log", 1), sets("X", 1), sets("open", 0))
                .add("OrderedB", needs("open", 0), needs("log", 0), needs("X", 0));

        assertThat(suite.findings())
                .containsExactlyInAnyOrder(
                        "polluted [OrderedA#t2] [OrderedB#t1] [log]", "polluted [OrderedA#t3] [OrderedB#t2] []");
    }

    @Test
    void aTestThatStopsTheJvmCostsOneForkUnlessItIsAVictim() {
        suite.add("A", sets("EXIT", 1), state -> needs("log", 0).test(state) || state.set("EXIT", 1), sets("log", 1));

        SimulatedHunt search = suite.search(0);

        assertThat(search.lab().stopped().keySet()).map(SelectedTest::name).containsExactly("A#t0");
        assertThat(suite.runs)
                .filteredOn(run -> run.experiment().order().stream()
                        .anyMatch(test -> test.name().equals("A#t0")))
                .hasSize(1);
        assertThat(search.titles()).containsExactly("A#t2 breaks A#t1");
    }

    @Test
    void aClassThatMindsReloadingGetsJvmsOfItsOwnAndKeepsNoOtherFromRunningAlone() {
        suite.add("A", Collections.nCopies(20, NOTHING).toArray(Body[]::new))
                .add("B", sets("ready", 1), needs("ready", 1), sets("ready", 1));
        IntStream.range(0, 20).forEach(number -> suite.failWhenReloaded.add("A#t" + number));

        SimulatedHunt search = suite.search(0);

        assertThat(search.findings()).map(Finding::kind).containsExactly(Finding.Kind.NEEDS_SETUP);
        assertThat(search.left()).isEmpty();
        assertThat(suite.runs)
                .anyMatch(run -> !run.reloaded()
                        && run.results().size() == 20
                        && run.results().stream().allMatch(TestResult::passed));
    }

    @Test
    void aFailureThatWatchingCausesIsNoFindingButIsNoted() {
        suite.add("A", NOTHING, NOTHING).failWhenWatched.add("A#t1");

        SimulatedHunt search = suite.search(0);

        assertThat(search.findings()).isEmpty();
        assertThat(search.notes())
                .containsExactly(
                        "Failures of A#t1 were passed over, because they occur only while shared state is watched.");
    }

    @Test
    void saysWhatItDidNotGetToAndHowLongThatMayTake() {
        suite.add("A", sets("log", 0), sets("log", 1), sets("log", 0)).add("B", needs("log", 0));
        suite.forksAllowed = 3;
        SimulatedHunt search = suite.search(0);

        assertThat(search.left())
                .doesNotContain("reversed order")
                .contains("shuffled orders", "classes alone", "classes twice");
        assertThat(search.agenda().timeLeft(Duration.ofSeconds(10)))
                .isBetween(Duration.ofSeconds(50), Duration.ofSeconds(150));
        assertThat(suite.progress).anyMatch(line -> line.matches("\\[2/12, \\d+:\\d\\d left] reversed order.*"));
    }

    @Test
    void ignoringNotRepeatableSparesTheRunThatLooksForIt() {
        suite.add("A", NOTHING, NOTHING).search(Map.of("belljar.hunt.ignore", "not-repeatable"));

        assertThat(suite.runs).isNotEmpty().noneMatch(run -> run.experiment().repeats());
    }

    @Test
    void theSeedChoosesTheOrders() {
        suite.add("A", NOTHING, NOTHING, NOTHING)
                .add("B", NOTHING, NOTHING, NOTHING)
                .add("OrderedC", NOTHING, NOTHING);
        List<List<Experiment>> hunts = LongStream.of(1, 1, 2)
                .mapToObj(seed -> {
                    assertThat(suite.search(seed).left()).isEmpty();
                    return suite.runs.stream().map(ForkRun::experiment).toList();
                })
                .toList();

        assertThat(hunts.get(0)).isEqualTo(hunts.get(1)).isNotEqualTo(hunts.get(2));
        assertThat(hunts.get(2).get(1).order())
                .map(SelectedTest::name)
                .containsExactly("OrderedC#t0", "OrderedC#t1", "B#t2", "B#t1", "B#t0", "A#t2", "A#t1", "A#t0");
    }
}
