package dev.belljar.hunt.cause.overlap;

import dev.belljar.hunt.model.Experiment;
import dev.belljar.hunt.model.Variations;
import dev.belljar.hunt.model.state.PlannedHold;
import dev.belljar.hunt.model.tests.SelectedTest;
import java.util.List;

/** A moment in a test: after so many changes of some state, or with none before its first use. */
record Hold(SelectedTest test, SharedState state, int change) {

    Hold after(int changes) {
        return new Hold(test, state, changes);
    }

    /** Returns the experiment in which the rest of the order runs while the test is held. */
    Experiment in(List<SelectedTest> order) {
        PlannedHold hold = new PlannedHold(order.indexOf(test) + 1, PlannedHold.plain(state.name), change, false);
        return Experiment.plain(order).with(Variations.of(List.of(new HoldVariation(hold))));
    }
}
