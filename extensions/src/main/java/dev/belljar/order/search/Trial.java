package dev.belljar.order.search;

import dev.belljar.order.model.SelectedTest;
import java.util.List;

/**
 * An order that is to show some readers the values that some tests leave.
 *
 * @param attempts the first is the one that the order was made for
 * @param nanos how long it is expected to take
 * @param isPair whether it has just one setter and one reader
 */
record Trial(List<SelectedTest> order, List<Attempt> attempts, long nanos, boolean isPair) {

    /** One suspect's part, with the number of tests that had met its value before. */
    record Attempt(Suspect suspect, SelectedTest setter, int metBefore) {}
}
