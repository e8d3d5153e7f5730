package dev.belljar.order;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Decides which orders to try, the most promising first. */
final class Search {

    private static final int SHUFFLES = 2;

    /** A field with more values than this rarely hides a polluter, so its suspects wait until the end. */
    private static final int FEW_VALUES = 8;

    /** Reloaded classes may never be collected, so a fork takes only so many. */
    private static final int RELOADS_IN_ONE_FORK = 1_000;

    /** A sequence to run. What it gives may call for another. */
    private record Step(
            String label, ForkPlan.Mode mode, List<Subject> sequence, List<Subject> guess, Consumer<Trial> then) {

        Step(String label, ForkPlan.Mode mode, List<Subject> sequence) {
            this(label, mode, sequence, List.of(), trial -> {});
        }
    }

    /** A step before its sequence is built, which for thousands of suspects would fill the memory. */
    private record Planned(String kind, Supplier<Step> step) {}

    private final Runner runner;
    private final Catalogue catalogue;
    private final HuntSettings settings;
    private final Consumer<String> progress;
    private final Random random;
    private final Suspects suspects = new Suspects();
    private final Casebook casebook;
    private final Deque<Planned> agenda = new ArrayDeque<>();
    private boolean planned;

    Search(Runner runner, Catalogue catalogue, HuntSettings settings, Consumer<String> progress) {
        this.runner = runner;
        this.catalogue = catalogue;
        this.settings = settings;
        this.progress = progress;
        this.random = new Random(settings.seed());
        this.casebook = new Casebook(runner, catalogue, suspects, progress);
    }

    Casebook casebook() {
        return casebook;
    }

    /** Runs to the end, or throws {@link Runner.OutOfTime}. */
    void run(Runnable afterFirstRun) {
        scan("normal order", catalogue.normal());
        work();
        afterFirstRun.run();
        scan("reversed order", catalogue.reversed());
        work();
        plan();
        work();
        casebook.investigate(true);
    }

    /** Says what has not been done. */
    List<String> left() {
        List<String> left = new ArrayList<>();
        agenda.stream()
                .collect(Collectors.groupingBy(Planned::kind, LinkedHashMap::new, Collectors.counting()))
                .forEach((kind, count) -> left.add(count == 1 ? kind : kind + " (" + count + " runs)"));
        if (!planned) {
            left.add("suspects, shuffled orders, tests twice, tests alone");
        }
        if (casebook.distrustsReloading()) {
            left.add("tests alone (they fail when their classes are loaded again)");
        }
        casebook.unexplained().stream()
                .map(Result::subject)
                .distinct()
                .forEach(subject -> left.add("why " + subject.name() + " failed"));
        return left;
    }

    private void scan(String label, List<Subject> sequence) {
        add(
                label,
                () -> new Step(
                        label + ", watching static state",
                        ForkPlan.Mode.SCANNING,
                        sequence,
                        List.of(),
                        suspects::learnFrom));
    }

    private void plan() {
        List<Subject> tests = runnable(catalogue.normal());
        List<Suspects.Suspect> ranked = suspects.ranked(tests, random);
        ranked.stream().filter(suspect -> suspect.rivals() <= FEW_VALUES).forEach(this::addSuspect);
        add(
                "tests twice",
                () -> new Step(
                        "all tests twice",
                        ForkPlan.Mode.PLAIN,
                        Stream.concat(tests.stream(), tests.stream()).toList()));
        for (int i = 1; i <= SHUFFLES; i++) {
            String label = "shuffled order " + i;
            add("shuffled orders", () -> new Step(label, ForkPlan.Mode.PLAIN, catalogue.shuffled(random)));
        }
        add("classes alone", () -> new Step("each class alone", ForkPlan.Mode.RELOADING, tests));
        List<List<Subject>> pieces = catalogue.pieces(tests);
        for (int from = 0; from < pieces.size(); from += RELOADS_IN_ONE_FORK) {
            List<List<Subject>> some = pieces.subList(from, Math.min(pieces.size(), from + RELOADS_IN_ONE_FORK));
            add(
                    "methods alone",
                    () -> new Step(
                            "each method alone",
                            ForkPlan.Mode.RELOADING_EACH,
                            some.stream().flatMap(List::stream).toList()));
        }
        ranked.stream().filter(suspect -> suspect.rivals() > FEW_VALUES).forEach(this::addSuspect);
        planned = true;
    }

    /** Runs the suspect before each class, and then before each test that a cleaner in its own class has shielded. */
    private void addSuspect(Suspects.Suspect suspect) {
        List<Subject> block = catalogue.blockOf(suspect.subject());
        String name = "suspect " + suspect.subject().name();
        add(
                "suspects",
                () -> new Step(
                        name + " before each class",
                        ForkPlan.Mode.SCANNING,
                        after(block, Subject.batches(targets(suspect.unexposed(), block))),
                        block,
                        trial -> {
                            List<Subject> shielded = targets(Suspects.shielded(suspect, block, trial), block);
                            agenda.addFirst(new Planned(
                                    "suspects",
                                    () -> new Step(
                                            name + " before each shielded test",
                                            ForkPlan.Mode.PLAIN,
                                            after(block, catalogue.pieces(shielded)),
                                            block,
                                            last -> {})));
                        }));
    }

    private List<Subject> targets(Set<Subject> tests, List<Subject> suspect) {
        Set<Subject> wanted =
                tests.stream().flatMap(test -> catalogue.blockOf(test).stream()).collect(Collectors.toSet());
        return catalogue.normal().stream()
                .filter(test -> wanted.contains(test) && !suspect.contains(test))
                .toList();
    }

    private static List<Subject> after(List<Subject> suspect, List<List<Subject>> groups) {
        return groups.stream()
                .flatMap(group -> Stream.concat(suspect.stream(), group.stream()))
                .toList();
    }

    private void add(String kind, Supplier<Step> step) {
        agenda.add(new Planned(kind, step));
    }

    /** Steps stay on the agenda until they have run, so that it tells what is left when time runs out. */
    private void work() {
        while (!agenda.isEmpty()) {
            List<Step> steps = agenda.stream()
                    .limit(settings.forks())
                    .map(each -> each.step().get())
                    .toList();
            List<CompletableFuture<List<Trial>>> runs =
                    steps.stream().map(this::start).toList();
            List<List<Trial>> trials = runs.stream().map(Search::await).toList();
            steps.forEach(step -> agenda.removeFirst());
            for (int i = 0; i < steps.size(); i++) {
                for (Trial trial : trials.get(i)) {
                    casebook.record(trial, steps.get(i).guess());
                    steps.get(i).then().accept(trial);
                }
            }
            casebook.investigate(false);
        }
    }

    private CompletableFuture<List<Trial>> start(Step step) {
        List<Subject> sequence = runnable(step.sequence());
        if (sequence.isEmpty() || (step.mode().reloads() && casebook.distrustsReloading())) {
            return CompletableFuture.completedFuture(List.of());
        }
        progress.accept(step.label() + ": " + sequence.size() + (sequence.size() == 1 ? " test" : " tests"));
        return CompletableFuture.supplyAsync(
                () -> runner.run(sequence, step.mode()), task -> new Thread(task, "belljar-hunt").start());
    }

    private static List<Trial> await(CompletableFuture<List<Trial>> run) {
        try {
            return run.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    private List<Subject> runnable(List<Subject> tests) {
        return tests.stream()
                .filter(test -> !casebook.stopped().containsKey(test))
                .toList();
    }
}
