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

    /** One suspect's part. It has gone well if afterwards so many tests have met the value, which takes half of its readers. */
    record Attempt(Suspect suspect, SelectedTest setter, int goal) {}
}
