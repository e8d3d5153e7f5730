package dev.belljar.order.child;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.belljar.order.model.StateChange;
import dev.belljar.order.model.Trace;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Set;
import java.util.stream.Stream;

/** A fork's events, as lines of fields with tabs between them. */
final class EventOutput {

    private final OutputStream out;
    private final StringBuilder pending = new StringBuilder();

    EventOutput(OutputStream out) {
        this.out = out;
    }

    /** Writes at once, so that the hunt knows how far the fork got if it dies. */
    synchronized void send(Object... fields) {
        add(fields);
        try {
            out.write(pending.toString().getBytes(UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        pending.setLength(0);
    }

    /** Writes what happened in one phase, with the next event. */
    synchronized void add(StateChange.Phase phase, Trace trace) {
        add("phase", phase);
        addList("reads", trace.reads());
        addList("reads-of-class", trace.classReads());
        addList("writes", trace.writes());
        trace.initial().forEach((field, value) -> add("initial", field, value.hash(), value.text()));
        trace.changes()
                .forEach(change -> add(
                        "change",
                        change.leaf().field(),
                        change.leaf().path(),
                        change.before().hash(),
                        change.before().text(),
                        change.after().hash(),
                        change.after().text()));
        trace.writtenAt().ifPresent(line -> add("written-at", line.frame(), line.caller()));
        trace.readAt().ifPresent(line -> add("read-at", line.frame(), line.caller()));
    }

    synchronized void add(Trace.BlindSpots blindSpots) {
        blindSpots.classes().forEach((name, reason) -> add("not-rewritten", name, reason));
        addList("unseen", blindSpots.fields());
    }

    private void addList(String name, Set<String> items) {
        if (!items.isEmpty()) {
            add(Stream.concat(Stream.of(name), items.stream()).toArray());
        }
    }

    /** The two characters that give a line its form travel as two that no name has. */
    private void add(Object... fields) {
        for (int i = 0; i < fields.length; i++) {
            pending.append(fields[i].toString().replace('\t', '\uFFFE').replace('\n', '\uFFFF'));
            pending.append(i + 1 < fields.length ? '\t' : '\n');
        }
    }
}
