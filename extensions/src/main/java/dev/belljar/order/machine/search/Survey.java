package dev.belljar.order.machine.search;

import static java.util.Objects.requireNonNull;

import dev.belljar.order.machine.Machine;
import dev.belljar.order.model.SelectedTest;
import dev.belljar.order.model.TestResult;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The runs of the whole suite, on this machine and on the imitated ones. What a test has done on this machine is what is usual for it. */
final class Survey {

    private final MachineRuns runs;
    private final Map<Machine, Results> results = new LinkedHashMap<>();
    private final Map<Machine, Results> here = new HashMap<>();

    Survey(MachineRuns runs) {
        this.runs = runs;
    }

    void runHere() {
        runs.together(Map.of(Machine.HERE, runs.orders().normal()), here);
    }

    void runOn(List<Machine> machines) {
        Map<Machine, List<SelectedTest>> tests = new LinkedHashMap<>();
        machines.forEach(machine -> tests.put(machine, runs.orders().normal()));
        runs.together(tests, results);
    }

    /** Returns the tests that have failed anywhere, in their normal order. */
    List<SelectedTest> suspects() {
        return runs.orders().normal().stream()
                .filter(test -> !runs.stopped().containsKey(test)
                        && firstFailingMachine(test).isPresent())
                .toList();
    }

    Optional<Machine> firstFailingMachine(SelectedTest test) {
        return failedHere(test)
                ? Optional.of(Machine.HERE)
                : results.entrySet().stream()
                        .filter(each -> each.getValue().failed(test))
                        .map(Map.Entry::getKey)
                        .findFirst();
    }

    /** Takes one of the suspects. */
    TestResult firstFailureOf(SelectedTest test) {
        return usual().of(test)
                .filter(TestResult::failed)
                .or(() -> firstFailingMachine(test).map(results::get).flatMap(each -> each.of(test)))
                .orElseThrow();
    }

    boolean failedHere(SelectedTest test) {
        return usual().failed(test);
    }

    boolean wasSkippedHere(SelectedTest test) {
        return !usual().passed(test) && !failedHere(test);
    }

    /** A test that has passed only in the very first run may have left a file behind. */
    boolean passedTwiceAfterOthers(SelectedTest test) {
        return runs.orders().numberOf(test) > 0
                && usual().passed(test)
                && results.values().stream().anyMatch(each -> each.passed(test));
    }

    /** A single run is too little to say so. */
    boolean failedEverywhere(SelectedTest test) {
        return failedHere(test)
                && !results.isEmpty()
                && results.values().stream().allMatch(each -> each.failed(test));
    }

    /** Whether the test has ended in the run as it usually does. */
    boolean isUsual(SelectedTest test, Results run) {
        return usual().passed(test) ? run.passed(test) : run.failed(test) == failedHere(test);
    }

    /** Whether the test has passed in the run although it usually fails, or has failed although it usually does not. */
    boolean isOpposite(SelectedTest test, Results run) {
        return failedHere(test) ? run.passed(test) : run.failed(test);
    }

    boolean wasOppositeOn(Machine machine, SelectedTest test) {
        Results run = results.get(machine);
        return run != null && isOpposite(test, run);
    }

    /** A machine that is another shard's may make a difference too. */
    boolean mayBeOppositeOn(Machine machine, SelectedTest test) {
        return !results.containsKey(machine) || wasOppositeOn(machine, test);
    }

    /** Returns the tests that have passed here, and that the machine has skipped. */
    List<SelectedTest> notRunOn(Machine machine) {
        Results run = requireNonNull(results.get(machine));
        return runs.orders().normal().stream()
                .filter(test -> usual().passed(test) && !run.passed(test) && !run.failed(test))
                .toList();
    }

    private Results usual() {
        return here.computeIfAbsent(Machine.HERE, machine -> new Results());
    }
}
