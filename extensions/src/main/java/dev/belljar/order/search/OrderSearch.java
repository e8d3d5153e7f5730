package dev.belljar.order.search;

import dev.belljar.order.cause.FailureAnalysis;
import dev.belljar.order.knowledge.Laboratory;
import dev.belljar.order.machine.Machine;
import dev.belljar.order.model.Experiment;
import dev.belljar.order.model.Finding;
import dev.belljar.order.model.ForkRun;
import dev.belljar.order.model.Limits;
import dev.belljar.order.model.Search;
import dev.belljar.order.model.SelectedTest;
import dev.belljar.order.model.SequenceRunner;
import dev.belljar.order.model.ShortNames;
import dev.belljar.order.model.TestOrders;
import dev.belljar.order.model.TestResult;
import dev.belljar.order.settings.HuntSettings;
import dev.belljar.order.settings.Shard;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides which orders to try, the most promising first. */
public final class OrderSearch implements Search {

    private static final int SHUFFLES = 2;

    /** The share of the trials' allowance that comes before the shuffled orders. */
    private static final double SHARE_AT_FIRST = 0.2;

    /** The share of the trials' allowance that does not wait for what tests leave when they run alone. */
    private static final double SHARE_BEFORE_ALONE = 0.6;

    /** Runs alone are handed over in so many parts at most, each with a line of progress. */
    private static final int ALONE_PARTS = 8;

    private static final int LEAST_ALONE_PART = 150;

    /** One part of the search, with a guess of how long it still takes. */
    private record Step(String name, Supplier<Duration> estimate, Runnable work) {}

    private final Laboratory laboratory;
    private final TestOrders orders;
    private final HuntSettings settings;
    private final Consumer<String> progress;
    private final Random random;
    private final FailureAnalysis analysis;
    private final TestGroups testGroups;
    private final List<Step> steps = new ArrayList<>();
    private final Set<String> keepOwnOrder = new TreeSet<>();
    private int done;
    private Duration spentBeforeStep = Duration.ZERO;

    /** The time of one run of all tests, once it is known. */
    private Duration suite = Duration.ZERO;

    private @Nullable Trials trials;

    public OrderSearch(SequenceRunner runner, TestOrders orders, HuntSettings settings, Consumer<String> progress) {
        this.laboratory = new Laboratory(runner, orders);
        this.orders = orders;
        this.settings = settings;
        this.progress = progress;
        this.random = new Random(settings.seed());
        this.analysis = new FailureAnalysis(laboratory, settings.ignored(), new ShortNames(orders.normal()), progress);
        this.testGroups = new TestGroups(laboratory, settings.shard());
        plan();
    }

    @Override
    public void run() {
        try {
            runSteps();
        } catch (SequenceRunner.OutOfTime e) {
            analysis.collect(e.undelivered());
            throw e;
        }
    }

    @Override
    public List<Finding> findings() {
        return analysis.findings();
    }

    @Override
    public Map<SelectedTest, String> stopped() {
        return laboratory.stopped();
    }

    @Override
    public List<TestResult> unexplained() {
        return analysis.unexplained();
    }

    @Override
    public List<String> stepsLeft() {
        return steps.stream().skip(done).map(Step::name).toList();
    }

    @Override
    public List<Machine> imitated() {
        return List.of();
    }

    @Override
    public Optional<Duration> timeLeft() {
        if (done == 0 || done == steps.size()) {
            return done == 0 ? Optional.empty() : Optional.of(Duration.ZERO);
        }
        Duration ofThisStep =
                steps.get(done).estimate().get().minus(laboratory.spent().minus(spentBeforeStep));
        return Optional.of(steps.stream()
                .skip(done + 1L)
                .map(step -> step.estimate().get())
                .reduce(ofThisStep.isNegative() ? Duration.ZERO : ofThisStep, Duration::plus));
    }

    @Override
    public Limits limits() {
        return new Limits(
                laboratory.usage().notRewritten(),
                List.copyOf(keepOwnOrder),
                analysis.mindWatching().stream().map(SelectedTest::name).toList(),
                analysis.mindOthersRepeating().stream().map(SelectedTest::name).toList(),
                trials == null || done < steps.size() ? 0 : trials.open(),
                List.of());
    }

    private void runSteps() {
        while (done < steps.size()) {
            spentBeforeStep = laboratory.spent();
            steps.get(done).work().run();
            done++;
            spentBeforeStep = laboratory.spent();
            analysis.findCauses(false);
        }
    }

    private void plan() {
        Shard shard = settings.shard();
        add("normal order", () -> suite, this::runNormalOrder);
        add("reversed order", () -> suite, this::runReversedOrder);
        add("the likeliest suspects", () -> suite, () -> trials().runUpTo(SHARE_AT_FIRST));
        List<List<SelectedTest>> shuffles = IntStream.range(0, SHUFFLES)
                .mapToObj(number -> Map.entry(number, orders.shuffled(random)))
                .filter(shuffle -> shuffle.getKey() % shard.count() == shard.count() - shard.number())
                .map(Map.Entry::getValue)
                .toList();
        if (!shuffles.isEmpty()) {
            add("shuffled orders", () -> suite.multipliedBy(shuffles.size()), () -> {
                report("shuffled orders: " + shuffles.size());
                runToEnd(shuffles.stream().map(Experiment::scanning).toList());
            });
        }
        add(
                "classes alone",
                () -> testGroups.estimate(testGroups.classesAlone()),
                () -> runAlone("each class alone", testGroups.classesAlone()));
        add(
                "suspects",
                () -> estimateTrials(SHARE_BEFORE_ALONE - SHARE_AT_FIRST),
                () -> trials().runUpTo(SHARE_BEFORE_ALONE));
        add(
                "methods alone",
                () -> testGroups.estimate(testGroups.methodsAlone()),
                () -> runAlone("each method alone", testGroups.methodsAlone()));
        add("suspects", () -> estimateTrials(1 - SHARE_BEFORE_ALONE), () -> trials().runUpTo(1));
        if (!settings.ignored().coversAll(Finding.Kind.NOT_REPEATABLE)) {
            add("tests twice", () -> suite.multipliedBy(2).dividedBy(shard.count()), this::runTwice);
        }
        add("further culprits", () -> Duration.ZERO, () -> {
            analysis.findLastCulprits();
            analysis.findCauses(true);
        });
    }

    private void runNormalOrder() {
        report("normal order, watching static state: " + count(orders.normal().size(), "test"));
        List<ForkRun> runs = runToEnd(List.of(Experiment.scanning(orders.normal())));
        // The wait for a test that hangs does not come again.
        suite = runs.stream()
                .map(run -> run.rest().isEmpty() && stopped().isEmpty()
                        ? run.time()
                        : Duration.ofNanos(laboratory
                                .usage()
                                .nanosOf(run.testsBefore(run.results().size()))))
                .reduce(Duration.ZERO, Duration::plus);
    }

    private void runReversedOrder() {
        List<SelectedTest> order = orders.reversed();
        report("reversed order, watching static state: " + count(order.size(), "test"));
        List<ForkRun> runs = runToEnd(List.of(Experiment.scanning(order)));
        runs.forEach(this::noteOwnOrders);
        suite = runs.size() == 1 ? Collections.min(List.of(suite, runs.get(0).time())) : suite;
        trials().leaveToOtherShards(settings.shard());
        // It costs little, and the analysis can then begin with what does the most harm.
        trials().runBest();
    }

    private void noteOwnOrders(ForkRun run) {
        List<SelectedTest> ran = run.testsBefore(run.results().size());
        Iterator<SelectedTest> wanted = run.experiment().order().stream()
                .filter(Set.copyOf(ran)::contains)
                .iterator();
        ran.stream()
                .filter(test -> wanted.hasNext() && !wanted.next().equals(test))
                .forEach(test -> keepOwnOrder.add(test.outermostClass()));
    }

    private void runTwice() {
        List<SelectedTest> order = testGroups.ofShard().stream()
                .flatMap(tests -> Stream.concat(tests.stream(), tests.stream()))
                .toList();
        if (!order.isEmpty()) {
            report("each class twice: " + count(order.size(), "test"));
            List<ForkRun> runs = runToEnd(List.of(Experiment.plain(order)));
            analysis.findRepeats(runs);
        }
    }

    private void runAlone(String label, List<List<SelectedTest>> groups) {
        int size = Math.max(LEAST_ALONE_PART, (groups.size() + ALONE_PARTS - 1) / ALONE_PARTS);
        for (int from = 0; from < groups.size(); from += size) {
            List<List<SelectedTest>> part = groups.subList(from, Math.min(groups.size(), from + size));
            report(label + ": "
                    + (part.size() == groups.size() ? "" : from + 1 + " to " + (from + part.size()) + " of ")
                    + groups.size());
            analysis.collect(laboratory.runCheaply(
                    part.stream().map(Experiment::scanning).toList()));
        }
    }

    /** Collects the failures, and returns what each JVM gave. There are further ones where a test has ended a JVM, and the rest ran in the next. */
    private List<ForkRun> runToEnd(List<Experiment> experiments) {
        List<ForkRun> all = new ArrayList<>();
        for (List<Experiment> next = experiments; !next.isEmpty(); ) {
            List<ForkRun> runs = laboratory.runInNewJvms(next);
            analysis.collect(runs);
            all.addAll(runs);
            next = runs.stream()
                    .filter(run -> !run.rest().isEmpty())
                    .map(run -> new Experiment(run.rest(), run.experiment().probe()))
                    .toList();
        }
        return all;
    }

    private Duration estimateTrials(double share) {
        return done > 2 && trials().open() == 0
                ? Duration.ZERO
                : Collections.min(List.of(trials().allowanceLeft(), trials().allowance(share)));
    }

    private Trials trials() {
        if (trials == null) {
            trials = new Trials(laboratory, analysis, suite, random, this::report);
        }
        return trials;
    }

    private void report(String text) {
        progress.accept(HuntSettings.step(done + 1, steps.size(), timeLeft()) + text);
    }

    private void add(String name, Supplier<Duration> estimate, Runnable work) {
        steps.add(new Step(name, estimate, work));
    }

    private static String count(int number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }
}
