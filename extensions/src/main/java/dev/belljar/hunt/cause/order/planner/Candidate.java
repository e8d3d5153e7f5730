package dev.belljar.hunt.cause.order.planner;

import dev.belljar.hunt.model.tests.SelectedTest;
import java.util.BitSet;

/**
 * A suspect that has readers left. Sets of tests hold their positions in the normal order.
 *
 * @param shared those of the readers that can run in one order
 * @param disturbers the tests that replace its value
 * @param rank the lower, the sooner it is tried
 */
record Candidate(
        Suspect suspect, SelectedTest setter, BitSet readers, BitSet shared, BitSet disturbers, int met, double rank) {

    /** So many readers get an order of their own before other suspects have their turn. */
    static final int MOST_PAIRS_IN_A_TURN = 32;

    TargetedOrder.Attempt attemptWith(SelectedTest test, int reached) {
        return new TargetedOrder.Attempt(suspect, test, met + (reached + 1) / 2);
    }
}
