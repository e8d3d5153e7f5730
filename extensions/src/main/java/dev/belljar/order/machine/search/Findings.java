package dev.belljar.order.machine.search;

import static java.util.Objects.requireNonNull;

import dev.belljar.order.machine.Factor;
import dev.belljar.order.machine.Machine;
import dev.belljar.order.machine.ThisMachine;
import dev.belljar.order.model.Evidence;
import dev.belljar.order.model.Finding;
import dev.belljar.order.model.SelectedTest;
import dev.belljar.order.model.TestResult;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Collects explained tests into findings: one for each factor, and otherwise one for each class and reason. */
final class Findings {

    private record Key(Finding.Kind kind, List<String> state, String subject) {}

    private final MachineRuns runs;
    private final Survey survey;
    private final ThisMachine here;
    private final Map<Key, List<Finding.Case>> cases = new LinkedHashMap<>();
    private final Set<SelectedTest> tests = new HashSet<>();
    private final Set<Key> fresh = new LinkedHashSet<>();

    Findings(MachineRuns runs, Survey survey, ThisMachine here) {
        this.runs = runs;
        this.survey = survey;
        this.here = here;
    }

    boolean has(SelectedTest test) {
        return tests.contains(test);
    }

    List<Finding> all() {
        return cases.keySet().stream().map(this::findingOf).toList();
    }

    /** Returns the findings that have grown since the last call. */
    List<Finding> takeFresh() {
        List<Finding> grown = fresh.stream().map(this::findingOf).toList();
        fresh.clear();
        return grown;
    }

    /** If the test fails on this machine, this machine's value is to blame. One that is skipped here has not passed without the factor. */
    void addFactor(Hypothesis confirmed, TestResult failure) {
        if (survey.wasSkippedHere(confirmed.test())) {
            Key key = new Key(
                    Finding.Kind.ALWAYS_FAILS, List.of(), confirmed.change().toSetting());
            add(key, failure, new Finding.Machines(confirmed.change(), Machine.HERE));
            return;
        }
        Machine own = here.inPlaceOf(confirmed.change());
        Finding.Machines machines = survey.failedHere(confirmed.test())
                ? new Finding.Machines(own, confirmed.change())
                : new Finding.Machines(confirmed.change(), own);
        add(new Key(Finding.Kind.MACHINE_DEPENDENT, machines.failing().names(), ""), failure, machines);
    }

    void addHashes(HashCheck.Dependence dependence) {
        Machine machine = Machine.of(List.of(Factor.OTHER_HASHES));
        Finding.Kind kind = dependence.canPass() ? Finding.Kind.MACHINE_DEPENDENT : Finding.Kind.ALWAYS_FAILS;
        add(new Key(kind, machine.names(), ""), dependence.failure(), new Finding.Machines(machine, Machine.HERE));
    }

    /** Takes a test that fails alone on this machine. */
    void addFailingAlone(Finding.Kind kind, TestResult failure) {
        add(new Key(kind, List.of(), failure.test().className()), failure, Finding.Machines.NONE);
    }

    void addPolluted(SelectedTest test) {
        add(
                new Key(Finding.Kind.POLLUTED, List.of(), test.className()),
                survey.firstFailureOf(test),
                Finding.Machines.NONE);
    }

    void addFlaky(SelectedTest test) {
        Machine machine = runs.hasFailedHere(test)
                ? Machine.HERE
                : Machine.of(survey.firstFailingMachine(test).orElseThrow().factors());
        add(
                new Key(Finding.Kind.FLAKY, List.of(), test.id().toString()),
                survey.firstFailureOf(test),
                new Finding.Machines(machine, Machine.HERE));
    }

    private void add(Key key, TestResult failure, Finding.Machines machines) {
        SelectedTest test = failure.test();
        // No culprit is known, so it takes the whole build to make a polluted test fail.
        List<SelectedTest> replay =
                key.kind == Finding.Kind.POLLUTED ? List.of() : runs.orders().blockOf(test);
        cases.computeIfAbsent(key, absent -> new ArrayList<>())
                .add(new Finding.Case(List.of(), test, failure.message(), replay, machines));
        tests.add(test);
        fresh.add(key);
    }

    private Finding findingOf(Key key) {
        List<Finding.Case> ofKey = requireNonNull(cases.get(key));
        SelectedTest first = ofKey.get(0).victim();
        String remark = switch (key.kind) {
            case FLAKY ->
                "failed in " + runs.failuresOf(first) + " of " + runs.runsOf(first)
                        + " runs, and no factor was shown to be the reason";
            case ALWAYS_FAILS -> howItAlwaysFails(key, first);
            default -> "";
        };
        return Finding.of(key.kind, false, Evidence.ofState(key.state), ofKey, remark);
    }

    private String howItAlwaysFails(Key key, SelectedTest test) {
        if (survey.wasSkippedHere(test)) {
            return "unless skipped, as on this machine";
        }
        return (key.state.isEmpty() ? "alone" : "in a way that changes with the identity hash codes")
                + ", and passed in no run";
    }
}
