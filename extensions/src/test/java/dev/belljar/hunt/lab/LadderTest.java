package dev.belljar.hunt.lab;

import static dev.belljar.hunt.SimulatedSuite.NOTHING;
import static dev.belljar.hunt.SimulatedSuite.failsWith;
import static dev.belljar.hunt.SimulatedSuite.needs;
import static dev.belljar.hunt.SimulatedSuite.sets;
import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.hunt.SimulatedHunt;
import dev.belljar.hunt.SimulatedSuite;
import dev.belljar.hunt.SimulatedSuite.Body;
import dev.belljar.hunt.model.Finding;
import dev.belljar.hunt.model.TestResult;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** In which order a hunt learns and tells things, and what it has to show wherever its budget ends. */
class LadderTest {

    private final SimulatedSuite suite = new SimulatedSuite();

    @Test
    void bothCulpritsAreConfirmedBeforeAnyFieldIsLookedFor() {
        suite.add("A", needs("ROWS", 0), NOTHING)
                .add("B", needs("discount", 0), NOTHING)
                .add("C", sets("discount", 1), NOTHING)
                .add("D", sets("ROWS", 1));

        assertThat(suite.findings())
                .containsExactlyInAnyOrder("polluted [D#t0] [A#t0] []", "polluted [C#t0] [B#t0] [discount]");
        assertThat(suite.progress.stream()
                        .map(line -> line.replaceFirst("(:| behind| beside).*", ""))
                        .filter(line -> line.matches("unconfirmed|found|looking for the state|further victims")))
                .containsExactly(
                        "unconfirmed",
                        "unconfirmed",
                        "found",
                        "found",
                        "looking for the state",
                        "further victims",
                        "further victims");
    }

    @Test
    void theOnlySuspectIsReportedAtOnceAndConfirmedWithinEightForks() {
        suite.add("A", needs("ROWS", 0)).add("B", sets("ROWS", 1));

        assertThat(afterForks(2).titles()).containsExactly("unconfirmed: B#t0 breaks A#t0");
        assertThat(afterForks(8).findings()).singleElement().satisfies(finding -> {
            assertThat(finding.support().confirmed()).isTrue();
            assertThat(finding.support().counts().orElseThrow()).hasToString("failed 4 of 4 with, 0 of 4 without");
        });
    }

    @Test
    void anOpenFailureHasFewerAndFewerSuspectsAndAReplayThatFailsIt() {
        Body[] tests = Collections.nCopies(32, NOTHING).toArray(Body[]::new);
        tests[20] = sets("ROWS", 1);
        suite.add("A", tests).add("B", needs("ROWS", 0));

        List<Finding> findings = IntStream.rangeClosed(1, 12)
                .mapToObj(this::afterForks)
                .flatMap(hunt -> hunt.findings().stream())
                .toList();

        assertThat(findings).hasSize(12).allSatisfy(finding -> {
            assertThat(
                            finding.support().confirmed()
                                    ? finding.culprits()
                                    : finding.support().suspects())
                    .contains("A#t20");
            assertThat(suite.replay(finding.example())).last().matches(TestResult::failed);
        });
        assertThat(findings.stream()
                        .map(finding -> finding.support().suspects().size())
                        .distinct())
                .startsWith(32, 16, 8, 4, 2, 1);
    }

    @Test
    void whereverTheBudgetEndsEachFailureThatWasSeenIsInAFindingAndTheHuntIsNotComplete() {
        suite.hunting("all")
                .add("A", failsWith("locale=de-DE"), state -> false, needs("log", 0), needs("log", 0))
                .add("B", sets("log", 1), state -> state.increment("runs") == 1);
        assertThat(suite.findings()).hasSize(4);
        int needed = suite.forks;

        for (int allowed = 0; allowed < needed; allowed++) {
            SimulatedHunt hunt = afterForks(allowed);

            assertThat(hunt.left()).as("after %d forks", allowed).isNotEmpty();
            assertThat(hunt.findings().stream().flatMap(finding -> finding.victims().stream()))
                    .as("after %d forks", allowed)
                    .hasSameElementsAs(suite.runs.stream()
                            .filter(run -> !run.reloaded())
                            .flatMap(run -> run.results().stream())
                            .filter(TestResult::failed)
                            .map(result -> result.test().name())
                            .toList());
        }
    }

    @Test
    void aLocaleIsNamedWithTheSetUpThatItTakes() {
        suite.hunting("machine")
                .add("A", NOTHING, sets("ready", 1), NOTHING)
                .add("B", needs("ready", 1).then(failsWith("locale=tr-TR")));

        SimulatedHunt hunt = suite.search(0);

        assertThat(hunt.titles())
                .containsExactly("B#t0 passes only after A#t1", "B#t0 fails with locale=tr-TR after A#t1");
        assertThat(suite.replay(hunt.findings().get(1).example()))
                .map(TestResult::passed)
                .containsExactly(true, false);
    }

    @Test
    void eachFaultGetsItsOwnCauseAlsoWhereOneTestHasTwo() {
        suite.hunting("all")
                .add("Polluted", sets("x", 1), needs("x", 0))
                .add("Here", failsWith("charset=UTF-8"))
                .add("Hash", state -> state.hashes() % 2 == 0)
                .add("Both", needs("y", 0).then(failsWith("locale=tr-TR")), sets("y", 1));

        assertThat(suite.findings())
                .containsExactlyInAnyOrder(
                        "machine-dependent [] [Here#t0] [charset=UTF-8]",
                        "machine-dependent [] [Hash#t0] [identity-hash=other]",
                        "machine-dependent [] [Both#t0] [locale=tr-TR]",
                        "polluted [Polluted#t0] [Polluted#t1] [x]",
                        "polluted [Both#t1] [Both#t0] [y]");
    }

    private SimulatedHunt afterForks(int forks) {
        suite.forksAllowed = forks;
        return suite.search(0);
    }
}
