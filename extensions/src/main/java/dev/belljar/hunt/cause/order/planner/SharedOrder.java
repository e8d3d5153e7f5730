package dev.belljar.hunt.cause.order.planner;

import dev.belljar.hunt.model.state.Leaf;
import dev.belljar.hunt.model.tests.SelectedTest;
import dev.belljar.hunt.model.tests.TestOrders;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** An order that is made for one suspect, and takes others along as long as they at most double its cost. */
final class SharedOrder {

    private final TestOrders orders;
    private final TestSets sets;
    private final Candidate first;
    private final List<TargetedOrder.Attempt> attempts = new ArrayList<>();
    private final Set<SelectedTest> setters = new LinkedHashSet<>();
    private final Set<Leaf> leaves = new HashSet<>();
    private final BitSet readers = new BitSet();
    private final BitSet included = new BitSet();

    /** They must not be setters, and run last. A known culprit would fail its victims, which could then show nothing else. */
    private final BitSet disturbers;

    /** They must not run at all: they would spoil the first suspect's attempt, or come right after the setter of another. */
    private final BitSet barred;

    private final int mostTests;

    SharedOrder(TestOrders orders, TestSets sets, BitSet culprits, Candidate first) {
        this.orders = orders;
        this.sets = sets;
        this.first = first;
        this.disturbers = (BitSet) culprits.clone();
        this.barred = threatsTo(first);
        add(first, first.shared());
        this.mostTests = 2 * (included.cardinality() + TargetedOrder.OVERHEAD);
    }

    /** Takes the other along, unless it would be in the way or cost too much. */
    void offer(Candidate other) {
        int setter = orders.numberOf(other.setter());
        boolean mayFollow =
                !other.suspect().mustComeFirst() && !other.suspect().leftover.endsWithClassOf(other.setter());
        if (leaves.contains(other.suspect().leftover.leaf())
                || !(mayFollow || other.setter().equals(first.setter()))
                || (!setters.contains(other.setter()) && (disturbers.get(setter) || barred.get(setter)))) {
            return;
        }
        BitSet reached = TestSets.without(other.shared(), barred);
        if (reached.isEmpty()
                || included.cardinality() + TestSets.without(reached, included).cardinality() >= mostTests) {
            return;
        }
        BitSet neighbours = threatsTo(other);
        neighbours.and(sets.classOf(other.setter()));
        if (!neighbours.intersects(included)) {
            barred.or(neighbours);
            add(other, reached);
        }
    }

    TargetedOrder build() {
        return new TargetedOrder(
                orders.arrange(
                        Stream.concat(setters.stream(), readersHarmlessFirst()).toList()),
                attempts,
                false);
    }

    private void add(Candidate candidate, BitSet reached) {
        attempts.add(candidate.attemptWith(candidate.setter(), reached.cardinality()));
        setters.add(candidate.setter());
        leaves.add(candidate.suspect().leftover.leaf());
        readers.or(reached);
        included.or(reached);
        included.set(orders.numberOf(candidate.setter()));
        disturbers.or(candidate.disturbers());
    }

    private BitSet threatsTo(Candidate candidate) {
        BitSet threats = TestSets.without(sets.classesOf(candidate.disturbers()), candidate.shared());
        threats.clear(orders.numberOf(candidate.setter()));
        return threats;
    }

    private Stream<SelectedTest> readersHarmlessFirst() {
        BitSet disturbing = (BitSet) readers.clone();
        disturbing.and(disturbers);
        BitSet neighbours = sets.classesOf(disturbing);
        return readers.stream()
                .boxed()
                .sorted(Comparator.comparingInt(number -> disturbing.get(number) ? 2 : neighbours.get(number) ? 1 : 0))
                .map(orders.normal()::get);
    }
}
