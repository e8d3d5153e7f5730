package dev.belljar.order.machine.search;

import static java.util.Objects.requireNonNull;

import dev.belljar.order.machine.Hashes;
import dev.belljar.order.machine.Machine;
import dev.belljar.order.model.Experiment;
import dev.belljar.order.model.ForkRun;
import dev.belljar.order.model.SelectedTest;
import dev.belljar.order.model.SequenceRunner;
import dev.belljar.order.model.TestOrders;
import dev.belljar.order.model.TestResult;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Runs tests on machines, and counts how each has ended. */
final class MachineRuns {

    /** Up to this many tests get a JVM each. More share one, and have only the project's classes to themselves. */
    private static final int MOST_OWN_JVMS = 4;

    private static final int TRIES_AT_ONCE = 100;

    /** The numbers of other hash codes that reruns get, apart from those of the samples. */
    private static final int FIRST_NUMBER = 100;

    private final SequenceRunner runner;
    private final TestOrders orders;
    private final boolean variesHashes;
    private final Map<SelectedTest, Integer> runs = new HashMap<>();
    private final Map<SelectedTest, Integer> failures = new HashMap<>();
    private final Map<SelectedTest, String> stopped = new LinkedHashMap<>();
    private final Set<SelectedTest> failedHere = new HashSet<>();
    private int number = FIRST_NUMBER;

    MachineRuns(SequenceRunner runner, TestOrders orders, boolean variesHashes) {
        this.runner = runner;
        this.orders = orders;
        this.variesHashes = variesHashes;
    }

    TestOrders orders() {
        return orders;
    }

    int runsOf(SelectedTest test) {
        return runs.getOrDefault(test, 0);
    }

    int failuresOf(SelectedTest test) {
        return failures.getOrDefault(test, 0);
    }

    /** Whether the test has failed in any run without a factor. */
    boolean hasFailedHere(SelectedTest test) {
        return failedHere.contains(test);
    }

    /** Returns the tests that hung or ended the JVM on this machine, and how. They are not run again. */
    Map<SelectedTest, String> stopped() {
        return stopped;
    }

    /** Returns the machine with hash codes that no run has had, so that what depends on those cannot pass for a factor's doing. */
    Machine rehashed(Machine machine) {
        return machine.with(variesHashes ? Hashes.numbered(number++) : Hashes.USUAL);
    }

    /** Runs the tests in one JVM, in their normal order. */
    Results together(Collection<SelectedTest> tests, Machine machine) {
        return requireNonNull(together(Map.of(machine, tests)).get(machine));
    }

    Map<Machine, Results> together(Map<Machine, ? extends Collection<SelectedTest>> tests) {
        Map<Machine, Results> results = new LinkedHashMap<>();
        together(tests, results);
        return results;
    }

    /** Fills the results as they come, so that the caller has them also if time runs out. */
    void together(Map<Machine, ? extends Collection<SelectedTest>> tests, Map<Machine, Results> results) {
        tests.keySet().forEach(machine -> results.put(machine, new Results()));
        runToEnd(
                tests.entrySet().stream()
                        .map(each -> experiment(each.getValue(), each.getKey()))
                        .toList(),
                run -> requireNonNull(results.get(run.experiment().machine())).add(run));
    }

    /** Whether {@link #apart} is as good as a JVM for each. */
    boolean areFew(Collection<SelectedTest> tests) {
        return blocksOf(tests).size() <= MOST_OWN_JVMS;
    }

    boolean areOneBlock(Collection<SelectedTest> tests) {
        return blocksOf(tests).size() == 1;
    }

    /** Runs each test without the others. Where they share a JVM they run backwards, so that a library's state is not the same again. */
    Results apart(Collection<SelectedTest> tests, Machine machine) {
        List<Experiment> experiments = new ArrayList<>();
        blocksOf(tests).forEach(block -> experiments.add(0, experiment(block, machine)));
        Results results = new Results();
        if (areFew(tests)) {
            runToEnd(experiments, results::add);
        } else {
            for (ForkRun run : runner.runReloaded(experiments)) {
                count(run);
                results.add(run);
            }
        }
        return results;
    }

    /** Whether the test passes at least once when its classes are loaded again and again, each time with other hash codes. */
    boolean passesWhenReloaded(SelectedTest test, int mostTries, Duration mostTime) {
        Duration spent = Duration.ZERO;
        for (int tried = 0; tried < mostTries && spent.compareTo(mostTime) < 0; tried += TRIES_AT_ONCE) {
            Experiment one = experiment(List.of(test), rehashed(Machine.HERE));
            for (ForkRun run : runner.runReloaded(Collections.nCopies(TRIES_AT_ONCE, one))) {
                if (run.resultsOf(test).stream().anyMatch(TestResult::passed)) {
                    return true;
                }
                spent = spent.plus(run.time());
            }
        }
        return false;
    }

    /** Where a test has ended its JVM, the rest runs in the next. */
    private void runToEnd(List<Experiment> experiments, Consumer<ForkRun> results) {
        List<Experiment> next =
                experiments.stream().filter(each -> !each.order().isEmpty()).toList();
        while (!next.isEmpty()) {
            List<ForkRun> ended;
            try {
                ended = runner.runInNewJvms(next);
            } catch (SequenceRunner.OutOfTime e) {
                e.undelivered().forEach(results);
                throw e;
            }
            ended.forEach(results.andThen(this::count));
            next = ended.stream()
                    .filter(run -> !run.rest().isEmpty())
                    .map(run -> Experiment.on(run.experiment().machine(), run.rest()))
                    .toList();
        }
    }

    private void count(ForkRun run) {
        for (TestResult result : run.results()) {
            if (result.verdict() == TestResult.Verdict.STOPPED
                    && runsOf(result.test()) == 0
                    && run.experiment().machine().equals(Machine.HERE)) {
                stopped.put(result.test(), result.message());
            }
            if (result.failed() && run.experiment().machine().factors().isEmpty()) {
                failedHere.add(result.test());
            }
            runs.merge(result.test(), result.passed() || result.failed() ? 1 : 0, Integer::sum);
            failures.merge(result.test(), result.failed() ? 1 : 0, Integer::sum);
        }
    }

    private Experiment experiment(Collection<SelectedTest> tests, Machine machine) {
        List<SelectedTest> order = orders.arrange(
                tests.stream().sorted(Comparator.comparingInt(orders::numberOf)).toList());
        return Experiment.on(
                machine,
                order.stream().filter(test -> !stopped.containsKey(test)).toList());
    }

    private List<List<SelectedTest>> blocksOf(Collection<SelectedTest> tests) {
        return tests.stream().map(orders::blockOf).distinct().toList();
    }
}
