package dev.belljar.hunt.cause.order.usage;

import dev.belljar.hunt.model.state.Leaf;
import dev.belljar.hunt.model.tests.SelectedTest;
import dev.belljar.hunt.model.tests.TestOrders;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** A value that tests leave in a leaf, and the tests that have met it without failing. */
public final class Leftover {

    /**
     * A stretch of a run in which the value was there.
     *
     * @param unharmed for each position in the run the number of its test, or -1 if that failed
     * @param shieldedFrom from here on, the set-up of a class had already replaced the value
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Span(int[] unharmed, int from, int shieldedFrom, int to) {}

    /** To set a leaf back is mostly to clean up. */
    private static final int FRESH_PENALTY = 3;

    private final LeafHistory history;
    private final long hash;
    private final TestOrders orders;
    private final Set<SelectedTest> setters = new LinkedHashSet<>(2);
    private final Set<SelectedTest> confined = new HashSet<>(0);
    private final List<Span> spans = new ArrayList<>(1);
    private final BitSet met = new BitSet(0);
    private final BitSet shielded = new BitSet(0);
    private final boolean isEarly;
    private final boolean isFresh;
    private boolean isRepeatable;

    /** It is early if one of the two first runs has shown it, and fresh if it is the value that the leaf begins with. */
    Leftover(LeafHistory history, long hash, TestOrders orders, boolean isEarly, boolean isFresh) {
        this.isFresh = isFresh;
        this.history = history;
        this.hash = hash;
        this.orders = orders;
        this.isEarly = isEarly;
    }

    public Leaf leaf() {
        return history.leaf;
    }

    public long hash() {
        return hash;
    }

    public Set<SelectedTest> setters() {
        return setters;
    }

    /** Whether the tear-down of the setter's class has been seen to take the value away. */
    public boolean endsWithClassOf(SelectedTest setter) {
        return confined.contains(setter);
    }

    /** The lower, the rarer the change and the stronger the suspicion. */
    public int commonness() {
        return (history.commonness() + setters.size() - 1) * (isFresh ? FRESH_PENALTY : 1);
    }

    /** A counter's or a clock's values cannot be had again, and what nothing resets is met in the plain orders. */
    public boolean isWorthTrying() {
        return !history.isSequence() && (!history.isNoisy() || isRepeatable || (isEarly && history.isReset));
    }

    /** Returns the numbers of the tests that have run under the value without failing, or that their class shields from it. */
    public BitSet met() {
        spans.forEach(span -> {
            for (int position = span.from(); position < span.to(); position++) {
                if (span.unharmed()[position] >= 0) {
                    (position < span.shieldedFrom() ? met : shielded).set(span.unharmed()[position]);
                }
            }
        });
        spans.clear();
        BitSet all = (BitSet) met.clone();
        if (!shielded.isEmpty()) {
            // A set-up is no shield against the tests of its own class.
            Set<String> classes =
                    setters.stream().map(SelectedTest::outermostClass).collect(Collectors.toSet());
            shielded.stream()
                    .filter(number ->
                            !classes.contains(orders.normal().get(number).outermostClass()))
                    .forEach(all::set);
        }
        return all;
    }

    public boolean wasMetBy(SelectedTest test) {
        return met().get(orders.numberOf(test));
    }

    /** Returns the numbers of the tests that are known to replace the value, if they run after this setter. */
    public BitSet disturbersAfter(SelectedTest setter) {
        BitSet tests = (BitSet) history.changers.clone();
        history.classChangers.stream()
                .filter(number -> !orders.normal().get(number).sharesClassWith(setter))
                .forEach(tests::set);
        setters.forEach(other -> tests.clear(orders.numberOf(other)));
        return tests;
    }

    void setBy(SelectedTest setter) {
        isRepeatable |= !setters.add(setter);
    }

    void endedWithClassOf(SelectedTest setter) {
        confined.add(setter);
    }

    void lasted(Span span) {
        if (span.from() < span.to()) {
            spans.add(span);
        }
    }
}
