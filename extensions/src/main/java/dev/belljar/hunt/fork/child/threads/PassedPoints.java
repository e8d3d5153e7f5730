package dev.belljar.hunt.fork.child.threads;

import dev.belljar.hunt.model.threads.Point;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;

/** Numbers the points that one test's threads pass, and picks those at which a pause might matter. */
final class PassedPoints {

    /** Of a loop, the first rounds and the last one stand for all. */
    private static final int FIRST_ROUNDS = 3;

    private record Passage(Point point, boolean byTestsThread) {}

    private final Map<String, AtomicInteger> counts = new ConcurrentHashMap<>();
    private final Queue<Passage> passages = new ConcurrentLinkedQueue<>();

    /** Returns the next point of this kind in the method. */
    Point next(Point.Kind kind, String method, boolean inSetUp) {
        String series = String.join(inSetUp ? "-" : "+", kind.name(), method);
        int number = counts.computeIfAbsent(series, key -> new AtomicInteger()).incrementAndGet();
        return new Point(kind, method, number, inSetUp);
    }

    void add(Point point, boolean byTestsThread) {
        passages.add(new Passage(point, byTestsThread));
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
        List<Point> points = all.stream()
                .filter(each -> usesThreads || (each.byTestsThread && each.point.kind() == Point.Kind.TIMER))
                .map(Passage::point)
                .toList();
        Map<Point, Integer> last = new HashMap<>();
        points.forEach(point -> last.merge(point.first(), point.number(), Math::max));
        return points.stream()
                .filter(point ->
                        point.number() <= FIRST_ROUNDS || point.number() == last.getOrDefault(point.first(), 0))
                .toList();
    }
}
