package dev.belljar.hunt.cause.order;

import dev.belljar.hunt.cause.order.usage.Usage;
import dev.belljar.hunt.lab.Lab;
import dev.belljar.hunt.model.tests.SelectedTest;
import dev.belljar.hunt.model.tests.TestOrders;
import dev.belljar.hunt.settings.Shard;
import java.util.List;

/** Chooses the classes and methods that this shard runs by themselves, from what is known so far. */
final class TestGroups {

    private final Lab lab;
    private final TestOrders orders;
    private final Usage usage;
    private final Shard shard;

    TestGroups(Lab lab, Usage usage) {
        this.usage = usage;
        this.lab = lab;
        this.orders = lab.orders();
        this.shard = lab.settings().shard();
    }

    /** Returns the tests of each class that is this shard's. */
    List<List<SelectedTest>> ofShard() {
        return SelectedTest.splitIntoBatches(lab.runnable(orders.normal())).stream()
                .filter(tests -> shard.owns(tests.get(0).outermostClass()))
                .toList();
    }

    /** A suite's only class has been alone in the normal order. */
    List<List<SelectedTest>> classesAlone() {
        return ofShard().stream()
                .filter(tests -> tests.size() < orders.normal().size())
                .toList();
    }

    /** Reloading resets nothing that a scan does not see, except the instance that a class may share among its tests. */
    List<List<SelectedTest>> methodsAlone() {
        return ofShard().stream()
                .flatMap(tests -> orders.splitIntoBlocks(tests).stream().filter(block -> block.size() < tests.size()))
                .filter(block -> block.stream()
                        .anyMatch(test -> lab.history().runsOf(test) > 0
                                && (orders.sharesInstance(test) || !usage.hasMetFreshState(test))))
                .toList();
    }
}
