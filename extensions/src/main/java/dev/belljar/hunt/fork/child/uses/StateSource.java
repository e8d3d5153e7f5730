package dev.belljar.hunt.fork.child.uses;

import dev.belljar.hunt.model.state.Leaf;
import dev.belljar.hunt.model.state.LeafValue;
import dev.belljar.hunt.model.state.StateChange;
import java.util.List;
import java.util.Map;

/** One kind of state that tests share, as a scanning fork watches it. It tells {@link StateUses} of each use, and is called under its lock. */
public interface StateSource {

    /** Returns what a piece of its state holds now. */
    Map<Leaf, LeafValue> contentsOf(String name);

    /**
     * Ends a phase, and returns what has changed in it.
     *
     * @param test the name of the test or class
     */
    List<StateChange> takeChanges(StateChange.Phase phase, String test);

    /** Takes the state that {@link #undo} is to bring back. The leaves may be those of other sources. */
    void mark(List<Leaf> leaves);

    void undo(List<Leaf> leaves);

    /** Ends the watching. */
    void close();
}
