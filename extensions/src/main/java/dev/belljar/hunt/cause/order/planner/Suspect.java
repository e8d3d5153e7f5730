package dev.belljar.hunt.cause.order.planner;

import dev.belljar.hunt.cause.order.usage.Leftover;
import dev.belljar.hunt.model.tests.SelectedTest;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;

/** A leftover, with what the targeted orders have made of it so far. Sets of tests hold their positions in the normal order. */
final class Suspect {

    /** After so many orders that fell short, each remaining reader gets an order of its own. */
    private static final int SHARED_ROUNDS = 3;

    /** If so many setters fail to leave the value, it takes more than one test to get there. */
    private static final int MOST_FAILED_SETTERS = 3;

    final Leftover leftover;

    /** The readers that need no further order, though they may not have met the value. */
    final BitSet done = new BitSet(0);

    private final Set<SelectedTest> failedSetters = new HashSet<>(0);
    private int rounds;
    private boolean mustComeFirst;

    Suspect(Leftover leftover) {
        this.leftover = leftover;
    }

    int rounds() {
        return rounds;
    }

    boolean mayShareAnOrder() {
        return rounds < SHARED_ROUNDS;
    }

    boolean mustComeFirst() {
        return mustComeFirst;
    }

    Stream<SelectedTest> setters() {
        return failedSetters.size() >= MOST_FAILED_SETTERS
                ? Stream.empty()
                : leftover.setters().stream().filter(test -> !failedSetters.contains(test));
    }

    void countRound() {
        rounds++;
    }

    /** The value did not last until its readers ran. In an order that was made for another, that may be the other's doing. */
    void fellShort(boolean inOwnOrder) {
        mustComeFirst = true;
        rounds += inOwnOrder ? 1 : 0;
    }

    /** The setter has not left the value. Unless it ran first, that may be because of what ran before it. */
    void missedWith(SelectedTest setter, boolean ranFirst) {
        mustComeFirst = true;
        if (ranFirst) {
            failedSetters.add(setter);
        }
    }
}
