package dev.belljar.hunt.cause.order;

import dev.belljar.hunt.cause.order.explain.Explanations;
import dev.belljar.hunt.cause.order.usage.Usage;
import dev.belljar.hunt.lab.Lab;
import dev.belljar.hunt.lab.Step;
import dev.belljar.hunt.model.Experiment;
import dev.belljar.hunt.model.Finding;
import dev.belljar.hunt.model.ForkRun;
import dev.belljar.hunt.model.tests.SelectedTest;
import dev.belljar.hunt.model.tests.TestOrders;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The steps in which this shard's classes and methods run by themselves, and the classes twice in a row. */
final class RunsAlone {

    /** The runs are handed over in so many parts at most, each with a line of progress. */
    private static final int MOST_PARTS = 8;

    private static final int LEAST_PART = 150;

    private final Lab lab;
    private final TestOrders orders;
    private final Usage usage;
    private final Explanations explanations;
    private final boolean triesRepeats;

    /** The classes that have passed alone, and have then run again at once. That saves one run of the suite. */
    private final Map<List<SelectedTest>, ForkRun> ranTwice = new LinkedHashMap<>();

    RunsAlone(Lab lab, Usage usage, Explanations explanations) {
        this.lab = lab;
        this.orders = lab.orders();
        this.usage = usage;
        this.explanations = explanations;
        this.triesRepeats = !lab.settings().ignored().coversAll(Finding.Kind.NOT_REPEATABLE);
    }

    List<Step> steps() {
        double share = 1.0 / lab.settings().shard().count();
        List<Step> steps = new ArrayList<>(List.of(
                Step.once("classes alone", (triesRepeats ? 2.5 : 1.5) * share, this::runClasses),
                Step.once("methods alone", 1.5 * share, this::runMethods)));
        if (triesRepeats) {
            steps.add(Step.once("classes twice", 0, this::runOtherClassesTwice));
        }
        return steps;
    }

    /** A suite's only class has been alone in the normal order. */
    private void runClasses() {
        List<List<SelectedTest>> classes = ofShard()
                .filter(tests -> tests.size() < orders.normal().size())
                .map(tests -> triesRepeats ? twice(tests) : tests)
                .toList();
        scan("each class alone", classes, run -> {
            ForkRun once = run.untilRepetition();
            lab.failures().collect(once);
            if (once.failedTests().isEmpty()) {
                ranTwice.put(once.experiment().order(), run.withoutTraces());
            }
        });
    }

    /** Reloading resets nothing that a scan does not see, except the instance that a class may share among its tests. */
    private void runMethods() {
        List<List<SelectedTest>> methods = ofShard()
                .flatMap(tests -> orders.splitIntoBlocks(tests).stream().filter(block -> block.size() < tests.size()))
                .filter(block -> block.stream()
                        .anyMatch(test -> lab.history().runsOf(test) > 0
                                && (orders.sharesInstance(test) || !usage.hasMetFreshState(test))))
                .toList();
        scan("each method alone", methods, lab.failures()::collect);
    }

    /** A class that has not passed alone may need those before it, or may mind reloading. */
    private void runOtherClassesTwice() {
        List<ForkRun> runs = new ArrayList<>(ranTwice.values());
        Experiment others = Experiment.plain(ofShard()
                .flatMap(tests -> (ranTwice.containsKey(tests) ? List.<SelectedTest>of() : twice(tests)).stream())
                .toList());
        if (!others.order().isEmpty()) {
            lab.progress("each class twice: " + others.summary());
            runs.addAll(lab.provoke(List.of(others)));
        }
        explanations.proposeRepeats(runs);
    }

    private void scan(String label, List<List<SelectedTest>> groups, Consumer<ForkRun> listener) {
        int size = Math.max(LEAST_PART, (groups.size() + MOST_PARTS - 1) / MOST_PARTS);
        for (int from = 0; from < groups.size(); from += size) {
            List<List<SelectedTest>> part = groups.subList(from, Math.min(groups.size(), from + size));
            lab.progress(label + ": "
                    + (part.size() == groups.size() ? "" : from + 1 + " to " + (from + part.size()) + " of ")
                    + groups.size());
            lab.runCheaply(part.stream().map(Experiment::scanning).toList()).forEach(listener);
        }
    }

    /** Returns the tests of each class. */
    private Stream<List<SelectedTest>> ofShard() {
        return SelectedTest.splitIntoBatches(lab.runnable(orders.normal())).stream()
                .filter(tests -> lab.settings().shard().owns(tests.get(0).outermostClass()));
    }

    private static List<SelectedTest> twice(List<SelectedTest> tests) {
        return Stream.concat(tests.stream(), tests.stream()).toList();
    }
}
