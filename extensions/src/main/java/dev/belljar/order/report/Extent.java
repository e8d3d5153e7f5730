package dev.belljar.order.report;

import dev.belljar.order.machine.Machine;
import dev.belljar.order.model.Limits;
import dev.belljar.order.settings.Goal;
import dev.belljar.order.settings.Shard;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * How far a search has got.
 *
 * @param left what it did not get to
 * @param neededBudget what it would take to finish, if the budget is what has stopped it
 * @param imitated the other machines on which all tests have run
 */
public record Extent(
        List<String> left,
        Optional<Duration> neededBudget,
        Shard shard,
        int forks,
        Limits limits,
        List<Machine> imitated) {

    /** The steps that are left will find causes, which take time too. */
    private static final double RESERVE = 1.5;

    /** Before all tests have run once, all that is known is that one run takes longer than the hunt has so far. */
    public static final int RUNS_FOR_ORDER = 15;

    /** The same for the hunt for the machine. */
    private static final int RUNS_FOR_MACHINE = 8;

    /** Returns whole minutes. */
    public static Duration budgetFor(Duration elapsed, Optional<Duration> timeLeft, Goal goal) {
        int runs = (goal == Goal.MACHINE ? 0 : RUNS_FOR_ORDER) + (goal == Goal.ORDER ? 0 : RUNS_FOR_MACHINE);
        double seconds = timeLeft.map(left -> RESERVE * elapsed.plus(left).toSeconds())
                .orElse((double) runs * elapsed.toSeconds());
        return Duration.ofMinutes(1 + (long) (seconds / 60));
    }

    public boolean isComplete() {
        return left.isEmpty();
    }

    /** Says in one sentence whether the search is complete, and else what it needs. */
    public String verdict() {
        return isComplete()
                ? completeVerdict(shard)
                : subjectOf(shard) + " is not complete"
                        + neededBudget
                                .map(budget -> ": it needs about belljar.hunt.budget=" + budget.toMinutes() + "m.")
                                .orElse(".");
    }

    /** Returns the same with one more thing that is left. */
    public Extent lacking(String what) {
        return new Extent(
                Stream.concat(left.stream(), Stream.of(what)).toList(), neededBudget, shard, forks, limits, imitated);
    }

    static String completeVerdict(Shard shard) {
        return subjectOf(shard) + " is complete.";
    }

    private static String subjectOf(Shard shard) {
        return shard.equals(Shard.WHOLE) ? "The search" : "Shard " + shard + " of the search";
    }
}
