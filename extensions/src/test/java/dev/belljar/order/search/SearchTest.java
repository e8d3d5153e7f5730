package dev.belljar.order.search;

import static dev.belljar.order.search.SimulatedSuite.NOTHING;
import static dev.belljar.order.search.SimulatedSuite.needs;
import static dev.belljar.order.search.SimulatedSuite.sets;
import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.order.model.Finding;
import dev.belljar.order.model.SelectedTest;
import dev.belljar.order.search.SimulatedSuite.Body;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;

class SearchTest {

    private final SimulatedSuite suite = new SimulatedSuite();

    @RepeatedTest(40)
    void findsOnePolluterWhereverItsCleanersAndItsVictimStand(RepetitionInfo seed) {
        Random random = new Random(seed.getCurrentRepetition());
        Body[][] classes = new Body[6][8];
        for (Body[] tests : classes) {
            Arrays.setAll(tests, each -> random.nextInt(3) == 0 ? NOTHING : sets("log", 0));
        }
        int[] places = random.ints(0, 48).distinct().limit(2).toArray();
        classes[places[0] / 8][places[0] % 8] = sets("log", 1);
        classes[places[1] / 8][places[1] % 8] = needs("log", 0);
        IntStream.range(0, classes.length).forEach(number -> suite.add("C" + number, classes[number]));

        assertThat(suite.findings())
                .containsExactly("polluted [C%d#t%d] [C%d#t%d] [log]"
                        .formatted(places[0] / 8, places[0] % 8, places[1] / 8, places[1] % 8));
        assertThat(suite.sequences).hasSizeLessThan(30);
    }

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
            return (period < 2 ? byChance : periodically).test(state);
        });

        assertThat(suite.findings()).containsExactly("flaky [] [B#t0] []");
    }

    @Test
    void groupsVictimsAndNamesEachOfSeveralPolluters() {
        suite.add("A", sets("log", 1), sets("log", 0), sets("log", 1), sets("log", 0), sets("log", 2), sets("log", 0))
                .add("B", needs("log", 0), NOTHING, needs("log", 0));

        assertThat(suite.findings())
                .containsExactlyInAnyOrder(
                        "polluted [A#t0] [B#t0, B#t2] [log]",
                        "polluted [A#t2] [B#t0, B#t2] [log]",
                        "polluted [A#t4] [B#t0, B#t2] [log]");
    }

    @Test
    void shrinksToTwoCulpritsWhoseStateNoScanSees() {
        suite.add("A", NOTHING, sets("X", 1), NOTHING, NOTHING)
                .add("B", state -> state.size() < 2)
                .add("C", NOTHING, NOTHING, sets("Y", 1), NOTHING);

        assertThat(suite.findings()).containsExactly("polluted [A#t1, C#t2] [B#t0] []");
    }

    @Test
    void findsATestThatNeedsOneOfTwoSettersAroundIt() {
        suite.add("A", sets("ready", 1), needs("ready", 1), sets("ready", 1));

        assertThat(suite.findings()).containsExactly("needs-setup [A#t0] [A#t1] [ready]");
    }

    @Test
    void findsAVictimThatFailsInEveryFullOrder() {
        suite.add("A", sets("X", 1)).add("B", needs("X", 0)).add("C", sets("X", 1));

        assertThat(suite.findings())
                .containsExactlyInAnyOrder("polluted [A#t0] [B#t0] []", "polluted [C#t0] [B#t0] []");
    }

    @Test
    void tellsNotRepeatableFromAlwaysFailing() {
        suite.add("A", state -> state.merge("runs", 1, Integer::sum) == 1, state -> false, NOTHING, state -> false);

        assertThat(suite.findings())
                .containsExactlyInAnyOrder("not-repeatable [A#t0] [A#t0] [runs]", "always-fails [] [A#t1, A#t3] []");
    }

    @Test
    void keepsADeclaredOrderAndStillNamesTheMethodInIt() {
        suite.add("OrderedA", sets("open", 1), needs("open", 1), sets("log", 1), sets("open", 0))
                .add("OrderedB", needs("open", 0), needs("log", 0), NOTHING);

        assertThat(suite.findings()).containsExactly("polluted [OrderedA#t2] [OrderedB#t1] [log]");
    }

    @Test
    void aCounterMakesNoSuspectsAndIsNotNamed() {
        Body counts = state -> state.merge("ids", 1, Integer::sum) > 0;
        suite.add("A", counts, counts, counts, counts, counts, counts.and(sets("log", 1))::test, sets("log", 0))
                .add("B", needs("log", 0));

        assertThat(suite.findings()).containsExactly("polluted [A#t5] [B#t0] [log]");
        assertThat(suite.progress)
                .filteredOn(line -> line.startsWith("suspect"))
                .allMatch(line -> line.matches("suspect A#t[56] .*"));
    }

    @Test
    void aTestThatStopsTheJvmCostsOneForkUnlessItIsAVictim() {
        suite.add(
                "A",
                sets("EXIT", 1),
                state -> needs("log", 0).test(state) || sets("EXIT", 1).test(state),
                sets("log", 1));

        Search search = suite.search(0);

        assertThat(search.stopped().keySet()).map(SelectedTest::name).containsExactly("A#t0");
        assertThat(suite.sequences)
                .filteredOn(sequence ->
                        sequence.stream().anyMatch(test -> test.name().equals("A#t0")))
                .hasSize(1);
        assertThat(search.findings()).map(Finding::title).containsExactly("A#t2 breaks A#t1");
    }

    @Test
    void givesUpOnReloadingWhereThatBreaksTheTests() {
        suite.reloadingFails = true;
        suite.add("A", Collections.nCopies(20, NOTHING).toArray(Body[]::new));

        Search search = suite.search(0);

        assertThat(search.findings()).isEmpty();
        assertThat(search.left()).containsExactly("tests alone (they fail when their classes are loaded again)");
        assertThat(suite.sequences).hasSize(11);
    }

    @Test
    void saysWhatItDidNotGetTo() {
        suite.add("A", sets("log", 1), sets("log", 0)).add("B", needs("log", 0));
        suite.forksAllowed = 1;
        assertThat(suite.search(0).left())
                .containsExactly("reversed order", "suspects, shuffled orders, tests twice, tests alone");

        suite.forksAllowed = 6;
        assertThat(suite.search(0).left())
                .contains(
                        "tests twice", "shuffled orders (2 runs)", "classes alone", "methods alone", "why B#t0 failed");
    }

    @Test
    void theSeedChoosesTheOrdersAndEachKeepsAClassTogether() {
        suite.add("A", NOTHING, NOTHING, NOTHING)
                .add("B", NOTHING, NOTHING, NOTHING)
                .add("OrderedC", NOTHING, NOTHING);
        List<List<List<SelectedTest>>> hunts = LongStream.of(1, 1, 2)
                .mapToObj(seed -> {
                    suite.sequences.clear();
                    assertThat(suite.search(seed).left()).isEmpty();
                    return List.copyOf(suite.sequences);
                })
                .toList();

        assertThat(hunts.get(0)).isEqualTo(hunts.get(1)).isNotEqualTo(hunts.get(2));
        assertThat(hunts.get(2))
                .allSatisfy(sequence ->
                        assertThat(SelectedTest.splitIntoBatches(sequence)).hasSize(sequence.size() / 8 * 3));
        assertThat(hunts.get(2).get(1))
                .map(SelectedTest::name)
                .containsExactly("OrderedC#t0", "OrderedC#t1", "B#t2", "B#t1", "B#t0", "A#t2", "A#t1", "A#t0");
    }
}
