package dev.belljar.order.search;

import dev.belljar.order.model.Finding;
import dev.belljar.order.model.ForkMode;
import dev.belljar.order.model.ForkRun;
import dev.belljar.order.model.HuntSettings;
import dev.belljar.order.model.SelectedTest;
import dev.belljar.order.model.TestOrders;
import dev.belljar.order.model.TestResult;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Decides which orders to try, the most promising first. */
public final class Search {

    private static final int SHUFFLES = 2;

    /** A field with more values than this rarely hides a polluter, so its suspects wait until the end. */
    private static final int FEW_VALUES = 8;

    /** Reloaded classes may never be collected, so a fork takes only so many. */
    private static final int RELOADS_IN_ONE_FORK = 1_000;

    /** A sequence to run. What it gives may call for another. */
    private record Step(
            String label,
            ForkMode mode,
            List<SelectedTest> sequence,
            List<SelectedTest> guess,
            Consumer<ForkRun> then) {

        Step(String label, ForkMode mode, List<SelectedTest> sequence) {
            this(label, mode, sequence, List.of(), run -> {});
        }
    }

    /** A step before its sequence is built, which for thousands of suspects would fill the memory. */
    private record PendingStep(String kind, Supplier<Step> step) {}

    private final SequenceRunner runner;
    private final TestOrders orders;
    private final HuntSettings settings;
    private final Consumer<String> progress;
    private final Random random;
    private final Suspects suspects = new Suspects();
    private final FailureAnalysis analysis;
    private final Deque<PendingStep> pendingSteps = new ArrayDeque<>();
    private boolean planned;

    public Search(SequenceRunner runner, TestOrders orders, HuntSettings settings, Consumer<String> progress) {
        this.runner = runner;
        this.orders = orders;
        this.settings = settings;
        this.progress = progress;
        this.random = new Random(settings.seed());
        this.analysis = new FailureAnalysis(runner, orders, suspects, progress);
    }

    public List<Finding> findings() {
        return analysis.findings();
    }

    /** Returns the tests that hung or ended the JVM before they had ever passed, and how. */
    public Map<SelectedTest, String> stopped() {
        return analysis.stopped();
    }

    /** Returns the failures whose cause has not been found. */
    public List<TestResult> unexplained() {
        return analysis.unexplained();
    }

    /** Runs to the end, or throws {@link SequenceRunner.OutOfTime}. */
    public void run(Runnable afterFirstRun) {
        addScan("normal order", orders.normal());
        runPendingSteps();
        afterFirstRun.run();
        addScan("reversed order", orders.reversed());
        runPendingSteps();
        planRemainingSteps();
        runPendingSteps();
        analysis.findCauses(true);
    }

    /** Says what has not been done. */
    public List<String> left() {
        List<String> left = new ArrayList<>();
        pendingSteps.stream()
                .collect(Collectors.groupingBy(PendingStep::kind, LinkedHashMap::new, Collectors.counting()))
                .forEach((kind, count) -> left.add(count == 1 ? kind : kind + " (" + count + " runs)"));
        if (!planned) {
            left.add("suspects, shuffled orders, tests twice, tests alone");
        }
        if (analysis.distrustsReloading()) {
            left.add("tests alone (they fail when their classes are loaded again)");
        }
        analysis.unexplained().stream()
                .map(TestResult::test)
                .distinct()
                .forEach(test -> left.add("why " + test.name() + " failed"));
        return left;
    }

    private void addScan(String label, List<SelectedTest> sequence) {
        add(
                label,
                () -> new Step(
                        label + ", watching static state",
                        ForkMode.SCANNING,
                        sequence,
                        List.of(),
                        suspects::learnFrom));
    }

    private void planRemainingSteps() {
        List<SelectedTest> tests = runnable(orders.normal());
        List<Suspects.Suspect> ranked = suspects.ranked(tests, random);
        ranked.stream().filter(suspect -> suspect.valueCount() <= FEW_VALUES).forEach(this::addSuspect);
        add(
                "tests twice",
                () -> new Step(
                        "all tests twice",
                        ForkMode.PLAIN,
                        Stream.concat(tests.stream(), tests.stream()).toList()));
        for (int i = 1; i <= SHUFFLES; i++) {
            String label = "shuffled order " + i;
            add("shuffled orders", () -> new Step(label, ForkMode.PLAIN, orders.shuffled(random)));
        }
        add("classes alone", () -> new Step("each class alone", ForkMode.RELOADING, tests));
        List<List<SelectedTest>> blocks = orders.splitIntoBlocks(tests);
        for (int from = 0; from < blocks.size(); from += RELOADS_IN_ONE_FORK) {
            List<List<SelectedTest>> some = blocks.subList(from, Math.min(blocks.size(), from + RELOADS_IN_ONE_FORK));
            add(
                    "methods alone",
                    () -> new Step(
                            "each method alone",
                            ForkMode.RELOADING_EACH,
                            some.stream().flatMap(List::stream).toList()));
        }
        ranked.stream().filter(suspect -> suspect.valueCount() > FEW_VALUES).forEach(this::addSuspect);
        planned = true;
    }

    /** Runs the suspect before each class, and then before each test that a cleaner in its own class has shielded. */
    private void addSuspect(Suspects.Suspect suspect) {
        List<SelectedTest> block = orders.blockOf(suspect.test());
        String name = "suspect " + suspect.test().name();
        add(
                "suspects",
                () -> new Step(
                        name + " before each class",
                        ForkMode.SCANNING,
                        beforeEach(block, SelectedTest.splitIntoBatches(targets(suspect.unexposed(), block))),
                        block,
                        run -> {
                            List<SelectedTest> shielded = targets(Suspects.shielded(suspect, block, run), block);
                            pendingSteps.addFirst(new PendingStep(
                                    "suspects",
                                    () -> new Step(
                                            name + " before each shielded test",
                                            ForkMode.PLAIN,
                                            beforeEach(block, orders.splitIntoBlocks(shielded)),
                                            block,
                                            last -> {})));
                        }));
    }

    private List<SelectedTest> targets(Set<SelectedTest> tests, List<SelectedTest> suspect) {
        Set<SelectedTest> wanted =
                tests.stream().flatMap(test -> orders.blockOf(test).stream()).collect(Collectors.toSet());
        return orders.normal().stream()
                .filter(test -> wanted.contains(test) && !suspect.contains(test))
                .toList();
    }

    private static List<SelectedTest> beforeEach(List<SelectedTest> suspect, List<List<SelectedTest>> groups) {
        return groups.stream()
                .flatMap(group -> Stream.concat(suspect.stream(), group.stream()))
                .toList();
    }

    private void add(String kind, Supplier<Step> step) {
        pendingSteps.add(new PendingStep(kind, step));
    }

    /** Steps stay pending until they have run, so that the queue tells what is left when time runs out. */
    private void runPendingSteps() {
        while (!pendingSteps.isEmpty()) {
            List<Step> steps = pendingSteps.stream()
                    .limit(settings.forks())
                    .map(each -> each.step().get())
                    .toList();
            List<CompletableFuture<List<ForkRun>>> futures =
                    steps.stream().map(this::start).toList();
            List<List<ForkRun>> runs = futures.stream().map(Search::await).toList();
            steps.forEach(step -> pendingSteps.removeFirst());
            for (int i = 0; i < steps.size(); i++) {
                for (ForkRun run : runs.get(i)) {
                    analysis.record(run, steps.get(i).guess());
                    steps.get(i).then().accept(run);
                }
            }
            analysis.findCauses(false);
        }
    }

    private CompletableFuture<List<ForkRun>> start(Step step) {
        List<SelectedTest> sequence = runnable(step.sequence());
        if (sequence.isEmpty() || (step.mode().reloads() && analysis.distrustsReloading())) {
            return CompletableFuture.completedFuture(List.of());
        }
        progress.accept(step.label() + ": " + sequence.size() + (sequence.size() == 1 ? " test" : " tests"));
        return CompletableFuture.supplyAsync(
                () -> runner.runAll(sequence, step.mode()), task -> new Thread(task, "belljar-hunt").start());
    }

    private static List<ForkRun> await(CompletableFuture<List<ForkRun>> run) {
        try {
            return run.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    private List<SelectedTest> runnable(List<SelectedTest> tests) {
        return tests.stream()
                .filter(test -> !analysis.stopped().containsKey(test))
                .toList();
    }
}
