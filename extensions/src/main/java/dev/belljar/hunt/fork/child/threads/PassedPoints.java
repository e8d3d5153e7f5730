package dev.belljar.hunt.fork.child.threads;

import dev.belljar.hunt.model.threads.Point;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;

/** Numbers the points that one test's threads pass, and picks those at which a pause might matter. */
final class PassedPoints {

    /** Of a loop, the first rounds and the last one stand for all. Each invocation of a parameterized test has a first round of its own. */
    private static final int FIRST_ROUNDS = 3;

    private record Passage(Point point, boolean byTestsThread, boolean isFirstInInvocation) {}

    private final Map<String, AtomicInteger> counts = new ConcurrentHashMap<>();
    private final Queue<Passage> passages = new ConcurrentLinkedQueue<>();
    private final Set<Point> ofInvocation = ConcurrentHashMap.newKeySet();

    /** Returns the next point of this kind in the method. */
    Point next(Point.Kind kind, String method, boolean inSetUp) {
        String series = String.join(inSetUp ? "-" : "+", kind.name(), method);
        int number = counts.computeIfAbsent(series, key -> new AtomicInteger()).incrementAndGet();
        return new Point(kind, method, number, inSetUp);
    }

    void add(Point point, boolean byTestsThread) {
        passages.add(new Passage(point, byTestsThread, ofInvocation.add(point.first())));
    }

    void invocationStarts() {
        ofInvocation.clear();
    }

    /**
     * Threads that earlier tests have left running pass points all the time. So the other threads count only for a test that has given one work,
     * that one has called into, or that has waited.
     */
    List<Point> worthPausing(boolean hasHandedOver, boolean hasWaited) {
        List<Passage> all = List.copyOf(passages);
        boolean usesThreads = hasHandedOver
                || all.stream()
                        .anyMatch(each -> each.point.kind() == Point.Kind.ENTRY || (hasWaited && !each.byTestsThread));
        List<Passage> counting = all.stream()
                .filter(each -> usesThreads || (each.byTestsThread && each.point.kind() == Point.Kind.TIMER))
                .toList();
        Map<Point, Integer> last = new HashMap<>();
        counting.forEach(each -> last.merge(each.point.first(), each.point.number(), Math::max));
        return counting.stream()
                .filter(each -> each.isFirstInInvocation
                        || each.point.number() <= FIRST_ROUNDS
                        || each.point.number() == last.getOrDefault(each.point.first(), 0))
                .map(Passage::point)
                .toList();
    }
}
