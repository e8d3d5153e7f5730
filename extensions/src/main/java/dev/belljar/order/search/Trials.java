package dev.belljar.order.search;

import dev.belljar.order.cause.FailureAnalysis;
import dev.belljar.order.knowledge.Laboratory;
import dev.belljar.order.knowledge.Lead;
import dev.belljar.order.knowledge.Leads;
import dev.belljar.order.model.Experiment;
import dev.belljar.order.model.ForkRun;
import dev.belljar.order.model.SelectedTest;
import dev.belljar.order.model.ShortNames;
import dev.belljar.order.settings.Shard;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * Shows the readers of each field the values that tests leave in it. A real suite has more such pairs than any budget could try, so the
 * trials go by rank and have an allowance, which grows with the suite.
 */
final class Trials {

    private static final int SUITES_ALLOWED = 3;
    private static final Duration ALSO_ALLOWED = Duration.ofSeconds(20);

    private static final Duration SHORTEST_BATCH = Duration.ofSeconds(5);

    /** What fits into a line of progress. */
    private static final int LONGEST_NAMES = 62;

    private final Laboratory laboratory;
    private final FailureAnalysis analysis;
    private final Random random;
    private final Consumer<String> progress;
    private final Duration suite;
    private final Map<Lead, Suspect> suspects = new LinkedHashMap<>();
    private final Set<List<SelectedTest>> pairsTried = new HashSet<>();
    private Duration spent = Duration.ZERO;
    private int open;

    /** How many times longer the last batch took than expected. Tests are slower with classes that have just been loaded. */
    private double optimism = 1;

    /** The suite's time is that of one run of all tests. */
    Trials(Laboratory laboratory, FailureAnalysis analysis, Duration suite, Random random, Consumer<String> progress) {
        this.laboratory = laboratory;
        this.analysis = analysis;
        this.suite = suite;
        this.random = random;
        this.progress = progress;
    }

    /** To be called after the runs that all shards make. What this one learns later is its own to follow up. */
    void leaveToOtherShards(Shard shard) {
        laboratory
                .leads()
                .all()
                .filter(lead -> lead.isWorthTrying() && !shard.owns(lead.leaf().field()))
                .forEach(lead -> suspectOf(lead)
                        .done
                        .or(laboratory.usage().readersOf(lead.leaf().field())));
    }

    /** Returns how many tests leave a value that still had readers to meet when the trials last ended. */
    int open() {
        return open;
    }

    Duration allowanceLeft() {
        Duration left = allowance(1).minus(spent);
        return left.isNegative() ? Duration.ZERO : left;
    }

    /** Runs one short batch, and leaves its failures open. */
    void runBest() {
        runBatch(suite.dividedBy(6));
    }

    /** Runs until nothing is left to try, or until this share of the allowance is spent. */
    void runUpTo(double share) {
        Duration limit = allowance(share);
        Duration batch = Collections.max(List.of(SHORTEST_BATCH, suite.dividedBy(4)));
        while (spent.compareTo(limit) < 0 && runBatch(Collections.min(List.of(batch, limit.minus(spent))))) {
            analysis.findCauses(false);
        }
        open = planner().open();
    }

    Duration allowance(double share) {
        return Duration.ofNanos((long)
                (share * suite.multipliedBy(SUITES_ALLOWED).plus(ALSO_ALLOWED).toNanos()));
    }

    /** Returns whether there was anything to try. */
    private boolean runBatch(Duration length) {
        TrialPlanner planner = planner();
        List<Trial> trials = planner.plan((long) (length.toNanos() / optimism));
        open = planner.open();
        if (trials.isEmpty()) {
            return false;
        }
        List<SelectedTest> setters = trials.stream()
                .flatMap(trial -> trial.attempts().stream())
                .map(Trial.Attempt::setter)
                .distinct()
                .toList();
        String names = new ShortNames(setters)
                .firstAndCount(setters.stream().map(SelectedTest::name).toList());
        progress.accept(
                setters.size() == 1 || names.length() <= LONGEST_NAMES
                        ? "suspect " + names
                        : setters.size() + " suspects");
        List<ForkRun> runs = laboratory.runCheaply(
                trials.stream().map(trial -> Experiment.scanning(trial.order())).toList());
        Duration took = runs.stream().map(ForkRun::time).reduce(Duration.ZERO, Duration::plus);
        spent = spent.plus(took);
        optimism = Math.max(
                1,
                (double) took.toNanos()
                        / (1 + trials.stream().mapToLong(Trial::nanos).sum()));
        for (int i = 0; i < trials.size(); i++) {
            judge(trials.get(i), runs.get(i));
        }
        analysis.collect(runs);
        return true;
    }

    private void judge(Trial trial, ForkRun run) {
        Leads leads = laboratory.leads();
        Set<Lead> produced = run.results().stream()
                .flatMap(result -> leads.changesOf(result).stream())
                .flatMap(change -> leads.of(change).stream())
                .collect(Collectors.toSet());
        Trial.Attempt first = trial.attempts().get(0);
        for (Trial.Attempt attempt : trial.attempts()) {
            Suspect suspect = attempt.suspect();
            if (!produced.contains(suspect.lead)) {
                suspect.missedWith(attempt.setter(), attempt.setter().equals(first.setter()));
            } else if (!trial.isPair() && suspect.lead.met().cardinality() < attempt.goal()) {
                suspect.fellShort(attempt.equals(first));
            }
        }
    }

    private TrialPlanner planner() {
        List<Suspect> worthTrying = laboratory
                .leads()
                .all()
                .filter(Lead::isWorthTrying)
                .map(this::suspectOf)
                .collect(Collectors.toCollection(ArrayList::new));
        Collections.shuffle(worthTrying, random);
        return new TrialPlanner(laboratory, analysis, worthTrying, pairsTried);
    }

    private Suspect suspectOf(Lead lead) {
        return suspects.computeIfAbsent(lead, Suspect::new);
    }
}
