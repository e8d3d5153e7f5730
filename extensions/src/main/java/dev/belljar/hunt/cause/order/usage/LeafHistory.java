package dev.belljar.hunt.cause.order.usage;

import dev.belljar.hunt.model.state.Leaf;
import dev.belljar.hunt.model.state.LeafValue;
import dev.belljar.hunt.model.state.StateKind;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntSupplier;

/** The values that tests have left in one leaf, and who has changed it. Sets of tests hold their positions in the normal order. */
final class LeafHistory {

    /** With more values than this, a leaf is taken for noise. */
    private static final int FEW_VALUES = 8;

    private static final int AS_IF_VALUES = 4;

    final Leaf leaf;
    final Map<Long, Leftover> leftovers = new LinkedHashMap<>(2);
    final BitSet changers = new BitSet(0);

    /** The tests whose class changes it in class-level code. */
    final BitSet classChangers = new BitSet(0);

    /** This one and those that differ from it only in their keys. */
    final List<LeafHistory> relatives;

    /** Whether it has ever gone back to what a fresh JVM has. */
    boolean isReset;

    private final IntSupplier fieldsLeadingHere;
    private final Set<Long> values = new HashSet<>(2);

    LeafHistory(Leaf leaf, List<LeafHistory> relatives, IntSupplier fieldsLeadingHere) {
        this.fieldsLeadingHere = fieldsLeadingHere;
        this.leaf = leaf;
        this.relatives = relatives;
        relatives.add(this);
    }

    /** A table has a value for each test that writes it, however tidy those are. */
    boolean isNoisy() {
        return leftovers.size() > FEW_VALUES && leaf.kind() != StateKind.TABLE;
    }

    /** Whether only writes change it that are rolled back. Those may explain a failure, but make no test a suspect. */
    boolean isSequence() {
        return leaf.kind() == StateKind.TABLE && leaf.path().equals(Leaf.SEQUENCE);
    }

    void saw(LeafValue value) {
        if (!value.equals(LeafValue.ABSENT)) {
            values.add(value.hash());
        }
    }

    /**
     * A flag has two values, and a counter many. A cache has as many as it has keys. A leaf that only comes and goes is mostly one part
     * of a new object, which tells less than a value that differs from another. What many fields lead to would else come first once for each of them.
     */
    int commonness() {
        return (values.size() < 2 ? AS_IF_VALUES : values.size())
                + relatives.size()
                - 1
                + fieldsLeadingHere.getAsInt()
                - 1;
    }
}
