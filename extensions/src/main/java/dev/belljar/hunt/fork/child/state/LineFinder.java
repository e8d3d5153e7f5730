package dev.belljar.hunt.fork.child.state;

import dev.belljar.hunt.model.state.Leaf;
import dev.belljar.hunt.model.state.Trace;
import dev.belljar.internal.text.Names;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds the lines that write and read one leaf. A change to a collection is no instruction of the project's, so the leaf is compared
 * at each use of its field, and a change is put down to the use before.
 */
final class LineFinder {

    /** A field in a hot loop must not make its test hang. */
    private static final int MOST_USES = 20_000;

    private static final StackWalker STACK = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

    private final WatchedField field;
    private final Leaf leaf;
    private final Predicate<Class<?>> isProjects;
    private FieldSnapshot snapshot;
    private long hash;
    private int uses;
    private Optional<Trace.SourceLine> lastUse = Optional.empty();
    private Optional<Trace.SourceLine> written = Optional.empty();
    private Optional<Trace.SourceLine> read = Optional.empty();
    private boolean readIsOfMember;

    LineFinder(WatchedField field, Leaf leaf, Predicate<Class<?>> isProjects) {
        this.field = field;
        this.leaf = leaf;
        this.isProjects = isProjects;
        snapshot = field.peek();
        hash = field.leavesOf(snapshot).at(leaf.path()).hash();
    }

    /** Returns whether further uses are of no interest. */
    boolean fieldUsed(boolean writes) {
        if (isExhausted()) {
            return true;
        }
        compare();
        lastUse = here();
        if (!writes && read.isEmpty()) {
            read = lastUse;
        }
        return false;
    }

    /** The object is null after a write. */
    void memberUsed(@Nullable Object object) {
        if (isExhausted()) {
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
            read = readIsOfMember ? read : lastUse;
            readIsOfMember = true;
        }
    }

    /** Ends a phase, and returns the line that last changed the leaf in it. */
    Optional<Trace.SourceLine> takeWritten() {
        compare();
        Optional<Trace.SourceLine> line = written;
        written = Optional.empty();
        lastUse = Optional.empty();
        uses = 0;
        return line;
    }

    Optional<Trace.SourceLine> takeRead() {
        Optional<Trace.SourceLine> line = read;
        read = Optional.empty();
        readIsOfMember = false;
        return line;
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
            written = lastUse;
        }
        return hash != before;
    }

    private Optional<Trace.SourceLine> here() {
        List<String> frames = STACK.walk(all -> all.filter(frame -> isProjects.test(frame.getDeclaringClass()))
                .map(Names::of)
                .toList());
        return frames.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        new Trace.SourceLine(frames.get(0), frames.size() == 1 ? "" : frames.get(frames.size() - 1)));
    }
}
