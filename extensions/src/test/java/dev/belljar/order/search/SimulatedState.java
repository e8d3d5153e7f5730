package dev.belljar.order.search;

import dev.belljar.order.model.Leaf;
import dev.belljar.order.model.LeafValue;
import dev.belljar.order.model.StateChange;
import dev.belljar.order.model.Trace;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * The static fields of one simulated JVM, which hold numbers. A name such as {@code checker.strict} is a part of the object in the field
 * {@code checker}. A scan sees only the names that begin in lower case.
 */
public final class SimulatedState {

    private final Map<String, Integer> values;
    private final Set<String> reads = new HashSet<>();
    private final Set<String> writes = new HashSet<>();
    private Map<String, Integer> scanned;
    private Map<String, Integer> marked = Map.of();

    SimulatedState(Map<String, Integer> values) {
        this.values = values;
        this.scanned = Map.copyOf(values);
    }

    public int get(String name) {
        if (!writes.contains(leafOf(name).field())) {
            reads.add(leafOf(name).field());
        }
        return values.getOrDefault(name, 0);
    }

    /** Returns true, so that a test which ends with it passes. */
    public boolean set(String name, int value) {
        if (leafOf(name).path().isEmpty()) {
            writes.add(name);
        } else {
            get(name);
        }
        values.put(name, value);
        return true;
    }

    public int increment(String name) {
        set(name, get(name) + 1);
        return get(name);
    }

    Trace scan(StateChange.Phase phase) {
        List<StateChange> changes = new TreeMap<>(values)
                .entrySet().stream()
                        .filter(entry -> isVisible(entry.getKey())
                                && !entry.getValue().equals(scanned.getOrDefault(entry.getKey(), 0)))
                        .map(entry -> new StateChange(
                                leafOf(entry.getKey()),
                                valueOf(scanned.getOrDefault(entry.getKey(), 0)),
                                valueOf(entry.getValue()),
                                phase))
                        .toList();
        Set<String> read = Set.copyOf(reads);
        boolean ofTest = phase == StateChange.Phase.TEST;
        Trace trace = new Trace(
                ofTest ? read : Set.of(),
                ofTest ? Set.of() : read,
                Set.copyOf(writes),
                changes,
                Map.of(),
                Optional.empty(),
                Optional.empty());
        scanned = Map.copyOf(values);
        reads.clear();
        writes.clear();
        return trace;
    }

    void mark() {
        marked = Map.copyOf(values);
    }

    void undo(List<Leaf> leaves) {
        values.replaceAll((name, value) -> leaves.contains(Leaf.of(leafOf(name).field()))
                        || leaves.contains(leafOf(name).withAnyKey())
                ? marked.getOrDefault(name, 0)
                : value);
    }

    static boolean isVisible(String name) {
        return Character.isLowerCase(name.charAt(0));
    }

    private static Leaf leafOf(String name) {
        int dot = name.indexOf('.');
        return dot < 0 ? Leaf.of(name) : new Leaf(name.substring(0, dot), name.substring(dot));
    }

    private static LeafValue valueOf(int value) {
        return new LeafValue(value + 1L, Integer.toString(value));
    }
}
