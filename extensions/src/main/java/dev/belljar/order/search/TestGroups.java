package dev.belljar.order.search;

import dev.belljar.order.knowledge.Laboratory;
import dev.belljar.order.model.SelectedTest;
import dev.belljar.order.model.TestOrders;
import dev.belljar.order.settings.Shard;
import java.time.Duration;
import java.util.List;

/** Chooses the classes and methods that this shard runs by themselves, from what is known so far. */
final class TestGroups {

    private final Laboratory laboratory;
    private final TestOrders orders;
    private final Shard shard;

    TestGroups(Laboratory laboratory, Shard shard) {
        this.laboratory = laboratory;
        this.orders = laboratory.orders();
        this.shard = shard;
    }

    /** Returns the tests of each class that is this shard's. */
    List<List<SelectedTest>> ofShard() {
        return SelectedTest.splitIntoBatches(laboratory.runnable(orders.normal())).stream()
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
                        .anyMatch(test -> laboratory.history().runsOf(test) > 0
                                && (orders.sharesInstance(test)
                                        || !laboratory.usage().hasMetFreshState(test))))
                .toList();
    }

    Duration estimate(List<List<SelectedTest>> groups) {
        return laboratory
                .reloadingOverhead()
                .multipliedBy(groups.size())
                .plusNanos(
                        groups.stream().mapToLong(laboratory.usage()::nanosOf).sum());
    }
}
