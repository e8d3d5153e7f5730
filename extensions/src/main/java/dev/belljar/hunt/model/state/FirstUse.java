package dev.belljar.hunt.model.state;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What a class's initialiser did with state other than the class's own fields.
 *
 * @param initialiser its name as a piece of state
 * @param read what it found in the state that it read
 * @param written what it changed
 */
public record FirstUse(String initialiser, Map<Leaf, LeafValue> read, Set<Leaf> written) {

    public boolean reads(String field) {
        return read.keySet().stream().anyMatch(leaf -> leaf.field().equals(field));
    }

    /** Returns what it found otherwise than another run of the same initialiser did, in state that both have read. */
    public List<StateChange> readUnlike(FirstUse usual) {
        return Stream.concat(usual.read.keySet().stream(), read.keySet().stream())
                .distinct()
                .filter(leaf -> reads(leaf.field()) && usual.reads(leaf.field()))
                .sorted(Comparator.comparing(Leaf::toString))
                .map(leaf -> new StateChange(
                        leaf,
                        usual.read.getOrDefault(leaf, LeafValue.ABSENT),
                        read.getOrDefault(leaf, LeafValue.ABSENT),
                        StateChange.Phase.TEST))
                .filter(change -> change.before().hash() != change.after().hash())
                .toList();
    }
}
