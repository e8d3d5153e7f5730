package dev.belljar.hunt.lab;

import dev.belljar.hunt.model.Experiment;
import dev.belljar.hunt.model.ExperimentRunner;
import dev.belljar.hunt.model.Focus;
import dev.belljar.hunt.model.ForkRun;
import dev.belljar.hunt.model.HashCodes;
import dev.belljar.hunt.model.Observation;
import dev.belljar.hunt.model.TestResult;
import dev.belljar.hunt.model.Variation;
import dev.belljar.hunt.model.Variations;
import dev.belljar.hunt.model.state.Probe;
import dev.belljar.hunt.model.state.Trace;
import dev.belljar.hunt.model.tests.SelectedTest;
import dev.belljar.hunt.model.tests.ShortNames;
import dev.belljar.hunt.model.tests.TestOrders;
import dev.belljar.hunt.settings.HuntSettings;
import dev.belljar.internal.text.Listing;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Runs the experiments of all causes, and learns from each. */
public final class Lab {

    /** The numbers of fresh hash codes begin behind those of {@link HashCodes#SAMPLES}. */
    private static final int FIRST_FRESH_HASHES = 100;

    private final ExperimentRunner runner;
    private final TestOrders orders;
    private final HuntSettings settings;
    private final Focus focus;
    private final ShortNames names;
    private final Consumer<String> progress;
    private final History history;
    private final Failures failures;
    private final List<Consumer<ForkRun>> listeners = new ArrayList<>();
    private final Set<SelectedTest> notReloadable = new HashSet<>();
    private final Map<SelectedTest, String> stopped = new LinkedHashMap<>();
    private final Pace pace = new Pace();
    private Optional<Observation> otherFailure = Optional.empty();
    private Supplier<String> label = () -> "";
    private int hashes = FIRST_FRESH_HASHES;

    public Lab(
            ExperimentRunner runner, TestOrders orders, HuntSettings settings, Focus focus, Consumer<String> progress) {
        this.focus = focus;
        this.runner = runner;
        this.orders = orders;
        this.settings = settings;
        this.names = new ShortNames(orders.normal());
        this.progress = progress;
        this.history = new History(orders);
        this.failures = new Failures(focus, stopped.keySet(), settings.ignored().namesTests());
    }

    public TestOrders orders() {
        return orders;
    }

    public Focus focus() {
        return focus;
    }

    /** Returns the tests that a cause is to provoke: all of them, or the victims of a narrow focus with any set-up that they need. */
    public List<SelectedTest> tests() {
        if (!focus.isNarrow()) {
            return orders.normal();
        }
        return focus.after(
                focus.victims().stream()
                        .filter(history::needsOthers)
                        .flatMap(victim -> history.passOf(victim).stream())
                        .flatMap(pass -> pass.testsBefore().stream())
                        .toList(),
                orders);
    }

    /** Returns the first failure of a victim that is not the one sought. */
    public Optional<Observation> otherFailure() {
        return otherFailure;
    }

    public HuntSettings settings() {
        return settings;
    }

    public ShortNames names() {
        return names;
    }

    public History history() {
        return history;
    }

    public Failures failures() {
        return failures;
    }

    /** Tells the user what the hunt is doing. */
    public void progress(String text) {
        progress.accept(label.get() + text);
    }

    /** Returns the tests for a note. */
    public String listed(Collection<SelectedTest> tests) {
        return Listing.of(tests.stream().map(SelectedTest::name).distinct().toList(), names::ofTest);
    }

    /** Shows the listener each later run in which no state was set back, with its traces. */
    public void onRun(Consumer<ForkRun> listener) {
        listeners.add(listener);
    }

    public Pace pace() {
        return pace;
    }

    /** Returns the tests that hung or ended the JVM the first time that they ran, and how. They are not run again. */
    public Map<SelectedTest, String> stopped() {
        return stopped;
    }

    public List<SelectedTest> runnable(List<SelectedTest> tests) {
        return stopped.isEmpty()
                ? tests
                : tests.stream().filter(test -> !stopped.containsKey(test)).toList();
    }

    /** Runs each experiment to its end in JVMs of its own, and leaves the failures to the ladder. Returns what each JVM gave. */
    public List<ForkRun> provoke(List<Experiment> experiments) {
        List<ForkRun> all = ExperimentRunner.toEnd(experiments, next -> {
            List<ForkRun> runs = runInNewJvms(next);
            runs.forEach(failures::collect);
            return runs;
        });
        pace.takeForSuite(all);
        return all;
    }

    /** Provokes with one experiment in scanning forks, and tells the user its name. */
    public List<ForkRun> provokeWatching(String name, Experiment experiment) {
        progress(name + ", watching shared state: " + experiment.summary());
        return provoke(List.of(experiment.with(Probe.SCAN)));
    }

    public ForkRun run(Experiment experiment) {
        return runInNewJvms(List.of(experiment)).get(0);
    }

    /** Runs the tests in one JVM, each with a variation {@linkplain Variation#onlyIn of its own}. The failures are left to the caller. */
    public Map<SelectedTest, TestResult> runEachWithItsOwn(Map<SelectedTest, Variation> variations) {
        List<SelectedTest> tests =
                orders.normal().stream().filter(variations::containsKey).toList();
        List<Variation> own = new ArrayList<>();
        variations.forEach((test, variation) -> own.add(variation.onlyIn(test)));
        Map<SelectedTest, TestResult> results = new HashMap<>();
        ExperimentRunner.toEnd(
                        List.of(rehashed(Experiment.plain(orders.arrange(tests)).with(Variations.of(own)))),
                        this::runInNewJvms)
                .forEach(run -> run.results().forEach(result -> results.put(result.test(), result)));
        return results;
    }

    /** Gives the experiment hash codes that no run has had, so that what depends on those cannot pass for the doing of a cause. */
    public Experiment rehashed(Experiment experiment) {
        return experiment.with(HashCodes.numbered(hashes++));
    }

    public List<ForkRun> runInNewJvms(List<Experiment> experiments) {
        return run(experiments, experiment -> false);
    }

    /** Reloads classes where that saves JVMs, and where the tests are not known to mind. Their variations differ at most in their instructions. */
    public List<ForkRun> runCheaply(List<Experiment> experiments) {
        return run(
                experiments,
                each -> experiments.size() > 1 && each.order().stream().noneMatch(notReloadable::contains));
    }

    /** Reloads classes in any case, also for tests that may mind. */
    public List<ForkRun> runReloaded(List<Experiment> experiments) {
        return run(experiments, experiment -> true);
    }

    /** Runs the test alone in a plain JVM, unless its result there is known. Returns nothing if its engine leaves it out. */
    Optional<TestResult> resultAlone(SelectedTest test) {
        if (history.aloneResultOf(test).isEmpty()) {
            failsAlone(test);
        }
        return history.aloneResultOf(test);
    }

    /** Runs the test alone once more. Another test of its block may end the JVM before it. */
    boolean failsAlone(SelectedTest test) {
        return ExperimentRunner.toEnd(List.of(rehashed(Experiment.plain(orders.blockOf(test)))), this::runInNewJvms)
                .stream()
                .anyMatch(run -> run.failedTests().contains(test));
    }

    /** From now on, each experiment with this test gets a JVM of its own. */
    void neverReload(SelectedTest test) {
        notReloadable.add(test);
    }

    /** Does the work with this text in front of its lines of progress. */
    boolean labelled(Supplier<String> text, BooleanSupplier work) {
        label = text;
        try {
            return work.getAsBoolean();
        } finally {
            label = () -> "";
        }
    }

    private List<ForkRun> run(List<Experiment> experiments, Predicate<Experiment> reload) {
        List<Experiment> runnable = experiments.stream()
                .map(each -> each.with(runnable(each.order())))
                .toList();
        Predicate<Experiment> hasTests = each -> !each.order().isEmpty();
        Iterator<ForkRun> reloaded = runner.runReloaded(
                        runnable.stream().filter(hasTests.and(reload)).toList())
                .iterator();
        Iterator<ForkRun> inNewJvms = runner.runInNewJvms(
                        runnable.stream().filter(hasTests.and(reload.negate())).toList())
                .iterator();
        List<ForkRun> runs = runnable.stream()
                .map(each -> !hasTests.test(each)
                        ? new ForkRun(each, false, List.of(), List.of(), Duration.ZERO, Trace.BlindSpots.NONE)
                        : reload.test(each) ? reloaded.next() : inNewJvms.next())
                .toList();
        return runs.stream().map(this::learnFrom).toList();
    }

    /** Returns the run as the focus sees it. */
    private ForkRun learnFrom(ForkRun whole) {
        ForkRun run = focus.withoutOtherFailures(whole);
        pace.add(run);
        if (!run.experiment().probe().onlyWatches()) {
            return run;
        }
        otherFailure = otherFailure.or(() -> IntStream.range(0, whole.results().size())
                .filter(position -> !whole.reloaded()
                        && focus.isOtherFailure(whole.results().get(position), whole.experiment()))
                .mapToObj(position -> new Observation(whole.withoutTraces(), position))
                .findFirst());
        for (TestResult result : run.results()) {
            if (result.verdict() == TestResult.Verdict.STOPPED
                    && !run.reloaded()
                    && history.runsOf(result.test()) == 0) {
                stopped.put(result.test(), result.message());
            }
        }
        // What a test finds and leaves when it runs again says nothing about a build.
        ForkRun asInBuild =
                run.experiment().probe().scans() && run.experiment().repeats() ? run.untilRepetition() : run;
        history.add(asInBuild.withoutTraces());
        listeners.forEach(listener -> listener.accept(asInBuild));
        return run;
    }
}
