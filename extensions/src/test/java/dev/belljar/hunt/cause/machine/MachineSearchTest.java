package dev.belljar.hunt.cause.machine;

import static dev.belljar.hunt.SimulatedSuite.NOTHING;
import static dev.belljar.hunt.SimulatedSuite.failsWith;
import static dev.belljar.hunt.SimulatedSuite.variations;
import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.hunt.SimulatedHunt;
import dev.belljar.hunt.SimulatedSuite;
import dev.belljar.hunt.SimulatedSuite.Body;
import dev.belljar.hunt.model.Finding;
import dev.belljar.hunt.model.tests.SelectedTest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the hunt for the machine finds, and what its settings do. */
class MachineSearchTest {

    private final SimulatedSuite suite = new SimulatedSuite().hunting("machine");

    @Test
    void aSlowSuiteRunsOnceOnEachMachine() {
        suite.add("A", Collections.nCopies(4_000, NOTHING).toArray(Body[]::new)).search(Map.of());

        assertThat(suite.forks).isEqualTo(5);
    }

    @Test
    void aQuickSuiteRunsFourTimesOnEachImitatedMachine() {
        SimulatedHunt search = suite.add("A", NOTHING, NOTHING).search(Map.of());

        assertThat(suite.forks).isEqualTo(1 + 4 * 4);
        assertThat(search.findings()).isEmpty();
        assertThat(search.left()).isEmpty();
        assertThat(search.notes()).isEmpty();
    }

    @Test
    void testsThatFailForOneFactorAreOneFindingAndOnlyTheyRunAgain() {
        suite.add("A", NOTHING, failsWith("locale=tr-TR")).add("B", failsWith("locale=tr-TR"), NOTHING);

        assertThat(suite.findings()).containsExactly("machine-dependent [] [A#t1, B#t0] [locale=tr-TR]");
        assertThat(suite.runs.stream()
                        .skip(2)
                        .map(run -> run.experiment().order())
                        .filter(order -> order.size() < 4)
                        .flatMap(List::stream)
                        .map(SelectedTest::name))
                .containsOnly("A#t1", "B#t0");
        assertThat(suite.runs).filteredOn(run -> run.results().size() == 4).hasSize(5);
    }

    @Test
    void aTestIsReportedOnceForEachTraitWithItsMostOrdinaryValue() {
        suite.add("A", jvm -> jvm.has("locale=en-US") && jvm.has("line-separator=LF"));

        assertThat(suite.findings())
                .containsExactlyInAnyOrder(
                        "machine-dependent [] [A#t0] [locale=de-DE]",
                        "machine-dependent [] [A#t0] [line-separator=CRLF]");
    }

    @Test
    void theMostOrdinaryValueComesFirstAlsoIfAMachineWithMoreFailuresRunsAtTheSameTime() {
        suite.add("A", jvm -> jvm.has("locale=en-US"), failsWith("locale=tr-TR"));

        assertThat(suite.search(Map.of("belljar.hunt.forks", "2")).described())
                .containsExactly(
                        "machine-dependent [] [A#t0] [locale=de-DE]", "machine-dependent [] [A#t1] [locale=tr-TR]");
    }

    @Test
    void factorsThatMatterOnlyTogetherAreNamedTogether() {
        suite.add("A", failsWith("zone=Europe/Berlin", "line-separator=CRLF"));

        assertThat(suite.findings())
                .containsExactly("machine-dependent [] [A#t0] [line-separator=CRLF, zone=Europe/Berlin]");
    }

    @Test
    void aTestThatFailsHereAndPassesElsewhereBlamesThisMachine() {
        suite.here = new ThisMachine(variations("locale=en-US,charset=US-ASCII"), Map.of(), true);

        Finding finding = suite.add("A", jvm -> jvm.has("charset=UTF-8"))
                .search(Map.of())
                .findings()
                .get(0);

        assertThat(List.of(SimulatedHunt.describe(finding)))
                .containsExactly("machine-dependent [] [A#t0] [charset=US-ASCII]");
        assertThat(finding.example().passesWith().texts()).containsExactly("charset=UTF-8");
    }

    @Test
    void anExitUnderAFactorIsAFindingAndOneOnThisMachineIsStopped() {
        suite.add(
                "A",
                jvm -> jvm.set("EXIT", 1),
                jvm -> !jvm.has("processors=1") || jvm.set("EXIT", 1),
                failsWith("locale=tr-TR"));

        SimulatedHunt search = suite.search(Map.of());

        assertThat(search.lab().stopped().keySet()).map(SelectedTest::name).containsExactly("A#t0");
        assertThat(search.described())
                .containsExactlyInAnyOrder(
                        "machine-dependent [] [A#t2] [locale=tr-TR]", "machine-dependent [] [A#t1] [processors=1]");
    }

    @Test
    void aClassThatDeclaresItsOrderRunsWhole() {
        suite.add("Ordered", jvm -> jvm.set("ready", 1), jvm -> jvm.get("ready") == 1 && !jvm.has("locale=th-TH"));

        Finding finding = suite.search(Map.of()).findings().get(0);

        assertThat(List.of(SimulatedHunt.describe(finding)))
                .containsExactly("machine-dependent [] [Ordered#t1] [locale=th-TH]");
        assertThat(finding.example().replay()).hasSize(2);
    }

    @Test
    void manyVictimsShareForksAlsoIfOneMindsReloading() {
        suite.add("A", Collections.nCopies(200, failsWith("locale=ar-EG")).toArray(Body[]::new))
                .add("B", failsWith("locale=ar-EG"))
                .failWhenReloaded
                .add("B#t0");

        assertThat(suite.search(Map.of()).findings())
                .singleElement()
                .satisfies(finding -> assertThat(finding.victims()).hasSize(201));
        assertThat(suite.forks).isLessThan(30);
    }

    @Test
    void aPinnedTraitIsLeftAloneAndNamed() {
        suite.here = new ThisMachine(
                SimulatedSuite.HOME, Map.of(Trait.ZONE, "user.timezone", Trait.IDENTITY_HASH, "-XX:hashCode"), true);

        SimulatedHunt search = suite.add("A", jvm -> jvm.has("zone=UTC"), failsWith("locale=tr-TR"))
                .search(Map.of());

        assertThat(search.described()).containsExactly("machine-dependent [] [A#t1] [locale=tr-TR]");
        assertThat(search.notes()).contains("The build pins zone with user.timezone, so the hunt left it alone.");
        assertThat(suite.runs).noneMatch(run -> run.experiment().hashes().counting());
    }

    @Test
    void anIgnoredFactorIsNotImitatedAndHidesNoOther() {
        suite.add("A", jvm -> jvm.has("locale=en-US"), failsWith("line-separator=CRLF"));

        SimulatedHunt search =
                suite.search(Map.of("belljar.hunt.ignore", "locale=de-DE, machine-dependent:line-separator"));

        assertThat(search.described()).containsExactly("machine-dependent [] [A#t0] [locale=tr-TR]");
        assertThat(search.notes())
                .containsExactly("Not imitated because of belljar.hunt.ignore: locale=de-DE, line-separator=CRLF.");
    }

    @Test
    void aTestThatAMachineSkipsIsNamed() {
        suite.add("A", jvm -> {
            Assumptions.assumeFalse(jvm.has("processors=1"));
            return true;
        });

        assertThat(suite.search(Map.of()).notes())
                .singleElement()
                .asString()
                .contains("processors=1", "skipped: A#t0.");
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 8})
    void theShardsTogetherImitateEachMachineOnceAndFindTheSame(int count) {
        suite.add("A", failsWith("charset=UTF-8"))
                .add("B", failsWith("zone=Asia/Kathmandu"))
                .add("C", failsWith("processors=16"));
        SimulatedHunt whole = suite.search(Map.of());

        List<SimulatedHunt> shards = IntStream.rangeClosed(1, count)
                .mapToObj(number -> suite.search(Map.of("belljar.hunt.shard", number + "/" + count)))
                .toList();

        assertThat(shards)
                .flatMap(shard -> shard.agenda().tried())
                .containsExactlyInAnyOrderElementsOf(whole.agenda().tried());
        assertThat(shards).flatMap(shard -> shard.described()).hasSameElementsAs(whole.described());
    }

    @Test
    void plantedFactorsAreFoundExactly() {
        List<String> factors = Imitations.ALL.stream()
                .flatMap(List::stream)
                .map(Factor::toString)
                .filter(name -> !SimulatedSuite.HOME.texts().contains(name))
                .toList();
        for (int seed = 0; seed < 100; seed++) {
            Random random = new Random(seed);
            SimulatedSuite planted = new SimulatedSuite().hunting("machine");
            Map<String, List<String>> victims = new HashMap<>();
            for (int i = 0; i < 20; i++) {
                String factor = factors.get(random.nextInt(factors.size()));
                boolean depends = random.nextBoolean();
                planted.add("C" + i, depends ? failsWith(factor) : NOTHING);
                if (depends) {
                    victims.computeIfAbsent(factor, key -> new ArrayList<>()).add("C" + i + "#t0");
                }
            }

            assertThat(planted.findings())
                    .as("seed %d", seed)
                    .containsExactlyInAnyOrderElementsOf(victims.entrySet().stream()
                            .map(each -> "machine-dependent [] " + new TreeSet<>(each.getValue()) + " [" + each.getKey()
                                    + "]")
                            .toList());
        }
    }
}
