package dev.belljar.hunt.cause.timing;

import dev.belljar.hunt.model.TestResult;
import dev.belljar.hunt.model.tests.SelectedTest;
import dev.belljar.hunt.model.threads.Point;
import dev.belljar.hunt.model.threads.ThreadTrace;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** The points at which tests have yet to be paused, the likeliest to break a test first. */
final class UntriedPauses {

    /** A point outside the test's own class, or in a later round of a loop, counts as so many kinds further down. */
    private static final int FURTHER_DOWN = 3;

    /** The time is that of the test without a pause. */
    record Candidate(SelectedTest test, Point point, Duration time, int rank) {}

    private final List<Candidate> left = new ArrayList<>();
    private final Map<Point, Integer> testsByPoint = new HashMap<>();

    /**
     * Each test's best point comes before any test's second best. But where many tests pass one point, as if each starts the same framework, the
     * first few stand for the others, unless those show haste of their own.
     */
    void add(TestResult result) {
        SelectedTest test = result.test();
        ThreadTrace threads = result.trace().threads();
        String ownClass = Point.methodName(test.className(), "").replaceFirst("\\..*", ".");
        Predicate<Point> isOwn = point -> point.method().startsWith(ownClass);
        boolean isInHaste = threads.waitsWithLimit() || threads.points().stream().anyMatch(isOwn);
        List<Point> bestFirst = threads.points().stream()
                .distinct()
                .sorted(Comparator.comparingInt(point -> point.kind().ordinal()
                        + FURTHER_DOWN * (Math.min(point.number() - 1, 2) + (isOwn.test(point) ? 0 : 1))))
                .toList();
        for (int place = 0; place < bestFirst.size(); place++) {
            Point point = bestFirst.get(place);
            int others = testsByPoint.merge(point, 1, Integer::sum) - 1;
            left.add(new Candidate(test, point, result.time(), place + (isInHaste ? 0 : FURTHER_DOWN + others)));
        }
        left.sort(Comparator.comparingInt(Candidate::rank));
    }

    /** Returns the best point of each wanted test, the best of those first. */
    List<Candidate> best(Predicate<SelectedTest> isWanted) {
        Set<SelectedTest> taken = new HashSet<>();
        return left.stream()
                .filter(each -> taken.add(each.test) && isWanted.test(each.test))
                .toList();
    }

    void remove(List<Candidate> tried) {
        left.removeAll(Set.copyOf(tried));
    }

    void removeAllOf(SelectedTest test) {
        left.removeIf(each -> each.test.equals(test));
    }

    List<Candidate> of(Predicate<SelectedTest> isWanted) {
        return left.stream().filter(each -> isWanted.test(each.test)).toList();
    }
}
