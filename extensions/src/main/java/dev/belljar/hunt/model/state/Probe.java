package dev.belljar.hunt.model.state;

import java.util.List;
import java.util.Optional;

/**
 * What a fork does besides running tests.
 *
 * @param undone what gets back its earlier contents before the rest of the order runs, each with all that lies behind it
 * @param undoAfter how many tests run before that
 * @param focus the leaf for which the fork finds the lines that write and read it
 */
public record Probe(Scope scope, List<Leaf> undone, int undoAfter, Optional<Leaf> focus) {

    /** A fork like the build's own JVM. Only such forks decide a verdict. */
    public static final Probe NONE = of(Scope.NOTHING);

    public static final Probe SCAN = of(Scope.PROJECT);

    /** Whose static fields are watched. */
    public enum Scope {
        NOTHING,
        PROJECT,
        LIBRARIES_TOO
    }

    public static Probe of(Scope scope) {
        return new Probe(scope, List.of(), 0, Optional.empty());
    }

    public boolean scans() {
        return scope != Scope.NOTHING;
    }

    public Probe undoing(List<Leaf> parts, int afterTests) {
        return new Probe(scope, List.copyOf(parts), afterTests, focus);
    }

    public Probe focusedOn(Leaf leaf) {
        return new Probe(scope, undone, undoAfter, Optional.of(leaf));
    }
}
