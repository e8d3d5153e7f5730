package dev.belljar.hunt.cause.overlap;

import dev.belljar.hunt.lab.Lab;
import dev.belljar.hunt.model.Batches;
import dev.belljar.hunt.model.Experiment;
import dev.belljar.hunt.model.Variations;
import dev.belljar.hunt.model.state.PlannedHold;
import dev.belljar.hunt.model.tests.SelectedTest;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A moment in a test: after so many changes of some state, or with none before its first use. */
record Hold(SelectedTest test, SharedState state, int change) {

    Hold after(int changes) {
        return new Hold(test, state, changes);
    }

    /**
     * Returns the holds after the last changes of the same state, for the tests that make several. Each runs alone for that, since what others do
     * during a hold may save it some changes.
     */
    static Map<Hold, Hold> lastOf(List<Hold> holds, Lab lab) {
        Map<Hold, Hold> last = new LinkedHashMap<>();
        Batches.run(lab::runCheaply, holds, hold -> List.of(hold.in(lab.orders().blockOf(hold.test))))
                .forEach((hold, runs) -> HoldVariation.heldIn(runs.get(0))
                        .filter(moment -> moment.changes() > 1)
                        .ifPresent(moment -> last.put(hold, hold.after(moment.changes()))));
        return last;
    }

    /** Returns the experiment in which the rest of the order runs while the test is held. */
    Experiment in(List<SelectedTest> order) {
        PlannedHold hold = new PlannedHold(order.indexOf(test) + 1, PlannedHold.plain(state.name), change, false);
        return Experiment.plain(order).with(Variations.of(List.of(new HoldVariation(hold))));
    }
}
