package dev.belljar.hunt.cause.order.planner;

import dev.belljar.hunt.cause.order.usage.Usage;
import dev.belljar.hunt.lab.Lab;
import dev.belljar.hunt.model.tests.SelectedTest;
import dev.belljar.hunt.model.tests.TestOrders;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Plans one batch of targeted orders. A suspect runs only before the readers of its field that have not met its value, and shares the order
 * with all suspects that are not in its way. Readers that would replace the value get an order each.
 */
final class OrderPlanner {

    private final TestOrders orders;
    private final Usage usage;
    private final TestSets sets;
    private final BitSet culprits;
    private final Set<List<SelectedTest>> pairsTried;
    private final Set<Suspect> planned = new HashSet<>();

    /** The pairs are the orders of one setter and one reader that need not run again. Those that are planned are added. */
    OrderPlanner(Lab lab, Usage usage, Set<List<SelectedTest>> pairsTried) {
        this.orders = lab.orders();
        this.usage = usage;
        this.sets = new TestSets(orders);
        this.culprits = sets.culpritsOf(lab.failures().pollution());
        this.pairsTried = pairsTried;
    }

    /** Returns the best orders, until they cost so much. There are none only if nothing is left to try. */
    List<TargetedOrder> plan(List<Candidate> ranked, long mostCost) {
        List<TargetedOrder> batch = new ArrayList<>();
        long cost = 0;
        for (int i = 0; i < ranked.size() && (batch.isEmpty() || cost < mostCost); i++) {
            Candidate first = ranked.get(i);
            if (planned.add(first.suspect())) {
                List<TargetedOrder> own = first.shared().isEmpty()
                        ? pairsOf(first)
                        : List.of(sharedOrderOf(first, ranked.subList(i + 1, ranked.size())));
                batch.addAll(own);
                cost += own.stream().mapToLong(TargetedOrder::cost).sum();
            }
        }
        return batch;
    }

    private TargetedOrder sharedOrderOf(Candidate first, List<Candidate> others) {
        SharedOrder shared = new SharedOrder(orders, sets, culprits, first);
        others.stream()
                .filter(other -> !other.shared().isEmpty() && !planned.contains(other.suspect()))
                .forEach(shared::offer);
        TargetedOrder order = shared.build();
        order.attempts().forEach(attempt -> planned.add(attempt.suspect()));
        return order;
    }

    /** A setter in the reader's own class is preferred, since the set-up of that class cannot come between. */
    private List<TargetedOrder> pairsOf(Candidate candidate) {
        Suspect suspect = candidate.suspect();
        suspect.countRound();
        List<TargetedOrder> pairs = new ArrayList<>();
        Iterator<SelectedTest> readers = usage.testsIn(candidate.readers()).iterator();
        while (readers.hasNext() && pairs.size() < Candidate.MOST_PAIRS_IN_A_TURN) {
            SelectedTest reader = readers.next();
            suspect.done.set(orders.numberOf(reader));
            Stream.concat(
                            suspect.setters().filter(reader::sharesClassWith),
                            Stream.concat(Stream.of(candidate.setter()), suspect.setters()))
                    .flatMap(setter -> orders
                            .before(List.of(setter), reader)
                            .map(order -> new TargetedOrder(order, List.of(candidate.attemptWith(setter, 1)), true))
                            .stream())
                    .findFirst()
                    .filter(pair -> pairsTried.add(pair.order()))
                    .ifPresent(pairs::add);
        }
        return pairs;
    }
}
