package dev.belljar.hunt.fork.child;

import dev.belljar.hunt.model.state.FirstUse;
import dev.belljar.hunt.model.state.Meanwhile;
import dev.belljar.hunt.model.state.StateChange;
import dev.belljar.hunt.model.state.ThreadTrace;
import dev.belljar.hunt.model.state.Trace;
import dev.belljar.internal.fork.TextLists;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** A fork's events, each a list of texts that begins with its name. */
final class EventOutput {

    private static final Trace.SourceLine NO_LINE = new Trace.SourceLine("", "");

    private final OutputStream out;
    private final ByteArrayOutputStream pending = new ByteArrayOutputStream();

    EventOutput(OutputStream out) {
        this.out = out;
    }

    /** Writes at once, so that the hunt knows how far the fork got if it dies. */
    synchronized void send(Object... fields) {
        add(fields);
        try {
            pending.writeTo(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        pending.reset();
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
        for (FirstUse use : trace.firstUses()) {
            add("first-use", use.initialiser());
            use.read().forEach((leaf, value) -> add("found", leaf.field(), leaf.path(), value.hash(), value.text()));
            use.written().forEach(leaf -> add("left", leaf.field(), leaf.path()));
        }
        trace.answers()
                .forEach((leaf, hashes) ->
                        add(Stream.concat(Stream.of("answers", leaf.field(), leaf.path()), hashes.stream())
                                .toArray()));
        addList("secrets", trace.secrets());
        addList("changed-meanwhile", trace.meanwhile().changed());
        trace.writtenAt().ifPresent(line -> add("written-at", line.frame(), line.caller()));
        trace.readAt().ifPresent(line -> add("read-at", line.frame(), line.caller()));
    }

    synchronized void add(ThreadTrace threads) {
        threads.points().forEach(point -> add("point", point));
        if (threads.waitsBriefly()) {
            add("waits-briefly");
        }
        threads.paused()
                .ifPresent(paused -> add(Stream.concat(
                                Stream.of("paused"),
                                Stream.of(paused.at(), paused.handedOver(), paused.ranOut())
                                        .map(line -> line.orElse(NO_LINE))
                                        .flatMap(line -> Stream.of(line.frame(), line.caller())))
                        .toArray()));
    }

    synchronized void add(Meanwhile.Held held) {
        Trace.SourceLine line = held.at().orElse(NO_LINE);
        add("held", line.frame(), line.caller(), held.usesBefore(), held.changes());
    }

    synchronized void add(Trace.BlindSpots blindSpots) {
        blindSpots.classes().forEach((name, reason) -> add("not-rewritten", name, reason));
        addList("unseen", blindSpots.fields());
        addList("lasting", blindSpots.lasting());
    }

    private void addList(String name, Set<String> items) {
        if (!items.isEmpty()) {
            add(Stream.concat(Stream.of(name), items.stream()).toArray());
        }
    }

    private void add(Object... fields) {
        try {
            TextLists.write(new DataOutputStream(pending), List.of(fields));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
