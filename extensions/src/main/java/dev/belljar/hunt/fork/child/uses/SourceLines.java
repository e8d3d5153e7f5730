package dev.belljar.hunt.fork.child.uses;

import dev.belljar.hunt.model.state.Leaf;
import dev.belljar.hunt.model.state.Probe;
import dev.belljar.hunt.model.state.Trace;
import dev.belljar.internal.platform.PrivateNames;
import dev.belljar.internal.text.Names;
import java.util.Optional;
import java.util.function.Predicate;

/** The lines of the project that write and read the leaf in focus. */
public final class SourceLines {

    private static final StackWalker STACK = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

    private final Probe probe;
    private final Predicate<Class<?>> isProjects;
    private Optional<Trace.SourceLine> written = Optional.empty();
    private Optional<Trace.SourceLine> read = Optional.empty();
    private boolean readIsTelling;

    /** Once the initialiser in question has read the leaf, nothing that follows matters. */
    private boolean isSettled;

    SourceLines(Probe probe, Predicate<Class<?>> isProjects) {
        this.probe = probe;
        this.isProjects = isProjects;
    }

    /** Returns the leaf in focus if it is one of this state. */
    public Optional<Leaf> focusIn(String name) {
        return probe.focus().filter(leaf -> leaf.field().equals(name));
    }

    /** Returns the line that the calling thread has come from, if the state is in focus. */
    public Optional<Trace.SourceLine> here(String name) {
        return focusIn(name).flatMap(leaf -> here());
    }

    public Optional<Trace.SourceLine> here() {
        return Trace.SourceLine.of(STACK.walk(all -> all.filter(frame -> isProjects.test(frame.getDeclaringClass())
                        && frame.getLineNumber() >= 0
                        && !frame.getMethodName().startsWith(PrivateNames.ACCESSOR_METHOD))
                .map(Names::of)
                .toList()));
    }

    public void wrote(Leaf leaf, Optional<Trace.SourceLine> line) {
        if (!isSettled && probe.focus().equals(Optional.of(leaf))) {
            written = line;
        }
    }

    /** The first telling read of a phase counts, or else the first of any kind. */
    public void read(String name, boolean isTelling) {
        if (probe.reader().isEmpty() && focusIn(name).isPresent() && !readIsTelling && (isTelling || read.isEmpty())) {
            read = here(name);
            readIsTelling = isTelling && read.isPresent();
        }
    }

    void readBy(String initialiser, String name) {
        if (!isSettled && focusIn(name).isPresent() && probe.reader().equals(Optional.of(initialiser))) {
            read = here(name);
            isSettled = true;
        }
    }

    Optional<Trace.SourceLine> takeWritten() {
        Optional<Trace.SourceLine> line = written;
        written = Optional.empty();
        return line;
    }

    Optional<Trace.SourceLine> takeRead() {
        Optional<Trace.SourceLine> line = read;
        read = Optional.empty();
        readIsTelling = false;
        return line;
    }
}
