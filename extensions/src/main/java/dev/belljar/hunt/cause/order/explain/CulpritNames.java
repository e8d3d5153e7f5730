package dev.belljar.hunt.cause.order.explain;

import dev.belljar.hunt.lab.Dependence;
import dev.belljar.hunt.lab.Lab;
import dev.belljar.hunt.lab.Shrinker;
import dev.belljar.hunt.model.state.Leaf;
import dev.belljar.hunt.model.state.StateChange;
import dev.belljar.hunt.model.tests.SelectedTest;
import dev.belljar.hunt.model.tests.TestOrders;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Decides whom a finding names for its culprits: a test, one test of a class that declares its order, or a class. */
final class CulpritNames {

    private static final int NEIGHBOURS_TRIED = 2;

    private CulpritNames() {}

    /** Names those who have made the changes. A block that has made none of them is named in full. */
    static List<String> fromScan(Dependence dependence, NetChanges net, List<StateChange> changes, TestOrders orders) {
        return orders.splitIntoBlocks(dependence.culprits()).stream()
                .flatMap(block -> Stream.<Predicate<Leaf>>of(
                                leaf -> changes.stream()
                                        .limit(1)
                                        .anyMatch(change -> change.leaf().equals(leaf)),
                                leaf -> changes.stream()
                                        .anyMatch(
                                                change -> change.leaf().field().equals(leaf.field())))
                        .map(leaves -> net.authorsOf(leaves, block))
                        .filter(authors -> !authors.isEmpty())
                        .findFirst()
                        .map(List::stream)
                        .orElseGet(() -> block.stream().map(SelectedTest::name)))
                .distinct()
                .toList();
    }

    /** Without a change to go by, only further runs tell. */
    static List<String> byTrying(Dependence dependence, Lab lab) {
        TestOrders orders = lab.orders();
        List<SelectedTest> culprits = dependence.culprits();
        if (orders.splitIntoBlocks(culprits).size() < culprits.size()) {
            culprits = Shrinker.shrink(culprits, some -> hasEffect(dependence, some, lab));
        }
        if (culprits.size() > 1) {
            return culprits.stream().map(SelectedTest::name).distinct().toList();
        }
        SelectedTest cause = culprits.get(0);
        List<SelectedTest> neighbours = orders.normal().stream()
                .filter(test -> test.className().equals(cause.className()) && !test.equals(cause))
                .limit(NEIGHBOURS_TRIED)
                .toList();
        boolean anyOfItsClassWillDo = !neighbours.isEmpty()
                && !cause.className().equals(dependence.victim().className())
                && neighbours.stream().allMatch(neighbour -> hasEffect(dependence, List.of(neighbour), lab));
        return List.of(anyOfItsClassWillDo ? cause.className() : cause.name());
    }

    /** Leaves out tests of a block too, as a build's filter can. */
    private static boolean hasEffect(Dependence whole, List<SelectedTest> culprits, Lab lab) {
        return whole.after(culprits).comesWithin(1, lab);
    }
}
