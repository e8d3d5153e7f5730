package dev.belljar.hunt.cause.order.usage;

import dev.belljar.hunt.model.state.Leaf;
import dev.belljar.hunt.model.state.StateChange;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Follows one run, and knows which leaves and fields differ from what they held at its start. */
final class ChangedFields {

    private final Map<Leaf, Long> fresh = new HashMap<>();
    private final Map<String, Set<Leaf>> changed = new HashMap<>();

    void apply(StateChange change) {
        Set<Leaf> leaves = changed.computeIfAbsent(change.leaf().field(), field -> new HashSet<>());
        if (fresh.computeIfAbsent(change.leaf(), leaf -> change.before().hash())
                == change.after().hash()) {
            leaves.remove(change.leaf());
        } else {
            leaves.add(change.leaf());
        }
    }

    boolean contains(String field) {
        return !changed.getOrDefault(field, Set.of()).isEmpty();
    }

    boolean contains(Leaf leaf) {
        return changed.getOrDefault(leaf.field(), Set.of()).contains(leaf);
    }
}
