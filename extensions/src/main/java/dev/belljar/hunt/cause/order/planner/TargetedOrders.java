package dev.belljar.hunt.cause.order.planner;

import dev.belljar.hunt.cause.order.usage.Leftover;
import dev.belljar.hunt.cause.order.usage.Leftovers;
import dev.belljar.hunt.cause.order.usage.Usage;
import dev.belljar.hunt.lab.Lab;
import dev.belljar.hunt.model.Experiment;
import dev.belljar.hunt.model.ForkRun;
import dev.belljar.hunt.model.tests.SelectedTest;
import dev.belljar.hunt.settings.Shard;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Shows the readers of each field the values that tests leave in it. A real suite has more such pairs than any budget could try, so the
 * orders go by rank and have an allowance, which grows with the suite. All costs count in runs of one test.
 */
public final class TargetedOrders {

    /** The last batches may take so many times longer than a run of all tests, and than the start of a JVM. */
    public static final int SUITES_AT_LAST = 1;

    private static final int STARTS_AT_LAST = 8;

    /** They get more, as long as the whole hunt stays within so many. */
    private static final int SUITES_IN_ALL = 10;

    private static final int STARTS_IN_ALL = 20;

    private static final int SHORTEST_BATCH = 300;

    /** What fits into a line of progress. */
    private static final int LONGEST_NAMES = 62;

    private final Lab lab;
    private final Usage usage;
    private final Random random;
    private final int tests;
    private final Map<Leftover, Suspect> suspects = new LinkedHashMap<>();
    private final Set<List<SelectedTest>> pairsTried = new HashSet<>();
    private final List<List<SelectedTest>> tried = new ArrayList<>();
    private long spent;
    private Duration timeAtLast = Duration.ZERO;
    private int untried;

    public TargetedOrders(Lab lab, Usage usage, Random random) {
        this.lab = lab;
        this.usage = usage;
        this.random = random;
        this.tests = lab.orders().normal().size();
    }

    /** To be called after the runs that all shards make. What this one learns later is its own to follow up. */
    public void leaveToOtherShards(Shard shard) {
        usage.leftovers()
                .all()
                .filter(leftover ->
                        leftover.isWorthTrying() && !shard.owns(leftover.leaf().field()))
                .forEach(leftover -> suspectOf(leftover)
                        .done
                        .or(usage.readersOf(leftover.leaf().field())));
    }

    /** Returns how many tests leave a value that still had readers to meet when the allowance ended. */
    public int untried() {
        return untried;
    }

    /** Returns the orders that have run, the likeliest first. */
    public List<List<SelectedTest>> tried() {
        return tried;
    }

    /** Runs a batch of the likeliest, and returns whether another is to follow before the other steps. */
    public boolean runAmongFirst() {
        return !runBatch().isEmpty() && spent < Math.max(tests, Math.min(SHORTEST_BATCH, 6L * tests));
    }

    /**
     * Runs a batch of the rest, and returns whether another is to follow. Tests differ too much in their times for a count to limit these.
     * So they are the hunt's last step, and time decides only how far it gets, measured against this machine's own pace.
     */
    public boolean runAmongLast() {
        List<ForkRun> runs = runBatch();
        Duration ofBatch = runs.stream().map(ForkRun::time).reduce(Duration.ZERO, Duration::plus);
        timeAtLast = timeAtLast.plus(ofBatch);
        // The next batch is likely to take as long as this one.
        if (runs.isEmpty()
                || lab.pace().isWithin(timeAtLast.plus(ofBatch), SUITES_AT_LAST, STARTS_AT_LAST)
                || lab.pace().isWithin(SUITES_IN_ALL, STARTS_IN_ALL)) {
            return !runs.isEmpty();
        }
        untried = (int) rank().stream().map(Candidate::setter).distinct().count();
        return false;
    }

    private List<ForkRun> runBatch() {
        long length = Math.max(tests / 4, Math.min(SHORTEST_BATCH, Math.max(3L * tests, spent)));
        List<TargetedOrder> batch = new OrderPlanner(lab, usage, pairsTried).plan(rank(), length);
        if (batch.isEmpty()) {
            return List.of();
        }
        List<String> setters = batch.stream()
                .flatMap(order -> order.attempts().stream())
                .map(attempt -> attempt.setter().name())
                .distinct()
                .toList();
        String names = lab.names().firstAndCount(setters);
        lab.progress(
                setters.size() == 1 || names.length() <= LONGEST_NAMES
                        ? "suspect " + names
                        : setters.size() + " suspects");
        List<ForkRun> runs = lab.runCheaply(
                batch.stream().map(order -> Experiment.scanning(order.order())).toList());
        for (int i = 0; i < batch.size(); i++) {
            spent += batch.get(i).cost();
            tried.add(batch.get(i).order());
            judge(batch.get(i), runs.get(i));
            lab.failures().collect(runs.get(i));
        }
        return runs;
    }

    private void judge(TargetedOrder order, ForkRun run) {
        Leftovers leftovers = usage.leftovers();
        Set<Leftover> produced = run.results().stream()
                .flatMap(result -> leftovers.changesOf(result).stream())
                .flatMap(change -> leftovers.of(change).stream())
                .collect(Collectors.toSet());
        TargetedOrder.Attempt first = order.attempts().get(0);
        for (TargetedOrder.Attempt attempt : order.attempts()) {
            Suspect suspect = attempt.suspect();
            if (!produced.contains(suspect.leftover)) {
                suspect.missedWith(attempt.setter(), attempt.setter().equals(first.setter()));
            } else if (!order.isPair() && suspect.leftover.met().cardinality() < attempt.goal()) {
                suspect.fellShort(attempt.equals(first));
            }
        }
    }

    private List<Candidate> rank() {
        List<Suspect> worthTrying = usage.leftovers()
                .all()
                .filter(Leftover::isWorthTrying)
                .map(this::suspectOf)
                .collect(Collectors.toCollection(ArrayList::new));
        Collections.shuffle(worthTrying, random);
        return new SuspectRanking(lab, usage).rank(worthTrying);
    }

    private Suspect suspectOf(Leftover leftover) {
        return suspects.computeIfAbsent(leftover, Suspect::new);
    }
}
