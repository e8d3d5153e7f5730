package dev.belljar.hunt.cause.machine;

import static dev.belljar.hunt.SimulatedSuite.needs;
import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.hunt.SimulatedHunt;
import dev.belljar.hunt.SimulatedSuite;
import dev.belljar.hunt.SimulatedSuite.Body;
import dev.belljar.hunt.model.Finding;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Failures that look like a factor's doing at first. */
class FalseBlameTest {

    private final SimulatedSuite suite = new SimulatedSuite().hunting("machine");

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 5})
    void aTestThatFailsEveryFewRunsIsFlaky(int period) {
        AtomicInteger runs = new AtomicInteger();

        assertThat(suite.add("A", jvm -> runs.incrementAndGet() % period != 0).findings())
                .containsExactly("flaky [] [A#t0] []");
    }

    @Test
    void aFailureThatAMachineShowsOnlyOnceIsFlakyAndNamesThatMachine() {
        AtomicInteger runs = new AtomicInteger();
        suite.add("A", jvm -> !jvm.has("processors=16") || runs.incrementAndGet() > 1);

        Finding finding = suite.search(Map.of()).findings().get(0);

        assertThat(finding.kind()).isEqualTo(Finding.Kind.FLAKY);
        assertThat(finding.example().failsWith().texts()).contains("processors=16");
    }

    @Test
    void hashCodesAreNotBlamedOnTheFactorsThatMoveThem() {
        List<String> findings = IntStream.range(0, 200)
                .mapToObj(number -> new SimulatedSuite()
                        .hunting("machine")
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
        suite.add("Rare", jvm -> Math.floorMod(jvm.hashes(), 150) == 0 || failWithOrder(jvm.hashes()))
                .add("Never", jvm -> failWithOrder(jvm.hashes()));

        assertThat(suite.findings())
                .containsExactly(
                        "machine-dependent [] [Rare#t0] [identity-hash=other]",
                        "always-fails [] [Never#t0] [identity-hash=other]");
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

        assertThat(suite.findings()).containsExactly("always-fails [] [A#t0, A#t1] []");
    }

    @Test
    void aTestThatOnlyAFactorEnablesHasNotPassedWithoutIt() {
        suite.add("A", jvm -> {
            Assumptions.assumeTrue(jvm.has("locale=tr-TR"));
            return false;
        });

        Finding finding = suite.search(Map.of()).findings().get(0);

        assertThat(List.of(SimulatedHunt.describe(finding))).containsExactly("always-fails [] [A#t0] []");
        assertThat(finding.example().failsWith().texts()).containsExactly("locale=tr-TR");
    }

    @Test
    void aTestThatTripsOverItsOwnFileNeedsNoOthersSetUp() {
        AtomicBoolean fileExists = new AtomicBoolean();

        assertThat(suite.add("A", jvm -> true, jvm -> !fileExists.getAndSet(true))
                        .findings())
                .containsExactly("flaky [] [A#t1] []");
    }

    @Test
    void aPollutedTestGetsItsCulpritButNoField() {
        suite.add("A", jvm -> jvm.set("dirty", 1), jvm -> jvm.get("dirty") == 0);

        assertThat(suite.findings()).containsExactly("polluted [A#t0] [A#t1] []");
    }

    @Test
    void aTestWhoseSetUpAFactorBreaksIsReportedWithThatSetUp() {
        suite.add("A", jvm -> !jvm.has("locale=tr-TR") && jvm.set("ready", 1), jvm -> jvm.get("ready") == 1);

        assertThat(suite.findings())
                .containsExactlyInAnyOrder(
                        "machine-dependent [] [A#t0] [locale=tr-TR]",
                        "needs-setup [A#t0] [A#t1] []",
                        "machine-dependent [A#t0] [A#t1] [locale=tr-TR]");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 30})
    void whatAFailureLeavesBehindIsAFindingApartFromThatOfItsFactor(int followers) {
        Body follower = jvm -> jvm.get("dirty") == 0;
        suite.add("A", jvm -> !(jvm.has("locale=de-DE") && jvm.set("dirty", 1)))
                .add("B", Collections.nCopies(followers, follower).toArray(Body[]::new))
                .add("C", jvm -> follower.test(jvm) && !jvm.has("locale=tr-TR"));

        assertThat(suite.search(0).findings())
                .map(finding -> finding.culprits() + " " + finding.victims().size() + " "
                        + finding.evidence().state())
                .containsExactlyInAnyOrder(
                        "[] 1 [locale=de-DE]", "[A#t0] " + (followers + 1) + " [locale=de-DE]", "[] 1 [locale=tr-TR]");
    }

    @Test
    void aFailureThatTakesAFactorAndAPassingTestNamesBoth() {
        suite.add("A", jvm -> !jvm.has("locale=de-DE") || jvm.set("dirty", 1), needs("dirty", 0));

        assertThat(suite.findings()).containsExactly("machine-dependent [A#t0] [A#t1] [locale=de-DE]");
    }

    @Test
    void aVictimIsFoundAlthoughAnotherPollutesItOnceTheirCleanerIsLeftOut() {
        suite.add(
                "A",
                jvm -> jvm.set("dirty", 1) && !jvm.has("locale=th-TH"),
                jvm -> jvm.set("dirty", 0),
                jvm -> jvm.get("dirty") == 0 && !jvm.has("processors=1"));

        assertThat(suite.findings())
                .containsExactlyInAnyOrder(
                        "machine-dependent [] [A#t0] [locale=th-TH]", "machine-dependent [] [A#t2] [processors=1]");
    }
}
