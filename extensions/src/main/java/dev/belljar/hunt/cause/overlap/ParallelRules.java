package dev.belljar.hunt.cause.overlap;

import dev.belljar.hunt.model.tests.SelectedTest;
import dev.belljar.hunt.model.tests.TestOrders;
import dev.belljar.internal.running.TestSources;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.platform.commons.support.AnnotationSupport;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.support.hierarchical.ExclusiveResource;
import org.junit.platform.engine.support.hierarchical.Node;

/** Says which tests Jupiter could run at the same time. */
final class ParallelRules {

    /** The nodes from a test's outermost class down to the test, and the locks of all of them. */
    private record Place(List<TestDescriptor> path, List<ExclusiveResource> locks) {}

    private final TestOrders orders;
    private final boolean buildIsParallel;
    private final Map<SelectedTest, Place> places = new HashMap<>();

    /** A build that is not parallel is taken to run all that it could concurrently. */
    ParallelRules(TestOrders orders, boolean buildIsParallel) {
        this.orders = orders;
        this.buildIsParallel = buildIsParallel;
    }

    boolean mayOverlap(SelectedTest one, SelectedTest other) {
        if (orders.blockOf(one).contains(other)) {
            return false;
        }
        Place first = placeOf(one);
        Place second = placeOf(other);
        if (isIsolated(first) || isIsolated(second) || first.locks.stream().anyMatch(lock -> excludes(lock, second))) {
            return false;
        }
        // Jupiter starts the concurrent children of a node, and runs the others beside them.
        int depth = 0;
        while (first.path.get(depth).equals(second.path.get(depth))) {
            depth++;
        }
        return isConcurrent(one, first.path.subList(0, depth + 1))
                || isConcurrent(other, second.path.subList(0, depth + 1));
    }

    /** Whether the test has several invocations that could run at the same time, as a parameterized one may. */
    boolean mayOverlapItself(SelectedTest test) {
        Place place = placeOf(test);
        return place.path.stream().anyMatch(node -> node.getType().isContainer() && node.mayRegisterTests())
                && orders.blockOf(test).size() == 1
                && place.locks.stream().noneMatch(ParallelRules::writes)
                && isConcurrent(test, place.path);
    }

    /** Whether the test takes the lock, or with {@code inClass}, one of the classes around it does. */
    boolean hasLock(SelectedTest test, String key, boolean toWrite, boolean inClass) {
        List<TestDescriptor> path = placeOf(test).path;
        return path.stream()
                .limit(inClass ? path.size() - 1 : path.size())
                .flatMap(each -> each instanceof Node<?> node ? node.getExclusiveResources().stream() : Stream.empty())
                .anyMatch(lock -> lock.getKey().equals(key) && (writes(lock) || !toWrite));
    }

    private boolean isConcurrent(SelectedTest test, List<TestDescriptor> path) {
        if (buildIsParallel && path.get(path.size() - 1) instanceof Node<?> node) {
            return node.getExecutionMode() == Node.ExecutionMode.CONCURRENT;
        }
        return path.stream()
                .flatMap(node -> node.getSource().flatMap(TestSources::elementOf).stream())
                .flatMap(element -> AnnotationSupport.findAnnotation(element, Execution.class).stream())
                .reduce((outer, inner) -> inner)
                .map(execution -> execution.value() == ExecutionMode.CONCURRENT)
                .orElse(path.size() == 1 || !orders.sharesInstance(test));
    }

    private static boolean isIsolated(Place place) {
        return place.locks.stream()
                .anyMatch(lock -> lock.getKey().equals(ExclusiveResource.GLOBAL_KEY) && writes(lock));
    }

    private static boolean excludes(ExclusiveResource lock, Place place) {
        return place.locks.stream()
                .anyMatch(other -> other.getKey().equals(lock.getKey()) && (writes(lock) || writes(other)));
    }

    private static boolean writes(ExclusiveResource lock) {
        return lock.getLockMode() == ExclusiveResource.LockMode.READ_WRITE;
    }

    private Place placeOf(SelectedTest test) {
        return places.computeIfAbsent(test, key -> {
            Place place = new Place(new ArrayList<>(), new ArrayList<>());
            Optional<TestDescriptor> next = Optional.of(orders.descriptorOf(test));
            // The first segment is the engine's.
            for (int left = test.id().getSegments().size() - 1; left > 0 && next.isPresent(); left--) {
                place.path.add(0, next.get());
                if (next.get() instanceof Node<?> node) {
                    place.locks.addAll(node.getExclusiveResources());
                }
                next = next.get().getParent();
            }
            return place;
        });
    }
}
