package dev.belljar.hunt.cause.overlap;

import dev.belljar.hunt.model.ForkRun;
import dev.belljar.hunt.model.TestResult;
import dev.belljar.hunt.model.state.Leaf;
import dev.belljar.hunt.model.state.StateChange;
import dev.belljar.hunt.model.state.StateKind;
import dev.belljar.hunt.model.state.Trace;
import dev.belljar.hunt.model.tests.SelectedTest;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One piece of state that some test changes, with all tests that use it. */
final class SharedState {

    /** A mock belongs to one thread, and the others are no state that a test could be held in. */
    private static final Set<StateKind> NOT_SHARED =
            EnumSet.of(StateKind.STATIC_MOCK, StateKind.CONSTRUCTION_MOCK, StateKind.FOLDER, StateKind.INITIALISER);

    final String name;
    final Set<SelectedTest> users = new LinkedHashSet<>();
    final Set<SelectedTest> writers = new LinkedHashSet<>();

    /** The tests whose class-level code uses it. */
    final Set<SelectedTest> ofClasses = new HashSet<>();

    /** Whether the JDK or a library reads it in ways that no fork sees. */
    boolean hasUnseenReaders;

    private boolean isRestored;
    private int assignments;

    private SharedState(String name) {
        this.name = name;
    }

    /** Returns the state of runs that have looked at each use, the likeliest to do harm first. */
    static List<SharedState> in(List<ForkRun> runs) {
        Map<String, SharedState> all = new TreeMap<>();
        for (ForkRun run : runs) {
            for (TestResult result : run.results()) {
                Trace trace = result.trace();
                Stream.of(
                                trace.reads(),
                                trace.classReads(),
                                trace.writes(),
                                trace.meanwhile().changed(),
                                leftBy(trace))
                        .flatMap(Set::stream)
                        .filter(name -> !NOT_SHARED.contains(StateKind.of(name)) && !name.equals(Leaf.ALL_PROPERTIES))
                        .distinct()
                        .forEach(name ->
                                all.computeIfAbsent(name, SharedState::new).add(result.test(), trace));
            }
        }
        all.values()
                .forEach(state -> state.hasUnseenReaders =
                        runs.stream().anyMatch(run -> run.blindSpots().fields().contains(state.name)));
        return all.values().stream()
                .filter(state -> !state.writers.isEmpty())
                .sorted(Comparator.comparing(SharedState::mayBeCache))
                .toList();
    }

    /** A cache or a lazy singleton is filled and stays so. What tests set for themselves, they restore or set again. */
    boolean mayBeCache() {
        return !isRestored && assignments < 2 && StateKind.of(name).isField();
    }

    /** Whether a lock on it would keep the two apart. */
    boolean separates(SelectedTest one, SelectedTest other) {
        return users.contains(one) && users.contains(other) && (writers.contains(one) || writers.contains(other));
    }

    private void add(SelectedTest test, Trace trace) {
        List<StateChange> left = trace.changes().stream()
                .filter(change -> change.leaf().field().equals(name))
                .toList();
        boolean hasChanged = trace.meanwhile().changed().contains(name);
        boolean inClassCode = left.stream().anyMatch(change -> change.phase() != StateChange.Phase.TEST);
        users.add(test);
        if (hasChanged || !left.isEmpty() || trace.writes().contains(name)) {
            writers.add(test);
        }
        if (inClassCode || trace.classReads().contains(name)) {
            ofClasses.add(test);
        }
        isRestored |= hasChanged && left.isEmpty();
        assignments += trace.writes().contains(name) ? 1 : 0;
    }

    private static Set<String> leftBy(Trace trace) {
        return trace.changes().stream().map(change -> change.leaf().field()).collect(Collectors.toSet());
    }
}
