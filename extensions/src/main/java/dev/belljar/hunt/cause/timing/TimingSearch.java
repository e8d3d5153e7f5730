package dev.belljar.hunt.cause.timing;

import dev.belljar.hunt.cause.timing.UntriedPauses.Candidate;
import dev.belljar.hunt.lab.Dependence;
import dev.belljar.hunt.lab.Diagnosis;
import dev.belljar.hunt.lab.Lab;
import dev.belljar.hunt.lab.Search;
import dev.belljar.hunt.lab.Step;
import dev.belljar.hunt.model.Counts;
import dev.belljar.hunt.model.Experiment;
import dev.belljar.hunt.model.Finding;
import dev.belljar.hunt.model.ForkRun;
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
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Learns in one run where each test's threads can be paused. Then the tests run in rounds, in which each gets one of its pauses. */
final class TimingSearch implements Search {

    /** The rounds end where this cause would take longer than so many runs of all tests and the time besides. */
    private static final int SUITES = 9;

    private static final Duration BESIDES = Duration.ofMinutes(2);

    /** A suspect will run about so often, in half of the cases with a pause, until its finding is complete. */
    private static final int RUNS_OF_SUSPECT = 16;

    private static final int MOST_TESTS_IN_ROUND = 50;

    /** A test that has failed by itself gets so many rounds whatever time they take. */
    private static final int ROUNDS_FOR_FLAKY = 10;

    private static final int MOST_REFUTED = 3;

    private final Lab lab;
    private final Duration limit;
    private final UntriedPauses untried = new UntriedPauses();
    private final Margins margins;
    private final Set<SelectedTest> watched = new HashSet<>();
    private final Set<SelectedTest> suspects = new HashSet<>();
    private final Set<SelectedTest> askedAbout = new HashSet<>();
    private final Map<SelectedTest, Integer> refuted = new LinkedHashMap<>();
    private final List<SelectedTest> failingUnpaused = new ArrayList<>();
    private final Set<String> notRewritten = new TreeSet<>();
    private Duration spent = Duration.ZERO;
    private int tried;

    TimingSearch(Lab lab) {
        this.lab = lab;
        this.limit = lab.settings().pause();
        this.margins = new Margins(lab);
        lab.onRun(run -> {
            Experiment experiment = run.experiment();
            if (experiment.probe().equals(Probe.THREADS)
                    || experiment.variations().named(PauseVariation.NAME).isPresent()) {
                spent = spent.plus(run.time());
            }
        });
    }

    @Override
    public List<Step> firstSteps() {
        return List.of(
                Step.once("the threads of each test", 1, () -> {
                    lab.progress("the threads of each test");
                    learnFrom(lab.provoke(List.of(Experiment.plain(lab.tests()).with(Probe.THREADS))));
                }),
                Step.once("the likeliest pauses", 1, () -> pauseInRounds(1)));
    }

    @Override
    public List<Step> laterSteps() {
        return List.of(new Step("further pauses", SUITES / 2.0, () -> runUnpaused() || pauseInRounds(Integer.MAX_VALUE)));
    }

    @Override
    public void refuted(Dependence dependence, Counts counts) {
        SelectedTest test = dependence.victim();
        if (dependence.variations().named(PauseVariation.NAME).isEmpty()) {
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

    /** A narrow margin is the likeliest reason for a test to fail by itself now and then, so such a test does not wait for its turn. */
    @Override
    public List<Blame> explainOtherwise(List<SelectedTest> tests) {
        List<SelectedTest> fresh = tests.stream()
                .filter(test -> lab.history().passOf(test).isPresent() && askedAbout.add(test))
                .toList();
        List<SelectedTest> unwatched =
                fresh.stream().filter(test -> !watched.contains(test)).toList();
        learnFrom(List.of(lab.run(Experiment.plain(lab.orders().arrange(unwatched)).with(Probe.THREADS))));
        for (int round = 0; round < ROUNDS_FOR_FLAKY; round++) {
            pause(untried.best(test -> fresh.contains(test) && isOpen(test)));
        }
        return List.of();
    }

    @Override
    public List<String> notes() {
        List<String> notes = new ArrayList<>();
        List<Candidate> left = untried.of(this::isOpen);
        if (!left.isEmpty()) {
            notes.add("Not tried, to save time: " + left.size() + " of " + (tried + left.size()) + " pauses, in "
                    + lab.listed(left.stream().map(Candidate::test).toList())
                    + ". A hunt through fewer tests gets further in each.");
        }
        List<SelectedTest> doubtful = refuted.keySet().stream()
                .filter(test -> !suspects.contains(test) && !lab.failures().isSettled(test))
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

    /** A test that has never passed has nothing to lose by a pause. */
    private boolean isOpen(SelectedTest test) {
        return !suspects.contains(test)
                && !lab.stopped().containsKey(test)
                && lab.history().passOf(test).isPresent();
    }

    /** Tests that fail with a pause of no length have another cause, or none, which plain runs leave to the ladder. */
    private boolean runUnpaused() {
        List<Experiment> alone = failingUnpaused.stream()
                .flatMap(test -> Collections.nCopies(3, Experiment.plain(lab.orders().blockOf(test))).stream())
                .toList();
        failingUnpaused.clear();
        return !alone.isEmpty() && !lab.provoke(alone).isEmpty();
    }

    /** Suspects wait for the last round, since they are confirmed together. Returns whether there are any. */
    private boolean pauseInRounds(int rounds) {
        List<Candidate> found = new ArrayList<>();
        for (int round = 0; round < rounds; round++) {
            Duration planned = spent;
            for (Candidate suspect : found) {
                planned = planned.plus(suspect.time().plus(limit.dividedBy(2)).multipliedBy(RUNS_OF_SUSPECT));
            }
            List<Candidate> next = new ArrayList<>();
            for (Candidate each : untried.best(this::isOpen)) {
                planned = planned.plus(each.time()).plus(limit);
                if (next.size() == MOST_TESTS_IN_ROUND || !lab.pace().isWithin(planned.minus(BESIDES), SUITES, 0)) {
                    break;
                }
                next.add(each);
            }
            if (next.isEmpty()) {
                break;
            }
            found.addAll(pause(next));
        }
        return !found.isEmpty();
    }

    /** Runs one round, and returns those that have failed in it. */
    private List<Candidate> pause(List<Candidate> round) {
        if (round.isEmpty()) {
            return List.of();
        }
        lab.progress("pauses " + (tried + 1) + " to " + (tried + round.size()) + " of "
                + (tried + untried.of(this::isOpen).size()));
        Map<SelectedTest, Variation> pauses = new LinkedHashMap<>();
        for (Candidate each : round) {
            boolean isShort = each.time().compareTo(PlannedPause.LONGEST_TEST_TO_END_EARLY) < 0;
            pauses.put(
                    each.test(), new PauseVariation(new PlannedPause(each.point(), limit.toMillis(), Optional.empty(), isShort)));
        }
        Map<SelectedTest, TestResult> results = lab.runEachWithItsOwn(pauses);
        untried.remove(round);
        tried += round.size();
        List<Candidate> failed = new ArrayList<>();
        for (Candidate each : round) {
            TestResult result = results.get(each.test());
            if (result != null && result.failed()) {
                suspect(each, result);
                failed.add(each);
            }
        }
        return failed;
    }

    private void suspect(Candidate candidate, TestResult failure) {
        Variations pause = Variations.of(List.of(PauseVariation.of(candidate.point(), limit.toMillis())));
        Dependence.of(lab, failure.test(), false, List.of(), pause).ifPresent(dependence -> {
            suspects.add(failure.test());
            margins.beginWith(failure);
            Finding.Case seen = new Finding.Case(
                    List.of(), failure.test(), failure.message(), dependence.with().order());
            lab.failures().propose(dependence, List.of(seen.with(pause, Variations.NONE)));
        });
    }
}
