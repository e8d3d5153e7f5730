package dev.belljar.order.machine.search;

import static java.util.Objects.requireNonNull;

import dev.belljar.order.machine.Factor;
import dev.belljar.order.machine.Machine;
import dev.belljar.order.machine.Trait;
import dev.belljar.order.model.SelectedTest;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Shrinks the machines on which tests have ended otherwise than here to the factors that seem to matter. */
final class FactorSearch {

    private final MachineRuns runs;
    private final Survey survey;
    private final List<Machine> machines;

    FactorSearch(MachineRuns runs, Survey survey, List<Machine> machines) {
        this.runs = runs;
        this.survey = survey;
        this.machines = machines;
    }

    /** Returns at most one hypothesis for each test and trait. */
    List<Hypothesis> find(List<SelectedTest> tests) {
        List<Hypothesis> found = new ArrayList<>();
        Map<Trait, Set<SelectedTest>> settled = new EnumMap<>(Trait.class);
        for (Machine machine : machines) {
            List<Hypothesis> guesses = new ArrayList<>();
            for (Factor factor : machine.factors()) {
                Set<SelectedTest> ofTrait = settled.computeIfAbsent(factor.trait(), trait -> new HashSet<>());
                tests.stream()
                        .filter(test -> survey.mayBeOppositeOn(machine, test) && !ofTrait.contains(test))
                        .forEach(test -> guesses.add(new Hypothesis(test, Machine.of(List.of(factor)))));
            }
            for (Hypothesis hypothesis : thoseThatHold(guesses)) {
                found.add(hypothesis);
                requireNonNull(settled.get(hypothesis.change().factors().get(0).trait()))
                        .add(hypothesis.test());
            }
        }
        for (Machine machine : machines) {
            Set<SelectedTest> explained = Set.copyOf(Hypothesis.testsOf(found));
            found.addAll(combinations(
                    tests.stream()
                            .filter(test -> !explained.contains(test) && survey.wasOppositeOn(machine, test))
                            .toList(),
                    Machine.of(machine.factors())));
        }
        return found;
    }

    /** Runs each change once, and returns the hypotheses that have not been refuted. */
    List<Hypothesis> thoseThatHold(List<Hypothesis> hypotheses) {
        Map<Machine, Machine> rehashed = new HashMap<>();
        Map<Machine, List<SelectedTest>> tests = new LinkedHashMap<>();
        Hypothesis.testsByChange(hypotheses)
                .forEach((change, ofChange) -> tests.put(rehashed.computeIfAbsent(change, runs::rehashed), ofChange));
        Map<Machine, Results> results = runs.together(tests);
        return hypotheses.stream()
                .filter(each ->
                        survey.isOpposite(each.test(), requireNonNull(results.get(rehashed.get(each.change())))))
                .toList();
    }

    /** For tests to which no factor alone makes a difference: leaves out each factor that is not needed. */
    private List<Hypothesis> combinations(List<SelectedTest> tests, Machine whole) {
        if (whole.factors().size() < 2) {
            return List.of();
        }
        Map<SelectedTest, Hypothesis> needed = new LinkedHashMap<>();
        Consumer<List<Hypothesis>> keepThoseThatHold =
                guesses -> thoseThatHold(guesses).forEach(each -> needed.put(each.test(), each));
        keepThoseThatHold.accept(
                tests.stream().map(test -> new Hypothesis(test, whole)).toList());
        for (Factor factor : whole.factors()) {
            keepThoseThatHold.accept(needed.values().stream()
                    .filter(each -> each.change().factors().size() > 2)
                    .map(each -> new Hypothesis(each.test(), each.change().without(factor)))
                    .toList());
        }
        return List.copyOf(needed.values());
    }
}
