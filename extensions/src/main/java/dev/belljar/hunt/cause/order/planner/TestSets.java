package dev.belljar.hunt.cause.order.planner;

import static java.util.Objects.requireNonNull;

import dev.belljar.hunt.lab.GrowingFinding;
import dev.belljar.hunt.model.tests.SelectedTest;
import dev.belljar.hunt.model.tests.TestOrders;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Sets of tests, which hold their positions in the normal order. */
final class TestSets {

    private final TestOrders orders;
    private final Map<String, BitSet> byClass = new HashMap<>();

    TestSets(TestOrders orders) {
        this.orders = orders;
        orders.normal()
                .forEach(test -> byClass.computeIfAbsent(test.outermostClass(), name -> new BitSet())
                        .set(orders.numberOf(test)));
    }

    static BitSet without(BitSet tests, BitSet others) {
        BitSet rest = (BitSet) tests.clone();
        rest.andNot(others);
        return rest;
    }

    BitSet matching(Predicate<SelectedTest> wanted) {
        BitSet tests = new BitSet();
        orders.normal().stream().filter(wanted).forEach(test -> tests.set(orders.numberOf(test)));
        return tests;
    }

    BitSet culpritsOf(List<GrowingFinding> findings) {
        return matching(test -> findings.stream().anyMatch(finding -> finding.hasCulprit(test)));
    }

    BitSet classOf(SelectedTest test) {
        return requireNonNull(byClass.get(test.outermostClass()));
    }

    BitSet classesOf(BitSet tests) {
        BitSet all = new BitSet();
        tests.stream()
                .filter(number -> !all.get(number))
                .forEach(number -> all.or(classOf(orders.normal().get(number))));
        return all;
    }
}
