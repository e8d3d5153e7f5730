package dev.belljar.order.search;

import dev.belljar.order.knowledge.Lead;
import dev.belljar.order.model.SelectedTest;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;

/** A lead, with what the trials have made of it so far. Sets of tests hold their positions in the normal order. */
final class Suspect {

    /** After so many trials that fell short, each remaining reader gets a trial of its own. */
    private static final int SHARED_ROUNDS = 3;

    /** If so many setters fail to leave the value, it takes more than one test to get there. */
    private static final int MOST_FAILED_SETTERS = 3;

    final Lead lead;

    /** The readers that need no further trial, though they may not have met the value. */
    final BitSet done = new BitSet(0);

    private final Set<SelectedTest> failedSetters = new HashSet<>(0);
    private int rounds;
    private boolean mustComeFirst;

    Suspect(Lead lead) {
        this.lead = lead;
    }

    int rounds() {
        return rounds;
    }

    boolean mayShareATrial() {
        return rounds < SHARED_ROUNDS;
    }

    boolean mustComeFirst() {
        return mustComeFirst;
    }

    Stream<SelectedTest> setters() {
        return failedSetters.size() >= MOST_FAILED_SETTERS
                ? Stream.empty()
                : lead.setters().stream().filter(test -> !failedSetters.contains(test));
    }

    void countRound() {
        rounds++;
    }

    /** The value did not last until its readers ran. In a trial that was made for another, that may be the other's doing. */
    void fellShort(boolean inOwnTrial) {
        mustComeFirst = true;
        rounds += inOwnTrial ? 1 : 0;
    }

    /** The setter has not left the value. Unless it ran first, that may be because of what ran before it. */
    void missedWith(SelectedTest setter, boolean ranFirst) {
        mustComeFirst = true;
        if (ranFirst) {
            failedSetters.add(setter);
        }
    }
}
