package dev.belljar.hunt.cause.timing;

import dev.belljar.hunt.cause.timing.UntriedPauses.Candidate;
import dev.belljar.hunt.lab.Dependence;
import dev.belljar.hunt.lab.Diagnosis;
import dev.belljar.hunt.lab.Lab;
import dev.belljar.hunt.lab.Pace;
import dev.belljar.hunt.lab.Search;
import dev.belljar.hunt.lab.Step;
import dev.belljar.hunt.model.Counts;
import dev.belljar.hunt.model.Experiment;
import dev.belljar.hunt.model.Finding;
import dev.belljar.hunt.model.ForkRun;
import dev.belljar.hunt.model.Observation;
import dev.belljar.hunt.model.TestResult;
import dev.belljar.hunt.model.Variation;
import dev.belljar.hunt.model.Variations;
import dev.belljar.hunt.model.state.Probe;
import dev.belljar.hunt.model.tests.SelectedTest;
import dev.belljar.hunt.model.threads.PlannedPause;
import dev.belljar.internal.text.Listing;
import dev.belljar.internal.text.Text;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Learns in one run where each test's threads can be paused. Then the tests run in rounds, in which each gets one of its pauses. */
final class TimingSearch implements Search {

    /** A suspect will run about so often, in half of the cases with a pause, until its finding is complete. */
    private static final int RUNS_OF_SUSPECT = 16;

    private static final int MOST_TESTS_IN_ROUND = 50;

    /** A suspect gets a longer pause than the one that broke it, so that its replay is sure to fail. */
    private static final int LONGER = 4;

    private static final int MOST_WATCHED_AGAIN = 10;
    private static final int MOST_RUNS_UNPAUSED = 10;
    private static final int MOST_REFUTED = 3;

    private final Lab lab;
    private final long limit;
    private final UntriedPauses untried;
    private final Margins margins;
    private final Pace.Allowance allowance;
    private final SetUpVictims setUpVictims;
    private final Set<SelectedTest> watched = new HashSet<>();
    private final Set<SelectedTest> suspects = new HashSet<>();

    private final Map<SelectedTest, Integer> refuted = new LinkedHashMap<>();
    private final List<SelectedTest> failingUnpaused = new ArrayList<>();
    private final Set<String> notRewritten = new TreeSet<>();

    private int tried;

    TimingSearch(Lab lab) {
        this.lab = lab;
        this.limit = lab.settings().pause().toMillis();
        this.untried = new UntriedPauses(limit);
        this.margins = new Margins(lab);
        this.allowance = lab.pace()
                .allowanceFor(experiment -> experiment.probe().equals(Probe.THREADS)
                        || PauseVariation.in(experiment.variations()).isPresent());
        this.setUpVictims = new SetUpVictims(lab, allowance);
    }

    @Override
    public List<Step> firstSteps() {
        return List.of(
                Step.once("the threads of each test", 1, this::watchAll),
                Step.once("the likeliest pauses", 1, () -> pauseInRounds(1)));
    }

    @Override
    public List<Step> laterSteps() {
        return List.of(new Step(
                "further pauses",
                suite -> allowance.limit(untried.timeFor(this::isOpen)),
                () -> runUnpaused() || pauseInRounds(Integer.MAX_VALUE)));
    }

    @Override
    public boolean postpones(Observation failure) {
        return failure.experiment().probe().equals(Probe.THREADS)
                && !untried.of(failure.test()::equals).isEmpty()
                && lab.history().passOf(failure.test()).isPresent();
    }

    @Override
    public void refuted(Dependence dependence, Counts counts) {
        SelectedTest test = dependence.victim();
        if (PauseVariation.in(dependence.variations()).isEmpty()) {
            return;
        }
        suspects.remove(test);
        if (refuted.merge(test, 1, Integer::sum) >= MOST_REFUTED || counts.without() > 0) {
            untried.removeAllOf(test);
        }
        if (counts.without() > 0) {
            failingUnpaused.add(test);
        }
    }

    @Override
    public void describe(List<Diagnosis> confirmed) {
        margins.describe(confirmed);
    }

    @Override
    public void findFurther(Diagnosis diagnosis) {
        setUpVictims.addTo(diagnosis, this::isOpen);
    }

    /** A narrow margin is the likeliest reason for a test to fail by itself now and then. The question why it failed would end with the verdict. */
    @Override
    public List<Blame> explainOtherwise(List<SelectedTest> tests) {
        untried.favour(tests);
        if (lab.focus().isNarrow() && tests.stream().anyMatch(this::isOpen)) {
            if (!watched.containsAll(tests)) {
                learnFrom(List.of(lab.run(Experiment.plain(lab.tests()).with(Probe.THREADS))));
            }
            pauseInRounds(Integer.MAX_VALUE);
        }
        return List.of();
    }

    @Override
    public List<String> notes() {
        List<String> notes = new ArrayList<>();
        List<SelectedTest> left = Stream.concat(
                        setUpVictims.untried().stream(),
                        untried.of(this::isOpen).stream().map(Candidate::test))
                .toList();
        if (!left.isEmpty()) {
            notes.add("Not tried, to save time: " + left.size() + " of " + (tried + left.size()) + " pauses, in "
                    + lab.listed(left)
                    + ". A hunt through fewer tests gets further in each.");
        }
        List<SelectedTest> doubtful = refuted.keySet().stream()
                .filter(test -> !hasPause(test) && !lab.failures().isSettled(test))
                .toList();
        if (!doubtful.isEmpty()) {
            notes.add("These tests failed in a run with pauses, but no pause could be confirmed as the cause: "
                    + lab.listed(doubtful) + ".");
        }
        if (!notRewritten.isEmpty()) {
            notes.add("No thread was paused in these classes, which could not be rewritten: "
                    + Listing.of(List.copyOf(notRewritten), Text::escape) + ".");
        }
        return notes;
    }

    /** A test that has failed may not have come to all its points, and has yet to show that it can pass. */
    private void watchAll() {
        lab.progress("the threads of each test");
        List<ForkRun> runs = lab.provoke(List.of(Experiment.plain(lab.tests()).with(Probe.THREADS)));
        List<SelectedTest> failed = runs.stream()
                .flatMap(run -> run.results().stream())
                .filter(result ->
                        result.failed() && !result.trace().threads().points().isEmpty())
                .map(TestResult::test)
                .toList();
        untried.favour(failed);
        learnFrom(lab.runInNewJvms(failed.stream()
                .limit(MOST_WATCHED_AGAIN)
                .map(test -> Experiment.plain(lab.orders().blockOf(test)).with(Probe.THREADS))
                .distinct()
                .toList()));
        learnFrom(runs);
    }

    private void learnFrom(List<ForkRun> runs) {
        for (ForkRun run : runs) {
            notRewritten.addAll(run.blindSpots().classes().keySet());
            run.results().stream()
                    .filter(result -> lab.focus().covers(result.test())
                            && lab.settings().shard().owns(result.test().className())
                            && watched.add(result.test()))
                    .forEach(untried::add);
        }
    }

    private boolean hasPause(SelectedTest test) {
        return suspects.contains(test) || setUpVictims.contains(test);
    }

    /** A test that has never passed has nothing to lose by a pause. */
    private boolean isOpen(SelectedTest test) {
        return !hasPause(test)
                && !lab.stopped().containsKey(test)
                && lab.history().passOf(test).isPresent();
    }

    /** Tests that fail with a pause of no length have another cause, or none, which plain runs leave to the ladder. */
    private boolean runUnpaused() {
        List<SelectedTest> tests = List.copyOf(failingUnpaused);
        failingUnpaused.clear();
        for (SelectedTest test : tests) {
            Experiment alone = Experiment.plain(lab.orders().blockOf(test));
            boolean hasFailed = false;
            for (int run = 0; run < MOST_RUNS_UNPAUSED && !hasFailed; run++) {
                hasFailed = lab.provoke(List.of(alone)).get(0).failedTests().contains(test);
            }
        }
        return !tests.isEmpty();
    }

    /**
     * Returns whether there are new suspects. They wait for the last round, since they are confirmed together. One in a set-up does not, since the
     * time is better spent on the other tests of its class.
     */
    private boolean pauseInRounds(int rounds) {
        List<Candidate> found = new ArrayList<>();
        for (int number = 0;
                number < rounds && found.stream().noneMatch(each -> each.point().inSetUp());
                number++) {
            Duration owed = found.stream()
                    .map(each ->
                            each.time().plusMillis(lengthForSuspect(each) / 2).multipliedBy(RUNS_OF_SUSPECT))
                    .reduce(Duration.ZERO, Duration::plus);
            Map<SelectedTest, Candidate> round = takeRound(owed);
            if (round.isEmpty()) {
                break;
            }
            found.addAll(run(round));
        }
        return !found.isEmpty();
    }

    private Map<SelectedTest, Candidate> takeRound(Duration owed) {
        Map<SelectedTest, Candidate> round = new LinkedHashMap<>();
        Duration planned = owed;
        while (round.size() < MOST_TESTS_IN_ROUND) {
            Optional<Candidate> next = untried.best(test -> !round.containsKey(test) && isOpen(test));
            planned = planned.plus(next.map(Candidate::timeWithPause).orElse(Duration.ZERO));
            if (next.isEmpty() || !allowance.exceeds(planned)) {
                break;
            }
            untried.take(next.get());
            round.put(next.get().test(), next.get());
        }
        return round;
    }

    /** Returns those that have failed. */
    private List<Candidate> run(Map<SelectedTest, Candidate> round) {
        lab.progress("pauses " + (tried + 1) + " to " + (tried + round.size()) + " of at most "
                + (tried + round.size() + untried.of(this::isOpen).size()));
        tried += round.size();
        Map<SelectedTest, Variation> pauses = new LinkedHashMap<>();
        round.forEach((test, each) -> pauses.put(
                test,
                new PauseVariation(new PlannedPause(
                        each.point(),
                        each.millis(),
                        Optional.empty(),
                        each.time().compareTo(PlannedPause.LONGEST_TEST_TO_END_EARLY) < 0))));
        Map<SelectedTest, TestResult> results = lab.runEachWithItsOwn(pauses);
        List<Candidate> failed = new ArrayList<>();
        round.forEach((test, each) -> Optional.ofNullable(results.get(test))
                .filter(TestResult::failed)
                .ifPresent(failure -> {
                    suspect(each, failure);
                    failed.add(each);
                }));
        return failed;
    }

    private long lengthForSuspect(Candidate candidate) {
        return Math.min(limit, LONGER * candidate.millis());
    }

    private void suspect(Candidate candidate, TestResult failure) {
        Variations pause = Variations.of(List.of(PauseVariation.of(candidate.point(), lengthForSuspect(candidate))));
        Dependence.of(lab, failure.test(), false, List.of(), pause).ifPresent(dependence -> {
            suspects.add(failure.test());
            untried.hasBroken(candidate);
            margins.beginWith(failure);
            Finding.Case seen = new Finding.Case(
                    List.of(),
                    failure.test(),
                    failure.message(),
                    dependence.with().order());
            lab.failures().propose(dependence, List.of(seen.with(pause, Variations.NONE)));
        });
    }
}
