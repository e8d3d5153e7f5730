package dev.belljar.order.cause;

import dev.belljar.order.knowledge.History;
import dev.belljar.order.knowledge.Laboratory;
import dev.belljar.order.knowledge.Observation;
import dev.belljar.order.model.Evidence;
import dev.belljar.order.model.Experiment;
import dev.belljar.order.model.Finding;
import dev.belljar.order.model.ForkRun;
import dev.belljar.order.model.Leaf;
import dev.belljar.order.model.SelectedTest;
import dev.belljar.order.model.ShortNames;
import dev.belljar.order.model.TestOrders;
import dev.belljar.order.model.TestResult;
import dev.belljar.order.settings.IgnoredFindings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Takes the failures that the search has provoked, and turns them into findings. */
public final class FailureAnalysis {

    /** The plain JVMs with and without the culprits that must agree, after the two that raised the suspicion, the scans and the replay. */
    private static final String CONFIRMATION = "+--+";

    /**
     * Without a field to show for it, a coincidence is likelier. The pattern has no period, so that a test which fails every second or
     * third time cannot follow it.
     */
    private static final String CONFIRMATION_WITHOUT_FIELD = "+-+---++-+-";

    private final Laboratory laboratory;
    private final History history;
    private final Failures failures;
    private final ShortNames names;
    private final Consumer<String> progress;
    private final List<FurtherCulprits> culpritSearches = new ArrayList<>();
    private final Set<SelectedTest> mindOthersRepeating = new LinkedHashSet<>();

    public FailureAnalysis(
            Laboratory laboratory, IgnoredFindings ignored, ShortNames names, Consumer<String> progress) {
        this.laboratory = laboratory;
        this.history = laboratory.history();
        this.failures = new Failures(laboratory, ignored.namesTests());
        this.names = names;
        this.progress = progress;
    }

    public List<Finding> findings() {
        return failures.causes().stream().map(this::findingOf).toList();
    }

    /** Returns the failures whose reason is not known yet, without mere hints. */
    public List<TestResult> unexplained() {
        return failures.open().stream()
                .filter(failure -> !failure.run().reloaded())
                .map(Observation::result)
                .toList();
    }

    /** Returns the tests that fail only while static state is watched. */
    public Set<SelectedTest> mindWatching() {
        return failures.mindWatching();
    }

    /** Returns the tests that fail only after another class has run twice. */
    public Set<SelectedTest> mindOthersRepeating() {
        return mindOthersRepeating;
    }

    /** Whether a further failure of the test would tell nothing, whatever ran before it. */
    public boolean isSettled(SelectedTest test) {
        return failures.isSettled(test);
    }

    public boolean isCulprit(SelectedTest test) {
        return failures.causes().stream()
                .anyMatch(cause -> cause.kind() == Finding.Kind.POLLUTED && cause.hasCulprit(test));
    }

    public boolean isKnownToBreak(SelectedTest culprit, SelectedTest victim) {
        return failures.isKnownToBreak(culprit, victim);
    }

    public boolean isKnownToHarmThrough(SelectedTest culprit, Leaf leaf) {
        return failures.causes().stream()
                .anyMatch(cause ->
                        cause.kind() == Finding.Kind.POLLUTED && cause.isIn(leaf) && cause.hasCulprit(culprit));
    }

    public void collect(List<ForkRun> runs) {
        runs.forEach(failures::collect);
    }

    /** Takes runs in which each class ran twice in a row, after {@link #collect} has. */
    public void findRepeats(List<ForkRun> runs) {
        for (Cause cause : new Repeats(laboratory, failures).explain(runs)) {
            failures.causes().add(cause);
            announce(cause);
        }
    }

    /** Looks for the causes of the open failures. Those of tests that have never passed wait for the last call: they may yet. */
    public void findCauses(boolean lastCall) {
        while (true) {
            culpritSearches.forEach(FurtherCulprits::tryBeforeOpenFailures);
            List<Observation> due = failures.open().stream()
                    .filter(failure ->
                            lastCall || history.passOf(failure.test()).isPresent())
                    .toList();
            // The run with the most failures is likely to hold the most harmful cause.
            IdentityHashMap<ForkRun, Integer> counts = new IdentityHashMap<>();
            due.forEach(failure -> counts.merge(failure.run(), 1, Integer::sum));
            Optional<Observation> next = due.stream()
                    .min(Comparator.<Observation>comparingInt(failure -> -counts.getOrDefault(failure.run(), 0))
                            .thenComparing(failure -> failure.run().reloaded()));
            if (next.isEmpty()) {
                return;
            }
            if (next.get().run().reloaded()) {
                runAgainInNewJvm(next.get().run());
            } else {
                investigate(next.get());
                failures.close(next.get());
            }
        }
    }

    /** Tries the tests that later scans have shown to change the fields of known causes. */
    public void findLastCulprits() {
        List.copyOf(culpritSearches).forEach(FurtherCulprits::tryBeforeFirstVictim);
    }

    private void runAgainInNewJvm(ForkRun hint) {
        ForkRun run = laboratory.run(Experiment.plain(hint.experiment().order()));
        failures.closeAllOf(hint);
        failures.collect(run);
        hint.results().stream()
                .filter(result ->
                        result.failed() && run.resultsOf(result.test()).stream().noneMatch(TestResult::failed))
                .forEach(result -> laboratory.neverReload(result.test()));
    }

    private void investigate(Observation failure) {
        SelectedTest victim = failure.test();
        if (joinAlwaysFailing(failure.result())
                || (mindOthersRepeating.contains(victim)
                        && failure.run().experiment().repeats())) {
            return;
        }
        progress.accept("looking into " + names.ofTest(victim.name()));
        Optional<TestResult> failureAlone = laboratory.resultAlone(victim).filter(TestResult::failed);
        boolean explained = failureAlone.isPresent()
                ? explainFailingAlone(failure, failureAlone.get())
                : explain(Finding.Kind.POLLUTED, failure, failure.result());
        if (!explained && !isOwnDoing(failure)) {
            add(Finding.Kind.FLAKY, failure.result());
        }
    }

    /** For a test that fails alone, the question is what has made it pass. */
    private boolean explainFailingAlone(Observation failure, TestResult alone) {
        SelectedTest victim = failure.test();
        Optional<Observation> pass = history.passOf(victim);
        if (failures.isSettled(victim) || (pass.isPresent() && explain(Finding.Kind.NEEDS_SETUP, pass.get(), alone))) {
            // It may be polluted too. If that cannot be shown, its need of a set-up is finding enough.
            if (!failures.isExplained(failure) && !failure.result().failsLike(alone.message())) {
                explain(Finding.Kind.POLLUTED, failure, failure.result());
            }
            return true;
        }
        boolean alwaysFails = pass.filter(each -> !each.run().reloaded()).isEmpty() && failsAloneAgain(victim);
        if (alwaysFails) {
            add(Finding.Kind.ALWAYS_FAILS, alone);
        }
        return alwaysFails;
    }

    private boolean failsAloneAgain(SelectedTest test) {
        laboratory.run(Experiment.plain(laboratory.orders().blockOf(test)));
        return !history.contradictsItself(test);
    }

    /** Once one test of a class fails in JVMs of its own, it is enough for the others to fail in the same way when reloaded. */
    private boolean joinAlwaysFailing(TestResult result) {
        SelectedTest test = result.test();
        List<Cause> ofClass = failures.causes().stream()
                .filter(cause -> cause.kind() == Finding.Kind.ALWAYS_FAILS
                        && cause.example().victim().sharesClassWith(test))
                .toList();
        if (ofClass.isEmpty() || history.passOf(test).isPresent()) {
            return false;
        }
        Optional<TestResult> alone = history.aloneHintOf(test)
                .filter(hint -> hint.failed() && hint.message().equals(result.message()))
                .or(() -> laboratory.resultAlone(test).filter(TestResult::failed));
        alone.ifPresent(failure -> ofClass.stream()
                .filter(cause -> cause.example().failure().equals(failure.message()))
                .findFirst()
                .ifPresentOrElse(cause -> cause.add(caseOf(failure)), () -> add(Finding.Kind.ALWAYS_FAILS, failure)));
        return alone.isPresent();
    }

    /** Searches what ran before the observation, in which the test ended otherwise than it does alone. */
    private boolean explain(Finding.Kind kind, Observation differing, TestResult failure) {
        if (history.contradictsItself(failure.test())) {
            return false;
        }
        Optional<Question> found = new CulpritSearch(laboratory, kind, failure.test()).find(differing.testsBefore());
        if (found.isEmpty() || history.contradictsItself(failure.test())) {
            return false;
        }
        Question question = found.get();
        TestOrders orders = laboratory.orders();
        FieldSearch search = FieldSearch.run(laboratory, List.of(question)).get(0);
        boolean together = orders.splitIntoBlocks(question.causes()).size() > 1;
        ForkRun replay = laboratory.run(question.experimentFor(kind == Finding.Kind.POLLUTED ? '+' : '-'));
        if (!question.isAnsweredAsExpected(kind == Finding.Kind.POLLUTED ? '+' : '-', replay)
                || !question.holdsFor(search.canUndo() ? CONFIRMATION : CONFIRMATION_WITHOUT_FIELD, laboratory)) {
            return false;
        }
        search.tryLibraries();
        List<String> culprits = search.state().isEmpty()
                ? CulpritNames.byTrying(question, laboratory)
                : CulpritNames.fromScan(question, search.netChanges().orElseThrow(), search.changes(), orders);
        Cause cause = failures.causes().stream()
                .filter(known -> known.covers(search, together, culprits))
                .findFirst()
                .orElseGet(() -> {
                    Cause added = new Cause(
                            kind, together || (search.state().isEmpty() && culprits.size() > 1), search.evidence());
                    failures.causes().add(added);
                    return added;
                });
        Finding.Case example = question.toCase(culprits, question.failureIn(List.of(replay)));
        cause.add(example);
        announce(cause);
        if (search.hasOwnState() && !together) {
            FurtherCulprits further = new FurtherCulprits(laboratory, failures, cause, search);
            culpritSearches.add(further);
            further.tryBeforeFirstVictim();
        }
        new FurtherVictims(laboratory, failures, cause, search, example).find();
        return true;
    }

    /** Whether the failure comes back only in the hunt's own way of running tests, which is twice or under watch. */
    private boolean isOwnDoing(Observation failure) {
        SelectedTest test = failure.test();
        Experiment experiment = failure.run().experiment();
        boolean watched = experiment.probe().scans() && history.failsOnlyWhileWatched(test);
        if (history.contradictsItself(test) || !(watched || experiment.repeats())) {
            return false;
        }
        Experiment again = new Experiment(failure.run().testsBefore(failure.position() + 1), experiment.probe());
        boolean comesBack = Stream.generate(() -> laboratory.run(again))
                .limit(2)
                .allMatch(run -> run.resultsOf(test).stream().anyMatch(TestResult::failed));
        if (comesBack) {
            (watched ? failures.mindWatching() : mindOthersRepeating).add(test);
        }
        return comesBack;
    }

    private void add(Finding.Kind kind, TestResult failure) {
        Cause cause = new Cause(kind, false, Evidence.NONE);
        cause.add(caseOf(failure));
        failures.causes().add(cause);
        announce(cause);
    }

    private Finding.Case caseOf(TestResult failure) {
        return new Finding.Case(
                List.of(),
                failure.test(),
                failure.message(),
                laboratory.orders().blockOf(failure.test()));
    }

    private void announce(Cause cause) {
        progress.accept("found: " + findingOf(cause).title(names));
    }

    private Finding findingOf(Cause cause) {
        SelectedTest test = cause.example().victim();
        int failed = history.failuresOf(test);
        String count = "failed in " + failed + " of " + history.runsOf(test) + " runs";
        return cause.toFinding(
                switch (cause.kind()) {
                    case ALWAYS_FAILS ->
                        failed == history.runsOf(test) ? "alone and in every order" : "alone, and passed in no order";
                    case FLAKY ->
                        failed == 1
                                ? count + ", and could not be made to fail again"
                                : history.contradictsItself(test)
                                        ? "is flaky: it passes and fails in one and the same order"
                                        : count + ", and no cause could be confirmed";
                    default -> "";
                });
    }
}
