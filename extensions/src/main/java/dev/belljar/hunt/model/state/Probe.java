package dev.belljar.hunt.model.state;

import java.util.List;
import java.util.Optional;

/**
 * What a fork does besides running tests.
 *
 * @param undone what is set back before the rest of the order runs, each with all that lies behind it. An initialiser is set back by
 *     running it before all tests
 * @param markAfter how many tests run before the state is as it is to be again
 * @param undoAfter how many tests run before it is set back
 * @param focus the leaf for which the fork finds the lines that write and read it
 * @param reader the initialiser whose read is meant. Without one, each test's first read is
 */
public record Probe(
        Scope scope, List<Leaf> undone, int markAfter, int undoAfter, Optional<Leaf> focus, Optional<String> reader) {

    /** A fork like the build's own JVM. Only such forks decide a verdict. */
    public static final Probe NONE = of(Scope.NOTHING);

    public static final Probe SCAN = of(Scope.PROJECT);

    /** Lists the points at which each test's threads can be paused. */
    public static final Probe THREADS = of(Scope.THREADS);

    public static final Probe EACH_USE = of(Scope.EACH_USE);

    /** What is watched. From {@code PROJECT} on, that is shared state. */
    public enum Scope {
        NOTHING,
        THREADS,
        PROJECT,
        /** The same, also while a test is running, and the ports that it binds. */
        EACH_USE,
        /** The project's state, and what the database answers, which takes time for each row. */
        WITH_ANSWERS,
        LIBRARIES_TOO
    }

    public static Probe of(Scope scope) {
        return new Probe(scope, List.of(), 0, 0, Optional.empty(), Optional.empty());
    }

    public boolean scans() {
        return scope.compareTo(Scope.PROJECT) >= 0;
    }

    /** Whether the tests run as in a build, so that their results say how they end in one. */
    public boolean onlyWatches() {
        return scope != Scope.LIBRARIES_TOO && undone.isEmpty() && focus.isEmpty();
    }

    public Probe undoing(List<Leaf> parts, int afterTests) {
        return new Probe(scope, List.copyOf(parts), markAfter, afterTests, focus, reader);
    }

    public Probe markingAfter(int tests) {
        return new Probe(scope, undone, tests, undoAfter, focus, reader);
    }

    public Probe readBy(String initialiser) {
        return new Probe(scope, undone, markAfter, undoAfter, focus, Optional.of(initialiser));
    }

    public Probe focusedOn(Leaf leaf) {
        return new Probe(scope, undone, markAfter, undoAfter, Optional.of(leaf), reader);
    }
}
