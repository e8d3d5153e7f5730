package dev.belljar.hunt.cause.order.planner;

import dev.belljar.hunt.model.tests.SelectedTest;
import java.util.List;

/**
 * An order that is to show some readers the values that some tests leave.
 *
 * @param attempts the first is the one that the order was made for
 * @param isPair whether it has just one setter and one reader
 */
record TargetedOrder(List<SelectedTest> order, List<Attempt> attempts, boolean isPair) {

    /** To load the project's classes afresh takes about as long as so many tests. */
    static final int OVERHEAD = 10;

    /** One suspect's part. It has gone well if afterwards so many tests have met the value, which takes half of its readers. */
    record Attempt(Suspect suspect, SelectedTest setter, int goal) {}

    int cost() {
        return OVERHEAD + order.size();
    }
}
