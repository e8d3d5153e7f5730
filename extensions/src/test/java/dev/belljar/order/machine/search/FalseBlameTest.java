package dev.belljar.order.machine.search;

import static dev.belljar.order.machine.search.SimulatedMachines.describe;
import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.order.machine.search.SimulatedMachines.Body;
import dev.belljar.order.model.Finding;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Failures that look like a factor's doing at first. */
class FalseBlameTest {

    private final SimulatedMachines suite = new SimulatedMachines();

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 0.3, 0.5, 0.8})
    void chanceIsHardlyEverBlamedOnTheMachineAndNeverPassedOver(double failureRate) {
        int blamed = 0;
        for (int seed = 0; seed < 500; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            AtomicBoolean failed = new AtomicBoolean();
            List<String> findings = new SimulatedMachines()
                    .add("A", jvm -> {
                        boolean fails = random.nextDouble() < failureRate;
                        failed.compareAndSet(false, fails);
                        return !fails;
                    })
                    .findings();

            assertThat(findings.isEmpty()).as("seed %d", seed).isNotEqualTo(failed.get());
            blamed += findings.toString().contains("machine-dependent") ? 1 : 0;
        }
        assertThat(blamed).isLessThanOrEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 5})
    void aTestThatFailsEveryFewRunsIsFlaky(int period) {
        AtomicInteger runs = new AtomicInteger();

        assertThat(suite.add("A", jvm -> runs.incrementAndGet() % period != 0).findings())
                .containsExactly("flaky [A#t0] []");
    }

    @Test
    void aRaceThatOnlyAFactorAllowsIsFlakyAndNamesItsMachine() {
        AtomicInteger runs = new AtomicInteger();
        suite.add("A", jvm -> !jvm.has("processors=16") || runs.incrementAndGet() % 3 == 0);

        Finding finding = suite.search(Map.of()).findings().get(0);

        assertThat(finding.kind()).isEqualTo(Finding.Kind.FLAKY);
        assertThat(finding.example().machines().failing().names()).contains("processors=16");
    }

    @Test
    void hashCodesAreNotBlamedOnTheFactorsThatMoveThem() {
        List<String> findings = IntStream.range(0, 200)
                .mapToObj(number -> new SimulatedMachines()
                        .add("C" + number, jvm -> jvm.hashes() % 2 == 0)
                        .findings())
                .flatMap(List::stream)
                .toList();

        assertThat(findings)
                .hasSizeGreaterThan(180)
                .noneMatch(each -> each.matches(".*(locale|zone|charset|line-|processors|temp-).*"));
        assertThat(findings)
                .filteredOn(each -> each.matches("machine-dependent .* \\[identity-hash=other]"))
                .hasSizeGreaterThan(180);
    }

    @Test
    void anOrderOfKeysThatRarelyComesUpIsFoundByItsMessages() {
        suite.add(
                        "Rare",
                        jvm -> (jvm.reloaded() && Math.floorMod(jvm.hashes(), 100) == 0) || failWithOrder(jvm.hashes()))
                .add("Never", jvm -> failWithOrder(jvm.hashes()));

        assertThat(suite.findings())
                .containsExactly(
                        "machine-dependent [Rare#t0] [identity-hash=other]",
                        "always-fails [Never#t0] [identity-hash=other]");
    }

    private static boolean failWithOrder(long hashes) {
        throw new AssertionError("but was " + (char) ('a' + Math.floorMod(hashes, 26)));
    }

    @Test
    void aTestThatAlwaysFailsIsNoFactorsDoingEvenIfOneSkipsIt() {
        suite.add("A", jvm -> false, jvm -> {
            Assumptions.assumeFalse(jvm.has("processors=1"));
            return false;
        });

        assertThat(suite.findings()).containsExactly("always-fails [A#t0, A#t1] []");
    }

    @Test
    void aTestThatOnlyAFactorEnablesHasNotPassedWithoutIt() {
        suite.add("A", jvm -> {
            Assumptions.assumeTrue(jvm.has("locale=tr-TR"));
            return false;
        });

        Finding finding = suite.search(Map.of()).findings().get(0);

        assertThat(describe(List.of(finding))).containsExactly("always-fails [A#t0] []");
        assertThat(finding.example().machines().failing().names()).containsExactly("locale=tr-TR");
    }

    @Test
    void aTestThatTripsOverItsOwnFileNeedsNoOthersSetUp() {
        AtomicBoolean fileExists = new AtomicBoolean();

        assertThat(suite.add("A", jvm -> true, jvm -> !fileExists.getAndSet(true))
                        .findings())
                .containsExactly("flaky [A#t1] []");
    }

    @Test
    void aPollutedTestIsLeftToTheHuntForTheOrder() {
        suite.add("A", jvm -> jvm.state().add("dirty"), jvm -> !jvm.state().contains("dirty"));

        assertThat(suite.findings()).containsExactly("polluted [A#t1] []");
    }

    @Test
    void aTestThatNeedsAnothersSetUpIsNotBlamedWhenAFactorBreaksThat() {
        suite.add(
                "A",
                jvm -> !jvm.has("locale=tr-TR") && jvm.state().add("ready"),
                jvm -> jvm.state().contains("ready"));

        assertThat(suite.findings())
                .containsExactly("machine-dependent [A#t0] [locale=tr-TR]", "needs-setup [A#t1] []");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 30})
    void whatAFailureLeavesBehindIsNotBlamedOnItsFactor(int followers) {
        Body follower = jvm -> !jvm.state().contains("dirty");
        suite.add("A", jvm -> !(jvm.has("locale=de-DE") && jvm.state().add("dirty")))
                .add("B", Collections.nCopies(followers, follower).toArray(Body[]::new))
                .add("C", jvm -> follower.test(jvm) && !jvm.has("locale=tr-TR"));

        MachineSearch search = suite.search(Map.of());

        assertThat(describe(search.findings()))
                .containsExactly("machine-dependent [A#t0] [locale=de-DE]", "machine-dependent [C#t0] [locale=tr-TR]");
        assertThat(search.limits().machineNotes())
                .singleElement()
                .asString()
                .startsWith("Failures of B#t0")
                .contains("only after a machine-dependent test has failed");
    }

    @Test
    void aFailureThatTakesAFactorAndAPassingTestIsReportedWithoutBlame() {
        suite.add(
                "A",
                jvm -> !jvm.has("locale=de-DE") || jvm.state().add("dirty"),
                jvm -> !jvm.state().contains("dirty"));

        assertThat(suite.findings()).containsExactly("flaky [A#t1] []");
    }

    @Test
    void aVictimIsFoundAlthoughAnotherPollutesItOnceTheirCleanerIsLeftOut() {
        suite.add(
                "A",
                jvm -> jvm.state().add("dirty") && !jvm.has("locale=th-TH"),
                jvm -> jvm.state().remove("dirty"),
                jvm -> !jvm.state().contains("dirty") && !jvm.has("processors=1"));

        assertThat(suite.findings())
                .containsExactly("machine-dependent [A#t0] [locale=th-TH]", "machine-dependent [A#t2] [processors=1]");
    }
}
