package dev.belljar.hunt.cause.timing;

import dev.belljar.hunt.model.TestResult;
import dev.belljar.hunt.model.state.ThreadTrace;
import dev.belljar.hunt.model.tests.SelectedTest;
import dev.belljar.hunt.model.threads.Point;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;

/**
 * The pauses that tests have yet to get, the likeliest to break a test first. Each point gets a short pause, which is cheap and shows the narrow margins, and a
 * long one. Tests that pass the same points get different ones, until a point breaks one of them.
 */
final class UntriedPauses {

    static final long SHORT_MILLIS = 50;

    /** A point outside the test's own class, or in a later round of a loop, counts as so many kinds further down. */
    private static final int FURTHER_DOWN = 3;

    /** So many short pauses are tried for each long one. */
    private static final int SHORT_FOR_LONG = 6;

    private static final List<Point.Kind> KINDS = List.of(Point.Kind.values());

    private static final int FIRST_OF_ALL = -1000;

    /**
     * One pause to try.
     *
     * @param time that of the test without a pause
     * @param isInHaste whether the test has a sleep or a short timeout of its own
     */
    record Candidate(SelectedTest test, Point point, long millis, Duration time, int rank, boolean isInHaste) {

        Duration timeWithPause() {
            return time.plusMillis(millis);
        }

        /** Equal for candidates that differ only in the method of the test. */
        List<Object> inClass() {
            return List.of(test.className(), point, millis);
        }

        List<Object> anywhere() {
            return List.of(point, millis);
        }
    }

    private final long longMillis;
    private final List<Candidate> left = new ArrayList<>();
    private final Map<List<Object>, Integer> tries = new HashMap<>();
    private final Set<List<Object>> harmful = new HashSet<>();
    private final Set<SelectedTest> flaky = new HashSet<>();

    UntriedPauses(long longMillis) {
        this.longMillis = longMillis;
    }

    void add(TestResult result) {
        SelectedTest test = result.test();
        ThreadTrace threads = result.trace().threads();
        String ownClass = Point.methodName(test.className(), "").replaceFirst("\\..*", ".");
        Predicate<Point> isOwn = point -> point.method().startsWith(ownClass);
        boolean isInHaste = threads.waitsBriefly()
                || threads.points().stream().anyMatch(isOwn.and(point -> point.kind() == Point.Kind.TIMER));
        Map<Point, Integer> lastRounds =
                threads.points().stream().collect(Collectors.toMap(Point::first, Point::number, Math::max));
        // A test that waits for all rounds of a loop goes on after the last.
        ToIntFunction<Point> byRound =
                point -> point.number() == 1 ? 0 : point.number() == lastRounds.getOrDefault(point.first(), 0) ? 1 : 2;
        List<Point> bestFirst = threads.points().stream()
                .distinct()
                .sorted(Comparator.comparingInt(point -> KINDS.indexOf(point.kind())
                        + FURTHER_DOWN * (byRound.applyAsInt(point) + (isOwn.test(point) ? 0 : 1))))
                .toList();
        for (int place = 0; place < bestFirst.size(); place++) {
            Point point = bestFirst.get(place);
            int rank = isInHaste || point.inSetUp() ? 2 * place : SHORT_FOR_LONG * (place + 1);
            left.add(new Candidate(test, point, longMillis, result.time(), rank, isInHaste));
            if (longMillis > 2 * SHORT_MILLIS) {
                left.add(new Candidate(test, point, SHORT_MILLIS, result.time(), place + 1, isInHaste));
            }
        }
    }

    /** Returns the best pause that any of the wanted tests has left. */
    Optional<Candidate> best(Predicate<SelectedTest> isWanted) {
        Map<SelectedTest, Boolean> wanted = new HashMap<>();
        Candidate best = null;
        int bestRank = Integer.MAX_VALUE;
        for (Candidate each : left) {
            int rank = wanted.computeIfAbsent(each.test, isWanted::test) ? rankOf(each) : Integer.MAX_VALUE;
            if (rank < bestRank) {
                best = each;
                bestRank = rank;
            }
        }
        return Optional.ofNullable(best);
    }

    /** A pause makes a shorter one at its point needless. */
    void take(Candidate taken) {
        left.removeIf(
                each -> each.point.equals(taken.point) && each.millis <= taken.millis && each.test.equals(taken.test));
        tries.merge(taken.inClass(), 1, Integer::sum);
        tries.merge(taken.anywhere(), 1, Integer::sum);
    }

    /** Lets the other tests of its class have this pause next. */
    void hasBroken(Candidate candidate) {
        harmful.add(candidate.inClass());
    }

    void favour(Collection<SelectedTest> tests) {
        flaky.addAll(tests);
    }

    void removeAllOf(SelectedTest test) {
        left.removeIf(each -> each.test.equals(test));
    }

    List<Candidate> of(Predicate<SelectedTest> isWanted) {
        return left.stream().filter(each -> isWanted.test(each.test)).toList();
    }

    Duration timeFor(Predicate<SelectedTest> isWanted) {
        return of(isWanted).stream().map(Candidate::timeWithPause).reduce(Duration.ZERO, Duration::plus);
    }

    private int rankOf(Candidate each) {
        if (harmful.contains(each.inClass())) {
            return FIRST_OF_ALL;
        }
        int earlier = 2 * tries.getOrDefault(each.inClass(), 0)
                + (each.isInHaste ? 0 : tries.getOrDefault(each.anywhere(), 0));
        int rank = each.rank + earlier * (each.millis == longMillis ? 2 * SHORT_FOR_LONG : SHORT_FOR_LONG);
        return flaky.contains(each.test) ? rank + FIRST_OF_ALL / 2 : rank;
    }
}
