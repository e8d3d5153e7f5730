package dev.belljar.hunt.cause.order.planner;

import dev.belljar.hunt.cause.order.usage.Leftover;
import dev.belljar.hunt.cause.order.usage.Usage;
import dev.belljar.hunt.lab.GrowingFinding;
import dev.belljar.hunt.lab.Lab;
import dev.belljar.hunt.model.tests.SelectedTest;
import dev.belljar.hunt.model.tests.TestOrders;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Works out which readers each suspect has yet to meet, and ranks the suspects by how rare their change is and by what it costs to try. */
final class SuspectRanking {

    private final Lab lab;
    private final TestOrders orders;
    private final Usage usage;
    private final TestSets sets;
    private final List<GrowingFinding> pollution;
    private final BitSet settled;
    private final BitSet culprits;
    private final Map<String, BitSet> readersByField = new HashMap<>();

    SuspectRanking(Lab lab, Usage usage) {
        this.lab = lab;
        this.orders = lab.orders();
        this.usage = usage;
        this.sets = new TestSets(orders);
        this.pollution = lab.failures().pollution();
        this.settled = sets.matching(
                test -> lab.failures().isSettled(test) || lab.history().runsOf(test) == 0);
        this.culprits = sets.culpritsOf(pollution);
    }

    /** The order in which the suspects come decides among equals. */
    List<Candidate> rank(List<Suspect> suspects) {
        return suspects.stream()
                .flatMap(suspect -> candidateOf(suspect).stream())
                .sorted(Comparator.comparingDouble(Candidate::rank))
                .toList();
    }

    private Optional<Candidate> candidateOf(Suspect suspect) {
        Leftover leftover = suspect.leftover;
        BitSet readers = (BitSet) readersByField
                .computeIfAbsent(leftover.leaf().field(), usage::fewestReadersOf)
                .clone();
        if (readers.isEmpty()) {
            return Optional.empty();
        }
        BitSet met = leftover.met();
        Stream.of(met, suspect.done, settled).forEach(readers::andNot);
        Optional<SelectedTest> chosen = readers.isEmpty()
                ? Optional.empty()
                : suspect.setters()
                        .filter(test -> !lab.stopped().containsKey(test))
                        .min(Comparator.comparing(leftover::endsWithClassOf)
                                .thenComparing(test -> culprits.get(orders.numberOf(test))));
        if (chosen.isEmpty()) {
            return Optional.empty();
        }
        SelectedTest setter = chosen.get();
        dropOutOfReach(readers, leftover, setter);
        if (readers.isEmpty()) {
            return Optional.empty();
        }
        BitSet disturbers = leftover.disturbersAfter(setter);
        BitSet shared = sharedReaders(suspect, setter, readers, disturbers);
        int cost = shared.isEmpty()
                ? Math.min(readers.cardinality(), Candidate.MOST_PAIRS_IN_A_TURN) * (TargetedOrder.OVERHEAD + 2)
                : TargetedOrder.OVERHEAD + 1 + shared.cardinality();
        boolean isKnownToHarm =
                pollution.stream().anyMatch(finding -> finding.isIn(leftover.leaf()) && finding.hasCulprit(setter));
        int commonness = isKnownToHarm ? 1 : leftover.commonness();
        double rank = (double) commonness * commonness * (1 + suspect.rounds()) * Math.cbrt(cost);
        return Optional.of(new Candidate(suspect, setter, readers, shared, disturbers, met.cardinality(), rank));
    }

    /** Also drops those that the setter is known to break. */
    private void dropOutOfReach(BitSet readers, Leftover leftover, SelectedTest setter) {
        if (leftover.endsWithClassOf(setter)) {
            BitSet neighbours = new BitSet();
            leftover.setters().forEach(each -> neighbours.or(sets.classOf(each)));
            readers.and(neighbours);
        }
        if (leftover.setters().size() == 1) {
            orders.blockOf(setter).forEach(test -> readers.clear(orders.numberOf(test)));
        }
        if (culprits.get(orders.numberOf(setter))) {
            usage.testsIn(readers).stream()
                    .filter(test -> lab.failures().isKnownToBreak(setter, test))
                    .forEach(test -> readers.clear(orders.numberOf(test)));
        }
    }

    /** The neighbours of disturbers wait for a later order. They often have the same clean-up without having shown it. */
    private BitSet sharedReaders(Suspect suspect, SelectedTest setter, BitSet readers, BitSet disturbers) {
        BitSet shared = suspect.mayShareAnOrder() ? TestSets.without(readers, disturbers) : new BitSet();
        orders.blockOf(setter).forEach(test -> shared.clear(orders.numberOf(test)));
        if (suspect.leftover.endsWithClassOf(setter)) {
            shared.and(sets.classOf(setter));
        }
        BitSet safe = TestSets.without(shared, sets.classesOf(disturbers));
        return safe.isEmpty() ? shared : safe;
    }
}
