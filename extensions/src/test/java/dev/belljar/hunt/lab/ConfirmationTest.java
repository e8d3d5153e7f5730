package dev.belljar.hunt.lab;

import static dev.belljar.hunt.SimulatedSuite.NOTHING;
import static dev.belljar.hunt.SimulatedSuite.failsWith;
import static dev.belljar.hunt.SimulatedSuite.needs;
import static dev.belljar.hunt.SimulatedSuite.sets;
import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.hunt.SimulatedState;
import dev.belljar.hunt.SimulatedSuite;
import dev.belljar.hunt.cause.toy.ToyCause;
import dev.belljar.hunt.model.Counts;
import dev.belljar.hunt.model.Finding;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What chance does to verdicts, in 500 seeded hunts each. */
class ConfirmationTest {

    private static final int HUNTS = 500;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            order   | polluted [A#t1] [B#t1]
            machine | machine-dependent [] [B#t1] [processors=16]
            toy     | option-dependent [] [B#t1] [options=5-5]
            """)
    void aFailureThatComesInSevenOfTenRunsIsConfirmed(String cause, String expected) {
        int confirmed = 0;
        for (int seed = 0; seed < HUNTS; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Predicate<SimulatedState> isProvoked = state -> switch (cause) {
                case "order" -> state.get("busy") == 1;
                case "machine" -> state.has("processors=16");
                default -> ToyCause.isOn(5, state.property(ToyCause.PROPERTY));
            };
            List<String> findings = new SimulatedSuite()
                    .hunting(cause)
                    .add("B", NOTHING, state -> !isProvoked.test(state) || random.nextDouble() >= 0.7, NOTHING)
                    .add("A", NOTHING, sets("busy", 1), NOTHING, NOTHING)
                    .search(seed)
                    .described();

            confirmed += findings.size() == 1 && findings.get(0).startsWith(expected) ? 1 : 0;
        }

        assertThat(confirmed).isGreaterThanOrEqualTo(HUNTS * 95 / 100);
    }

    @ParameterizedTest
    @CsvSource({"order, 0.5", "machine, 0.5", "everything, 0.5", "everything, 0.1", "everything, 0.3", "everything, 0.8"
    })
    void chanceIsHardlyEverBlamedOnACauseAndNeverPassedOver(String causes, double failureRate) {
        int blamed = 0;
        for (int seed = 0; seed < HUNTS; seed++) {
            SplittableRandom random = new SplittableRandom(seed);

            // The real culprit and its victims offer the coin flip a finding to join.
            SimulatedSuite suite = new SimulatedSuite()
                    .hunting(causes)
                    .add("A", needs("log", 0), state -> state.get("log") >= 0 && random.nextDouble() >= failureRate)
                    .add("B", sets("log", 1), failsWith("locale=tr-TR"), sets("noise", 1));
            List<Finding> ofCoin = suite.search(seed).findings().stream()
                    .filter(finding -> finding.victims().contains("A#t1"))
                    .toList();

            boolean failedInSuite = suite.runs.stream()
                    .filter(run -> !run.reloaded() && run.results().size() == 5)
                    .anyMatch(run -> run.failedTests().stream()
                            .anyMatch(test -> test.name().equals("A#t1")));
            assertThat(failedInSuite && ofCoin.isEmpty()).as("seed %d", seed).isFalse();
            blamed += ofCoin.stream()
                            .anyMatch(each ->
                                    each.kind() != Finding.Kind.FLAKY && each.kind() != Finding.Kind.ALWAYS_FAILS)
                    ? 1
                    : 0;
        }

        assertThat(blamed).isLessThanOrEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.3, 0.5, 0.7})
    void aTestThatIsFlakyOnlyInAColdJvmIsHardlyEverBlamedOnTheTestBeforeIt(double failureRate) {
        int blamed = 0;
        for (int seed = 0; seed < HUNTS; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            SimulatedSuite suite = new SimulatedSuite()
                    .add("A", sets("Warm", 1), sets("Warm", 1))
                    .add(
                            "B",
                            state -> (state.get("noise") >= 0 && state.get("Warm") == 1)
                                    || random.nextDouble() >= failureRate)
                    .add("C", needs("log", 0))
                    .add("D", sets("noise", 1), sets("log", 1));
            blamed += suite.search(seed).findings().stream()
                            .anyMatch(each -> each.kind() == Finding.Kind.POLLUTED
                                    && each.victims().contains("B#t0"))
                    ? 1
                    : 0;
        }

        assertThat(blamed).isLessThanOrEqualTo(HUNTS / 50);
    }

    @Test
    void victimsThatWaitTogetherShareTwoOfTheirRunsWithoutTheCause() {
        SimulatedSuite suite = new SimulatedSuite();
        List<String> fields = List.of("x", "y", "z");
        fields.forEach(field -> suite.add("Needs" + field, needs(field, 0)));
        fields.forEach(field -> suite.add("Sets" + field, sets(field, 1)));

        assertThat(suite.search(0).findings())
                .map(finding -> finding.support().counts().orElseThrow())
                .hasSize(3)
                .allMatch(counts -> Confirmation.confirms(counts, Confirmation.FIRST_ODDS));
        assertThat(suite.runs)
                .filteredOn(run -> !run.experiment().probe().scans())
                .map(run -> run.results().stream()
                        .map(result -> result.test().className())
                        .toList())
                .filteredOn(classes ->
                        classes.contains("Needsy") && classes.stream().allMatch(name -> name.startsWith("Needs")))
                .map(List::size)
                .containsExactlyInAnyOrder(1, 1, 3, 3);
    }

    @Test
    void aKnownCulpritThatAVictimHasStoodIsNoGuessForIt() {
        SimulatedSuite suite = new SimulatedSuite()
                .add("NeedsY", needs("y", 0).then(state -> state.get("log") >= 0))
                .add("NeedsX", needs("x", 0))
                .add("Other", NOTHING, NOTHING, NOTHING)
                .add("SetsY", sets("y", 1))
                .add("SetsX", sets("x", 1).then(sets("log", 1)));

        assertThat(suite.search(0).findings()).hasSize(2);
        assertThat(suite.runs)
                .filteredOn(run -> !run.experiment().probe().scans())
                .map(run -> run.experiment().order().toString())
                .filteredOn(order -> order.matches(".*SetsX.*NeedsY.*"))
                .hasSize(1);
    }

    @Test
    void aVictimThatAnotherVictimBreaksIsConfirmedByRunsOfItsOwn() {
        SimulatedSuite suite = new SimulatedSuite()
                .add("A", state -> state.get("x") + state.get("z") == 0 && state.set("w", 1))
                .add("B", state -> state.get("y") + state.get("w") == 0 && state.set("z", 1))
                .add("SetsX", sets("x", 1))
                .add("SetsY", sets("y", 1));

        assertThat(suite.search(0).findings())
                .hasSize(4)
                .allMatch(finding -> finding.kind() == Finding.Kind.POLLUTED
                        && finding.support().confirmed());
    }

    @Test
    void aSteadyCauseTakesFourRunsOfEachKindAndOneEffectWithoutItRefutesIt() {
        assertThat(Stream.of(
                                new Counts(false, 3, 3, 0, 4),
                                new Counts(false, 4, 4, 0, 4),
                                new Counts(false, 30, 30, 1, 30))
                        .map(counts -> Confirmation.confirms(counts, Confirmation.FIRST_ODDS)))
                .containsExactly(false, true, false);
    }
}
