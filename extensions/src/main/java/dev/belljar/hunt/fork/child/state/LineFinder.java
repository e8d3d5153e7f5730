package dev.belljar.hunt.fork.child.state;

import dev.belljar.hunt.fork.child.uses.SourceLines;
import dev.belljar.hunt.model.state.Leaf;
import dev.belljar.hunt.model.state.Trace;
import java.lang.reflect.Field;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Finds the lines that write and read one leaf. A change to a collection is no instruction of the project's, so the leaf is compared
 * at each use of its field, and a change is put down to the use before.
 */
final class LineFinder {

    /** A field in a hot loop must not make its test hang. */
    private static final int MOST_USES = 20_000;

    private final WatchedField field;
    private final Leaf leaf;
    private final Optional<String> member;
    private final SourceLines lines;
    private FieldSnapshot snapshot;
    private long hash;
    private int uses;
    private Optional<Trace.SourceLine> lastUse = Optional.empty();

    LineFinder(WatchedField field, Leaf leaf, SourceLines lines) {
        this.field = field;
        this.leaf = leaf;
        this.member = leaf.lastMember();
        this.lines = lines;
        snapshot = field.peek();
        hash = field.leavesOf(snapshot).at(leaf.path()).hash();
    }

    /** Whether a write to the field may change the leaf. */
    boolean mayBeIn(Field written) {
        return leaf.field().endsWith("." + written.getName()) || member.equals(Optional.of(written.getName()));
    }

    /** Returns whether further uses are of no interest. */
    boolean fieldUsed(boolean writes) {
        if (isExhausted()) {
            return true;
        }
        compare();
        lastUse = here();
        if (!writes) {
            lines.read(leaf.field(), false);
        }
        return false;
    }

    /** The object is null after a write. The field may be in the focus of another experiment in this JVM. */
    void memberUsed(@Nullable Object object, String name) {
        if (!member.equals(Optional.of(name)) || isExhausted()) {
            return;
        }
        if (object == null) {
            Optional<Trace.SourceLine> before = lastUse;
            lastUse = here();
            lastUse = compare() ? lastUse : before;
            return;
        }
        compare();
        if (snapshot.contains(object)) {
            lastUse = here();
            lines.read(leaf.field(), true);
        }
    }

    void endPhase() {
        compare();
        lastUse = Optional.empty();
        uses = 0;
    }

    private boolean isExhausted() {
        if (++uses == MOST_USES) {
            compare();
            lastUse = Optional.empty();
        }
        return uses >= MOST_USES;
    }

    /** Returns whether the leaf has changed. */
    private boolean compare() {
        if (field.matches(snapshot)) {
            return false;
        }
        long before = hash;
        snapshot = field.peek();
        hash = field.leavesOf(snapshot).at(leaf.path()).hash();
        if (hash != before) {
            lines.wrote(leaf, lastUse);
        }
        return hash != before;
    }

    private Optional<Trace.SourceLine> here() {
        return lines.here(leaf.field());
    }
}
