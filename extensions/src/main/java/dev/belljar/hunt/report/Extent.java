package dev.belljar.hunt.report;

import dev.belljar.hunt.model.Variations;
import dev.belljar.hunt.settings.Shard;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * How far a search has got.
 *
 * @param left what it did not get to
 * @param neededBudget what it would take to finish, if the budget is what has stopped it
 * @param notes a sentence for each way in which it has seen less than it usually does
 * @param tried the variations with which all tests have run
 * @param notTried a sentence for each thing that it was not asked to try, or cannot
 */
public record Extent(
        List<String> left,
        Optional<Duration> neededBudget,
        Shard shard,
        int forks,
        List<String> notes,
        List<Variations> tried,
        List<String> notTried) {

    /** The steps that are left will find causes, which take time too. */
    private static final double RESERVE = 1.5;

    /** Returns whole minutes. */
    public static Duration budgetFor(Duration elapsed, Duration timeLeft) {
        return Duration.ofMinutes(1 + (long) (RESERVE * elapsed.plus(timeLeft).toSeconds() / 60));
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
                Stream.concat(left.stream(), Stream.of(what)).toList(),
                neededBudget,
                shard,
                forks,
                notes,
                tried,
                notTried);
    }

    Extent adding(List<String> moreNotes, List<String> moreNotTried) {
        return new Extent(
                left,
                neededBudget,
                shard,
                forks,
                Stream.concat(notes.stream(), moreNotes.stream()).toList(),
                tried,
                Stream.concat(notTried.stream(), moreNotTried.stream()).toList());
    }

    static String completeVerdict(Shard shard) {
        return subjectOf(shard) + " is complete.";
    }

    private static String subjectOf(Shard shard) {
        return shard.equals(Shard.WHOLE) ? "The search" : "Shard " + shard + " of the search";
    }
}
