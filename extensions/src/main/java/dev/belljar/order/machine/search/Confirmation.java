package dev.belljar.order.machine.search;

import dev.belljar.order.machine.Machine;
import dev.belljar.order.model.SelectedTest;
import dev.belljar.order.model.TestResult;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Keeps chance and other tests from being taken for a factor. */
final class Confirmation {

    /**
     * The runs with the factor and without it, after those that raised the suspicion. One run without serves all factors, so there are
     * more of them. The pattern has no period, so that a test which fails every second or third time cannot follow it.
     */
    private static final String PATTERN = "-+--+-+--";

    /**
     * What is left of some hypotheses.
     *
     * @param confirmed each with the test's failure. The first of each change has been seen in a JVM of its own, as a replay has
     * @param followers the tests that fail with a factor only after a confirmed test has
     */
    record Verdict(Map<Hypothesis, TestResult> confirmed, Set<SelectedTest> followers) {}

    private final MachineRuns runs;
    private final Survey survey;
    private final FactorSearch factors;

    Confirmation(MachineRuns runs, Survey survey, FactorSearch factors) {
        this.runs = runs;
        this.survey = survey;
        this.factors = factors;
    }

    Verdict of(List<Hypothesis> hypotheses) {
        Verdict verdict = new Verdict(new LinkedHashMap<>(), new LinkedHashSet<>());
        Hypothesis.testsByChange(repeat(hypotheses)).forEach((change, tests) -> checkApart(change, tests, verdict));
        verdict.followers()
                .removeAll(Set.copyOf(Hypothesis.testsOf(verdict.confirmed().keySet())));
        return verdict;
    }

    /** A test that goes against one of its hypotheses is unsteady, which refutes the others too. */
    private List<Hypothesis> repeat(List<Hypothesis> hypotheses) {
        List<Hypothesis> standing = new ArrayList<>(hypotheses);
        for (int i = 0; i < PATTERN.length(); i++) {
            if (PATTERN.charAt(i) == '-') {
                Results control = runs.together(Hypothesis.testsOf(standing), runs.rehashed(Machine.HERE));
                standing.removeIf(each -> !survey.isUsual(each.test(), control));
            } else {
                Set<Hypothesis> held = Set.copyOf(factors.thoseThatHold(standing));
                Set<SelectedTest> unsteady = standing.stream()
                        .filter(each -> !held.contains(each))
                        .map(Hypothesis::test)
                        .collect(Collectors.toSet());
                standing.removeIf(each -> unsteady.contains(each.test()));
            }
        }
        return standing;
    }

    private void checkApart(Machine change, List<SelectedTest> tests, Verdict verdict) {
        Pair all = pair(change, tests);
        boolean hasExample = false;
        for (SelectedTest test : tests) {
            // A test may mind the reloading of its classes.
            boolean needsOwnJvm =
                    !survey.isUsual(test, all.without) || (!hasExample && survey.isOpposite(test, all.with));
            Pair pair = needsOwnJvm && !runs.areFew(tests) ? pair(change, List.of(test)) : all;
            if (!survey.isUsual(test, pair.without)) {
                continue;
            }
            if (survey.isOpposite(test, pair.with)) {
                Results failing = survey.failedHere(test) ? pair.without : pair.with;
                verdict.confirmed()
                        .put(new Hypothesis(test, change), failing.of(test).orElseThrow());
                hasExample = true;
            } else if (hasExample && !survey.failedHere(test)) {
                verdict.followers().add(test);
            }
        }
    }

    private Pair pair(Machine change, List<SelectedTest> tests) {
        return new Pair(runs.apart(tests, runs.rehashed(change)), runs.apart(tests, runs.rehashed(Machine.HERE)));
    }

    private record Pair(Results with, Results without) {}
}
