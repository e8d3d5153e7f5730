package dev.belljar.hunt.fork;

import dev.belljar.hunt.model.state.FirstUse;
import dev.belljar.hunt.model.state.Leaf;
import dev.belljar.hunt.model.state.LeafValue;
import dev.belljar.hunt.model.state.Meanwhile;
import dev.belljar.hunt.model.state.StateChange;
import dev.belljar.hunt.model.state.ThreadTrace;
import dev.belljar.hunt.model.state.Trace;
import dev.belljar.hunt.model.threads.Point;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Collects the events of one or more phases into a {@link Trace}. */
final class TraceBuilder {

    private final Set<String> reads = new HashSet<>();
    private final Set<String> classReads = new HashSet<>();
    private final Set<String> writes = new HashSet<>();
    private final List<StateChange> changes = new ArrayList<>(0);
    private final Map<String, LeafValue> initial = new HashMap<>();
    private final List<FirstUse> firstUses = new ArrayList<>(0);
    private final Map<Leaf, List<Integer>> answers = new HashMap<>(0);
    private final Set<String> secrets = new HashSet<>(0);
    private Optional<Trace.SourceLine> writtenAt = Optional.empty();
    private Optional<Trace.SourceLine> readAt = Optional.empty();

    private final List<Point> points = new ArrayList<>(0);
    private final Set<String> changedMeanwhile = new HashSet<>(0);
    private Optional<Meanwhile.Held> held = Optional.empty();
    private boolean waitsBriefly;
    private Optional<ThreadTrace.Paused> paused = Optional.empty();

    /** Passes over an event that is no part of a trace. */
    void read(String[] fields, StateChange.Phase phase) {
        switch (fields[0]) {
            case "reads" -> reads.addAll(List.of(fields).subList(1, fields.length));
            case "reads-of-class" -> classReads.addAll(List.of(fields).subList(1, fields.length));
            case "writes" -> writes.addAll(List.of(fields).subList(1, fields.length));
            case "initial" -> initial.put(fields[1], valueAt(fields, 2));
            case "change" ->
                changes.add(
                        new StateChange(new Leaf(fields[1], fields[2]), valueAt(fields, 3), valueAt(fields, 5), phase));
            case "first-use" -> firstUses.add(new FirstUse(fields[1], new HashMap<>(), new HashSet<>()));
            case "found" -> lastFirstUse().read().put(new Leaf(fields[1], fields[2]), valueAt(fields, 3));
            case "left" -> lastFirstUse().written().add(new Leaf(fields[1], fields[2]));
            case "answers" ->
                answers.put(
                        new Leaf(fields[1], fields[2]),
                        Stream.of(fields).skip(3).map(Integer::valueOf).toList());
            case "secrets" -> secrets.addAll(List.of(fields).subList(1, fields.length));
            case "written-at" -> writtenAt = lineAt(fields, 1);
            case "read-at" -> readAt = readAt.or(() -> lineAt(fields, 1));
            case "changed-meanwhile" -> changedMeanwhile.addAll(List.of(fields).subList(1, fields.length));
            case "held" ->
                held = Optional.of(new Meanwhile.Held(
                        lineAt(fields, 1), Integer.parseInt(fields[3]), Integer.parseInt(fields[4])));
            case "point" -> Point.parse(fields[1]).ifPresent(points::add);
            case "waits-briefly" -> waitsBriefly = true;
            case "paused" ->
                paused = Optional.of(new ThreadTrace.Paused(lineAt(fields, 1), lineAt(fields, 3), lineAt(fields, 5)));
            default -> {}
        }
    }

    /** Adds what a later phase has done. */
    void add(TraceBuilder later) {
        addReadsOf(later);
        writes.addAll(later.writes);
        changes.addAll(later.changes);
        initial.putAll(later.initial);
        firstUses.addAll(later.firstUses);
        answers.putAll(later.answers);
        secrets.addAll(later.secrets);
        changedMeanwhile.addAll(later.changedMeanwhile);
        paused = paused.or(() -> later.paused);
        writtenAt = later.writtenAt.isPresent() ? later.writtenAt : writtenAt;
    }

    void addReadsOf(TraceBuilder other) {
        reads.addAll(other.reads);
        classReads.addAll(other.classReads);
        readAt = readAt.or(() -> other.readAt);
    }

    Trace build() {
        return new Trace(
                Set.copyOf(reads),
                Set.copyOf(classReads),
                Set.copyOf(writes),
                List.copyOf(changes),
                Map.copyOf(initial),
                List.copyOf(firstUses),
                Map.copyOf(answers),
                Set.copyOf(secrets),
                writtenAt,
                readAt,
                new ThreadTrace(List.copyOf(points), waitsBriefly, paused),
                new Meanwhile(Set.copyOf(changedMeanwhile), held));
    }

    private FirstUse lastFirstUse() {
        return firstUses.get(firstUses.size() - 1);
    }

    private static Optional<Trace.SourceLine> lineAt(String[] fields, int index) {
        return fields[index].isEmpty()
                ? Optional.empty()
                : Optional.of(new Trace.SourceLine(fields[index], fields[index + 1]));
    }

    private static LeafValue valueAt(String[] fields, int index) {
        return new LeafValue(Long.parseLong(fields[index]), fields[index + 1]);
    }
}
