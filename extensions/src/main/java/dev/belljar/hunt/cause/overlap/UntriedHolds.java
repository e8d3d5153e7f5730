package dev.belljar.hunt.cause.overlap;

import dev.belljar.hunt.model.tests.SelectedTest;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The overlaps that are still to be tried. Each piece of state has its first writer held before any has its second. */
final class UntriedHolds {

    private static final int MOST_BESIDE = 40;

    /** State that may be a cache, a later change, and a further writer of the same class count as so many writers further down. */
    private static final int FURTHER_DOWN = 3;

    /** One test to hold, and the tests that are to run meanwhile. They are a rest if others have run with this hold already. */
    record Overlaps(Hold hold, List<SelectedTest> others, int rank, boolean isRest) {

        /** Whether this test and state have not had any hold yet. */
        boolean isFirst() {
            return hold.change() == 1 && !isRest;
        }
    }

    /** The others are worked out when its turn has come, since findings take many of them away. */
    private record Entry(Hold hold, int rank, int number, Set<SelectedTest> done) {}

    private final List<SelectedTest> all;
    private final List<SelectedTest> inQuestion;
    private final Queue<Entry> left =
            new PriorityQueue<>(Comparator.comparingInt(Entry::rank).thenComparingInt(Entry::number));
    private int entries;

    /** The tests in question have all their holds before any other has one. */
    UntriedHolds(List<SelectedTest> all, List<SelectedTest> inQuestion) {
        this.all = all;
        this.inQuestion = inQuestion;
    }

    void add(SharedState state, Predicate<SelectedTest> mayBeHeld) {
        Map<String, Integer> ofClass = new HashMap<>();
        for (SelectedTest writer : state.writers) {
            int earlier = ofClass.merge(writer.className(), 1, Integer::sum) - 1;
            if (mayBeHeld.test(writer)) {
                add(
                        new Hold(writer, state, 1),
                        inQuestion.contains(writer)
                                ? -FURTHER_DOWN
                                : ofClass.size() - 1 + FURTHER_DOWN * (earlier + (state.mayBeCache() ? 1 : 0)),
                        Set.of());
            }
        }
    }

    /** Adds the second and the last change of a test that has turned out to make several, as when it first creates a singleton. */
    void addLater(Overlaps tried, Hold last) {
        Stream.of(last, last.after(2)).distinct().forEach(hold -> add(hold, tried.rank + 1, Set.of()));
    }

    /** Takes the best overlaps, of the pairs that are still open. */
    Optional<Overlaps> take(BiPredicate<SelectedTest, SelectedTest> isOpen) {
        for (Entry next = left.poll(); next != null; next = left.poll()) {
            List<SelectedTest> others =
                    othersOf(next, isOpen).limit(MOST_BESIDE + 1L).toList();
            if (others.size() > MOST_BESIDE) {
                others = others.subList(0, MOST_BESIDE);
                Set<SelectedTest> done = new HashSet<>(next.done);
                done.addAll(others);
                add(next.hold, next.rank + 1, done);
            }
            if (!others.isEmpty()) {
                return Optional.of(new Overlaps(next.hold, others, next.rank, !next.done.isEmpty()));
            }
        }
        return Optional.empty();
    }

    /** Returns the number of holds that are left, of which findings may have made some needless. */
    int size() {
        return left.size();
    }

    /** Returns the state for which some overlap is left, the best first. */
    List<String> stateLeft(BiPredicate<SelectedTest, SelectedTest> isOpen) {
        List<String> names = new ArrayList<>();
        Set<SharedState> listed = new HashSet<>();
        left.stream().sorted(Comparator.comparingInt(Entry::rank)).forEach(entry -> {
            if (!listed.contains(entry.hold.state())
                    && othersOf(entry, isOpen).findAny().isPresent()) {
                listed.add(entry.hold.state());
                names.add(entry.hold.state().name);
            }
        });
        return names;
    }

    private void add(Hold hold, int rank, Set<SelectedTest> done) {
        left.add(new Entry(hold, rank, entries++, done));
    }

    private Stream<SelectedTest> othersOf(Entry entry, BiPredicate<SelectedTest, SelectedTest> isOpen) {
        SharedState state = entry.hold.state();
        SelectedTest writer = entry.hold.test();
        List<SelectedTest> ofClass =
                state.users.stream().filter(writer::sharesClassWith).toList();
        return Stream.of(ofClass, state.writers, state.users, state.hasUnseenReaders ? all : List.<SelectedTest>of())
                .flatMap(tests -> tests.stream())
                .distinct()
                .filter(other -> !entry.done.contains(other) && isOpen.test(writer, other));
    }
}
