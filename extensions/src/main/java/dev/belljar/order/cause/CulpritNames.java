package dev.belljar.order.cause;

import dev.belljar.order.knowledge.Laboratory;
import dev.belljar.order.model.Leaf;
import dev.belljar.order.model.SelectedTest;
import dev.belljar.order.model.StateChange;
import dev.belljar.order.model.TestOrders;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Decides whom a finding names for its causes: a test, one test of a class that declares its order, or a class. */
final class CulpritNames {

    private static final int NEIGHBOURS_TRIED = 2;

    private CulpritNames() {}

    /** Names those who have made the changes. A block that has made none of them is named in full. */
    static List<String> fromScan(Question question, NetChanges net, List<StateChange> changes, TestOrders orders) {
        return orders.splitIntoBlocks(question.causes()).stream()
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
    static List<String> byTrying(Question question, Laboratory laboratory) {
        TestOrders orders = laboratory.orders();
        List<SelectedTest> causes = question.causes();
        if (orders.splitIntoBlocks(causes).size() < causes.size()) {
            causes = DeltaDebugging.shrink(causes, some -> hasEffect(question, some, laboratory));
        }
        if (causes.size() > 1) {
            return causes.stream().map(SelectedTest::name).distinct().toList();
        }
        SelectedTest cause = causes.get(0);
        List<SelectedTest> neighbours = orders.normal().stream()
                .filter(test -> test.className().equals(cause.className()) && !test.equals(cause))
                .limit(NEIGHBOURS_TRIED)
                .toList();
        boolean anyOfItsClassWillDo = !neighbours.isEmpty()
                && !cause.className().equals(question.victim().className())
                && neighbours.stream().allMatch(neighbour -> hasEffect(question, List.of(neighbour), laboratory));
        return List.of(anyOfItsClassWillDo ? cause.className() : cause.name());
    }

    /** Leaves out tests of a block too, as a build's filter can. */
    private static boolean hasEffect(Question whole, List<SelectedTest> causes, Laboratory laboratory) {
        List<SelectedTest> order =
                Stream.concat(causes.stream(), whole.control().stream()).toList();
        return new Question(whole.kind(), whole.victim(), causes, order, whole.control(), whole.failureAlone())
                .holdsFor("+", laboratory);
    }
}
