package dev.belljar.order.knowledge;

import dev.belljar.order.model.Experiment;
import dev.belljar.order.model.ForkRun;
import dev.belljar.order.model.Probe;
import dev.belljar.order.model.SelectedTest;
import dev.belljar.order.model.SequenceRunner;
import dev.belljar.order.model.TestOrders;
import dev.belljar.order.model.TestResult;
import dev.belljar.order.model.Trace;
import java.time.Duration;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Runs experiments, and learns from each. */
public final class Laboratory {

    private static final Duration GUESSED_OVERHEAD = Duration.ofMillis(50);
    private static final int LEAST_MEASURED = 20;

    private final SequenceRunner runner;
    private final TestOrders orders;
    private final History history;
    private final Usage usage;
    private final Leads leads;
    private final Set<SelectedTest> notReloadable = new HashSet<>();
    private final Map<SelectedTest, String> stopped = new LinkedHashMap<>();
    private Duration spent = Duration.ZERO;
    private Duration overhead = Duration.ZERO;
    private int reloadedRuns;

    public Laboratory(SequenceRunner runner, TestOrders orders) {
        this.runner = runner;
        this.orders = orders;
        this.history = new History(orders);
        this.usage = new Usage(orders);
        this.leads = new Leads(orders);
    }

    public TestOrders orders() {
        return orders;
    }

    public History history() {
        return history;
    }

    public Usage usage() {
        return usage;
    }

    public Leads leads() {
        return leads;
    }

    /** Returns the time that all experiments have taken. */
    public Duration spent() {
        return spent;
    }

    /** Returns what a reloaded experiment has taken on average besides its tests, or a guess if none has run. */
    public Duration reloadingOverhead() {
        return reloadedRuns == 0 ? GUESSED_OVERHEAD : overhead.dividedBy(reloadedRuns);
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

    /** From now on, each experiment with this test gets a JVM of its own. */
    public void neverReload(SelectedTest test) {
        notReloadable.add(test);
    }

    public ForkRun run(Experiment experiment) {
        return runInNewJvms(List.of(experiment)).get(0);
    }

    /** Runs the test alone in a plain JVM, unless that has been done. Returns nothing if its engine leaves it out. */
    public Optional<TestResult> resultAlone(SelectedTest test) {
        if (history.aloneResultOf(test).isEmpty()) {
            run(Experiment.plain(orders.blockOf(test)));
        }
        return history.aloneResultOf(test);
    }

    public List<ForkRun> runInNewJvms(List<Experiment> experiments) {
        return run(experiments, experiment -> false);
    }

    /** Reloads classes where that saves JVMs, and where the tests are not known to mind. */
    public List<ForkRun> runCheaply(List<Experiment> experiments) {
        return run(
                experiments,
                each -> experiments.size() > 1 && each.order().stream().noneMatch(notReloadable::contains));
    }

    private List<ForkRun> run(List<Experiment> experiments, Predicate<Experiment> reload) {
        List<Experiment> runnable =
                experiments.stream().map(this::withoutStopped).toList();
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
        runs.forEach(this::learnFrom);
        measureOverhead(runs.stream().filter(ForkRun::reloaded).toList());
        return runs;
    }

    /** The time of a few says more about the start of their fork. */
    private void measureOverhead(List<ForkRun> reloaded) {
        if (reloaded.size() >= LEAST_MEASURED) {
            reloadedRuns += reloaded.size();
            for (ForkRun run : reloaded) {
                overhead = overhead.plusNanos(Math.max(
                        0, run.time().toNanos() - usage.nanosOf(run.experiment().order())));
            }
        }
    }

    private Experiment withoutStopped(Experiment experiment) {
        return new Experiment(runnable(experiment.order()), experiment.probe());
    }

    private void learnFrom(ForkRun run) {
        spent = spent.plus(run.time());
        Probe probe = run.experiment().probe();
        if (!probe.equals(Probe.NONE) && !probe.equals(Probe.SCAN)) {
            return;
        }
        for (TestResult result : run.results()) {
            if (result.verdict() == TestResult.Verdict.STOPPED
                    && !run.reloaded()
                    && history.runsOf(result.test()) == 0) {
                stopped.put(result.test(), result.message());
            }
        }
        history.add(run.withoutTraces());
        if (probe.scans() && !run.experiment().repeats()) {
            usage.learnFrom(run);
            leads.learnFrom(run);
        }
    }
}
