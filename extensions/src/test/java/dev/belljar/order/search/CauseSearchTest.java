package dev.belljar.order.search;

import static dev.belljar.order.search.SimulatedSuite.NOTHING;
import static dev.belljar.order.search.SimulatedSuite.needs;
import static dev.belljar.order.search.SimulatedSuite.sets;
import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.order.model.Finding;
import dev.belljar.order.model.ForkMode;
import dev.belljar.order.model.SelectedTest;
import dev.belljar.order.model.TestOrders;
import dev.belljar.order.model.TestResult;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Pins the runs that stand behind a finding, since the manual promises them. */
class CauseSearchTest {

    private final SimulatedSuite suite = new SimulatedSuite();

    @Test
    void aCauseIsRunWithAndWithoutInAPatternWithNoPeriod() {
        suite.add("A", NOTHING, sets("log", 1), NOTHING).add("B", needs("log", 0));

        Finding finding = explain("B#t0", true, List.of());

        assertThat(finding.replay()).map(SelectedTest::name).containsExactly("A#t1", "B#t0");
        String with = "A#t1 B#t0";
        String without = "B#t0 ".repeat(6).strip();
        assertThat(runs()).containsExactly(with, "B#t0 A#t1", with, with, without, with, without);
    }

    @Test
    void withoutAChangedFieldItTakesSevenRunsOfEach() {
        suite.add("A", sets("HIDDEN", 1)).add("B", needs("HIDDEN", 0));

        assertThat(explain("B#t0", true, List.of()).kind()).isEqualTo(Finding.Kind.POLLUTED);
        assertThat(runs()).filteredOn(run -> run.startsWith("A#t0")).hasSize(7);
        assertThat(runs()).filteredOn(run -> run.startsWith("B#t0")).hasSize(6);
    }

    @Test
    void otherTestsJoinOnlyIfTheyFailWithTheCauseAndPassWithout() {
        suite.add("A", sets("log", 1))
                .add("B", needs("log", 0), needs("log", 0), state -> false, NOTHING)
                .add("C", needs("log", 0));

        assertThat(explain("B#t0", true, suite.orders().normal()).victims())
                .map(SelectedTest::name)
                .containsExactly("B#t0", "B#t1", "C#t0");
        assertThat(runs()).contains("A#t0 B#t0 B#t1 B#t2 B#t3 C#t0").last().isEqualTo("B#t0 B#t1 C#t0");
    }

    @Test
    void theReplayOfATestThatNeedsSetUpIsThatTestAlone() {
        suite.add("A", sets("ready", 1)).add("B", needs("ready", 1));

        assertThat(explain("B#t0", false, List.of()).replay())
                .map(SelectedTest::name)
                .containsExactly("B#t0");
    }

    @Test
    void aTestThatFailsByChanceInOneJvmIsFlaky() {
        AtomicInteger runs = new AtomicInteger();
        suite.add("A", sets("log", 1)).add("B", state -> needs("log", 0).test(state) && runs.incrementAndGet() != 4);

        assertThat(explain("B#t0", true, List.of()).kind()).isEqualTo(Finding.Kind.FLAKY);
    }

    @Test
    void aKnownCulpritCostsNoFurtherSearch() {
        suite.add("A", sets("log", 1), sets("log", 0), sets("other", 1), sets("other", 0))
                .add("B", needs("log", 0), needs("log", 0));

        assertThat(suite.findings()).containsExactly("polluted [A#t0] [B#t0, B#t1] [log]");
        assertThat(suite.progress)
                .filteredOn(line -> line.matches("(looking|found).*"))
                .containsExactly("looking into B#t0", "found: A#t0 breaks B#t0 and 1 more");
        assertThat(suite.progress).startsWith("normal order, watching static state: 6 tests");
    }

    @Test
    void suspectsOfAFieldWithManyValuesComeLast() {
        SimulatedSuite.Body[] many =
                IntStream.range(0, 10).mapToObj(each -> sets("many", 20 - each)).toArray(SimulatedSuite.Body[]::new);
        suite.add("A", many)
                .add("B", sets("few", 1), sets("few", 0))
                .add("C", sets("some", 2), sets("some", 1), sets("some", 0))
                .add("D", NOTHING);

        assertThat(suite.findings()).isEmpty();
        assertThat(suite.progress.stream()
                        .map(line -> line.replaceFirst("^(suspect .|\\w+).*", "$1"))
                        .distinct())
                .containsExactly(
                        "normal", "reversed", "suspect B", "suspect C", "all", "shuffled", "each", "suspect A");
    }

    private Finding explain(String name, boolean passesAlone, List<SelectedTest> others) {
        TestOrders orders = suite.orders();
        List<SelectedTest> before = orders.normal().stream()
                .takeWhile(test -> !test.name().equals(name))
                .toList();
        Suspects suspects = new Suspects();
        suspects.learnFrom(suite.runInOneFork(before, ForkMode.SCANNING));
        suite.sequences.clear();
        TestResult failure =
                new TestResult(orders.normal().get(before.size()), TestResult.Verdict.FAILED, "failed", List.of());
        return new CauseSearch(suite, orders, suspects, failure, passesAlone).explain(before, List.of(), others);
    }

    private List<String> runs() {
        return suite.sequences.stream()
                .map(run -> run.stream().map(SelectedTest::name).collect(Collectors.joining(" ")))
                .toList();
    }
}
