package dev.belljar.order.machine.search;

import static dev.belljar.order.machine.search.SimulatedMachines.SOUND;
import static dev.belljar.order.machine.search.SimulatedMachines.describe;
import static dev.belljar.order.machine.search.SimulatedMachines.failsWith;
import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.order.machine.Hashes;
import dev.belljar.order.machine.Imitations;
import dev.belljar.order.machine.Machine;
import dev.belljar.order.machine.ThisMachine;
import dev.belljar.order.machine.Trait;
import dev.belljar.order.machine.search.SimulatedMachines.Body;
import dev.belljar.order.model.Finding;
import dev.belljar.order.model.SelectedTest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the hunt for the machine finds, and what its settings do. */
class MachineSearchTest {

    private final SimulatedMachines suite = new SimulatedMachines();

    @Test
    void aSoundSuiteRunsFiveTimes() {
        MachineSearch search = suite.add("A", SOUND, SOUND).search(Map.of());

        assertThat(suite.forks).isEqualTo(5);
        assertThat(search.findings()).isEmpty();
        assertThat(search.left()).isEmpty();
        assertThat(search.limits().machineNotes()).isEmpty();
    }

    @Test
    void testsThatFailForOneFactorAreOneFindingAndOnlyTheyRunAgain() {
        suite.add("A", SOUND, failsWith("locale=tr-TR")).add("B", failsWith("locale=tr-TR"), SOUND);

        assertThat(suite.findings()).containsExactly("machine-dependent [A#t1, B#t0] [locale=tr-TR]");
        assertThat(suite.experiments.stream()
                        .skip(5)
                        .flatMap(each -> each.order().stream())
                        .map(SelectedTest::name))
                .containsOnly("A#t1", "B#t0");
    }

    @Test
    void aTestIsReportedOnceForEachTraitWithItsMostOrdinaryValue() {
        suite.add("A", jvm -> jvm.has("locale=en-US") && jvm.has("line-separator=LF"));

        assertThat(suite.findings())
                .containsExactly(
                        "machine-dependent [A#t0] [locale=de-DE]", "machine-dependent [A#t0] [line-separator=CRLF]");
    }

    @Test
    void factorsThatMatterOnlyTogetherAreNamedTogether() {
        suite.add("A", failsWith("zone=Europe/Berlin", "line-separator=CRLF"));

        assertThat(suite.findings())
                .containsExactly("machine-dependent [A#t0] [zone=Europe/Berlin, line-separator=CRLF]");
    }

    @Test
    void aTestThatFailsHereAndPassesElsewhereBlamesThisMachine() {
        suite.here = new ThisMachine(Machine.parse("locale=en-US,charset=US-ASCII"), Map.of(), true);

        Finding finding = suite.add("A", jvm -> jvm.has("charset=UTF-8"))
                .search(Map.of())
                .findings()
                .get(0);

        assertThat(describe(List.of(finding))).containsExactly("machine-dependent [A#t0] [charset=US-ASCII]");
        assertThat(finding.example().machines().passing().names()).containsExactly("charset=UTF-8");
    }

    @Test
    void anExitUnderAFactorIsAFindingAndOneOnThisMachineIsStopped() {
        suite.add(
                "A",
                jvm -> jvm.state().add("EXIT"),
                jvm -> !jvm.has("processors=1") || jvm.state().add("EXIT"),
                failsWith("locale=tr-TR"));

        MachineSearch search = suite.search(Map.of());

        assertThat(search.stopped().keySet()).map(SelectedTest::name).containsExactly("A#t0");
        assertThat(describe(search.findings()))
                .containsExactly("machine-dependent [A#t2] [locale=tr-TR]", "machine-dependent [A#t1] [processors=1]");
    }

    @Test
    void aClassThatDeclaresItsOrderRunsWhole() {
        suite.add(
                "Ordered",
                jvm -> jvm.state().add("ready"),
                jvm -> jvm.state().contains("ready") && !jvm.has("locale=th-TH"));

        Finding finding = suite.search(Map.of()).findings().get(0);

        assertThat(describe(List.of(finding))).containsExactly("machine-dependent [Ordered#t1] [locale=th-TH]");
        assertThat(finding.example().replay()).hasSize(2);
    }

    @Test
    void manyVictimsShareForksAlsoIfOneMindsReloading() {
        suite.add("A", Collections.nCopies(200, failsWith("locale=ar-EG")).toArray(Body[]::new))
                .add("B", jvm -> !jvm.reloaded() && !jvm.has("locale=ar-EG"));

        assertThat(suite.search(Map.of()).findings())
                .singleElement()
                .satisfies(finding -> assertThat(finding.victims()).hasSize(201));
        assertThat(suite.forks).isLessThan(30);
    }

    @Test
    void aPinnedTraitIsLeftAloneAndNamed() {
        suite.here = new ThisMachine(
                SimulatedMachines.HOME, Map.of(Trait.ZONE, "user.timezone", Trait.IDENTITY_HASH, "-XX:hashCode"), true);

        MachineSearch search = suite.add("A", jvm -> jvm.has("zone=UTC"), failsWith("locale=tr-TR"))
                .search(Map.of());

        assertThat(describe(search.findings())).containsExactly("machine-dependent [A#t1] [locale=tr-TR]");
        assertThat(search.limits().machineNotes())
                .contains("The build pins zone with user.timezone, so the hunt left it alone.");
        assertThat(suite.experiments).allMatch(each -> each.machine().hashes().equals(Hashes.USUAL));
    }

    @Test
    void anIgnoredFactorIsNotImitatedAndHidesNoOther() {
        suite.add("A", jvm -> jvm.has("locale=en-US"), failsWith("line-separator=CRLF"));

        MachineSearch search =
                suite.search(Map.of("belljar.hunt.ignore", "locale=de-DE, machine-dependent:line-separator"));

        assertThat(describe(search.findings())).containsExactly("machine-dependent [A#t0] [locale=tr-TR]");
        assertThat(search.limits().machineNotes())
                .containsExactly("Not imitated because of belljar.hunt.ignore: locale=de-DE, line-separator=CRLF.");
    }

    @Test
    void aTestThatAMachineSkipsIsNamed() {
        suite.add("A", jvm -> {
            Assumptions.assumeFalse(jvm.has("processors=1"));
            return true;
        });

        assertThat(suite.search(Map.of()).limits().machineNotes())
                .singleElement()
                .asString()
                .contains("processors=1", "skipped: A#t0.");
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 8})
    void theShardsTogetherImitateEachMachineOnceAndFindTheSame(int count) {
        suite.add("A", jvm -> jvm.has("locale=en-US"))
                .add("B", failsWith("zone=Asia/Kathmandu"))
                .add("C", failsWith("processors=16"));
        MachineSearch whole = suite.search(Map.of());

        List<MachineSearch> shards = IntStream.rangeClosed(1, count)
                .mapToObj(number -> suite.search(Map.of("belljar.hunt.shard", number + "/" + count)))
                .toList();

        assertThat(shards).flatMap(MachineSearch::imitated).containsExactlyInAnyOrderElementsOf(whole.imitated());
        assertThat(shards).flatMap(shard -> describe(shard.findings())).hasSameElementsAs(describe(whole.findings()));
    }

    @Test
    void whereverTheBudgetEndsNoFailureIsLost() {
        suite.add("A", failsWith("locale=de-DE"), jvm -> false);
        assertThat(suite.findings()).hasSize(2);
        int needed = suite.forks;

        for (int allowed = 2; allowed < needed; allowed++) {
            suite.forks = 0;
            suite.forksAllowed = allowed;
            MachineSearch search = suite.search(Map.of());

            assertThat(search.left()).as("after %d forks", allowed).isNotEmpty();
            assertThat(search.timeLeft()).get().isNotEqualTo(Duration.ZERO);
            assertThat(Stream.concat(
                            search.findings().stream().flatMap(finding -> finding.victims().stream()),
                            search.unexplained().stream()
                                    .map(failure -> failure.test().name())))
                    .containsExactlyInAnyOrder("A#t0", "A#t1");
        }
    }

    @Test
    void plantedFactorsAreFoundExactly() {
        List<String> factors = Imitations.ALL.stream()
                .flatMap(machine -> machine.names().stream())
                .filter(name -> !SimulatedMachines.HOME.names().contains(name))
                .toList();
        for (int seed = 0; seed < 100; seed++) {
            Random random = new Random(seed);
            SimulatedMachines planted = new SimulatedMachines();
            Map<String, List<String>> victims = new HashMap<>();
            for (int i = 0; i < 20; i++) {
                String factor = factors.get(random.nextInt(factors.size()));
                boolean depends = random.nextBoolean();
                planted.add("C" + i, depends ? failsWith(factor) : SOUND);
                if (depends) {
                    victims.computeIfAbsent(factor, key -> new ArrayList<>()).add("C" + i + "#t0");
                }
            }

            assertThat(planted.findings())
                    .as("seed %d", seed)
                    .containsExactlyInAnyOrderElementsOf(victims.entrySet().stream()
                            .map(each -> "machine-dependent " + each.getValue() + " [" + each.getKey() + "]")
                            .toList());
        }
    }
}
