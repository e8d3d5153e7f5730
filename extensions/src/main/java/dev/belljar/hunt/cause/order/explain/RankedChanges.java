package dev.belljar.hunt.cause.order.explain;

import dev.belljar.hunt.cause.order.usage.Leftover;
import dev.belljar.hunt.cause.order.usage.Usage;
import dev.belljar.hunt.lab.Dependence;
import dev.belljar.hunt.model.Experiment;
import dev.belljar.hunt.model.Finding;
import dev.belljar.hunt.model.ForkRun;
import dev.belljar.hunt.model.state.Leaf;
import dev.belljar.hunt.model.state.LeafValue;
import dev.belljar.hunt.model.state.Probe;
import dev.belljar.hunt.model.state.StateChange;
import dev.belljar.hunt.model.state.StateKind;
import dev.belljar.hunt.model.state.Trace;
import dev.belljar.hunt.model.tests.SelectedTest;
import dev.belljar.hunt.model.tests.TestOrders;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the culprits of a dependence change, from scans with and without them, with the changes that are likeliest to harm first. */
final class RankedChanges {

    /** The last run shows whether reloading is as good as a new JVM. */
    private static final String RELOADED = "-+-";

    private static final String IN_NEW_JVMS = "-+";

    private final Usage usage;
    private final Dependence dependence;
    private final List<ForkRun> runs;
    private final int since;

    /** There are none if the victim has not ended in them as it does in plain forks. */
    private final List<ForkRun> scans;

    /** What the victim leaves when it runs alone. */
    private final Map<Leaf, LeafValue> leftAlone = new HashMap<>();

    private final List<StateChange> all;

    /** Takes the runs of {@link #experimentsFor}. */
    RankedChanges(Usage usage, Dependence dependence, List<ForkRun> runs) {
        this(usage, dependence, runs, 0);
    }

    private RankedChanges(Usage usage, Dependence dependence, List<ForkRun> runs, int since) {
        this.runs = runs;
        this.since = since;
        this.usage = usage;
        this.dependence = dependence;
        this.scans = dependence.isBorneOut(RELOADED, runs) ? runs : List.of();
        runs.get(0)
                .results()
                .forEach(result ->
                        result.trace().changes().forEach(change -> leftAlone.put(change.leaf(), change.after())));
        this.all = rank();
    }

    static List<String> fieldsOf(Stream<StateChange> changes) {
        return changes.map(change -> change.leaf().field()).distinct().toList();
    }

    static List<Experiment> experimentsFor(Dependence dependence, Probe.Scope scope, boolean reloaded) {
        return (reloaded ? RELOADED : IN_NEW_JVMS)
                .chars()
                .mapToObj(sign -> dependence.experimentFor(sign).with(Probe.of(scope)))
                .toList();
    }

    /** Returns the changes of the last culprit alone. Where the first ones set state up and the last one spoils it, a fresh JVM's is no cure. */
    RankedChanges ofLastCulprit(TestOrders orders) {
        List<List<SelectedTest>> blocks = orders.splitIntoBlocks(dependence.culprits());
        return new RankedChanges(
                usage,
                dependence,
                runs,
                dependence.culprits().size() - blocks.get(blocks.size() - 1).size());
    }

    /** Returns how many of the culprits are left out. */
    int since() {
        return since;
    }

    Probe.Scope scope() {
        return runs.get(0).experiment().probe().scope();
    }

    boolean showsEffect() {
        return !scans.isEmpty();
    }

    /** Whether the effect shows with reloaded classes just as it does in JVMs of its own. */
    boolean reloads() {
        return showsEffect() && scans.stream().allMatch(ForkRun::reloaded);
    }

    Optional<NetChanges> net() {
        return showsEffect() ? Optional.of(new NetChanges(dependence, scans.get(1), since)) : Optional.empty();
    }

    List<StateChange> all() {
        return all;
    }

    Stream<StateChange> of(String field) {
        return all.stream().filter(change -> change.leaf().field().equals(field));
    }

    Set<String> secrets() {
        return scans.stream()
                .flatMap(scan -> scan.results().stream())
                .flatMap(result -> result.trace().secrets().stream())
                .collect(Collectors.toSet());
    }

    /** Returns the tables that have given the victim other answers after the culprits than alone. */
    Set<String> tablesAnsweringOtherwise() {
        return showsEffect()
                ? traceOfVictimIn(scans.get(1)).tablesAnsweringUnlike(traceOfVictimIn(scans.get(0)))
                : Set.of();
    }

    Trace traceOfVictimIn(ForkRun scan) {
        int position = scan.lastPositionOf(dependence.victim());
        return position < 0 ? Trace.NONE : scan.results().get(position).trace();
    }

    /** Returns the scans of the victim alone. */
    List<ForkRun> alone() {
        return Stream.of(0, 2)
                .filter(index -> index < scans.size())
                .map(scans::get)
                .toList();
    }

    private List<StateChange> rank() {
        return net().stream()
                .flatMap(net -> net.all().stream())
                .sorted(Comparator.comparing((StateChange change) -> !isRead(change))
                        .thenComparing(this::isCleared)
                        // What changes without the culprits too is mostly a cache, or the start of a framework.
                        .thenComparing(change -> leftAlone.containsKey(change.leaf())
                                && change.leaf().kind() != StateKind.TABLE)
                        .thenComparing(change -> change.leaf().kind() == StateKind.STATIC_FIELD)
                        .thenComparing(change -> usage.leftovers()
                                .of(change)
                                .map(Leftover::commonness)
                                .orElse(0))
                        .thenComparing(change -> change.leaf().path().length()))
                .toList();
    }

    /** What the victim reads alone counts too: it may fail before it gets there, or only then read it. */
    boolean isRead(StateChange change) {
        return isRead(change.leaf().field());
    }

    boolean isRead(String field) {
        return usage.reads(dependence.victim(), field)
                || scans.stream()
                        .flatMap(scan -> scan.resultsOf(dependence.victim()).stream())
                        .anyMatch(result -> result.trace().reads().contains(field)
                                || result.trace().classReads().contains(field));
    }

    /** Whether the victim is known not to mind the value, because it has passed under it or makes the same itself. */
    boolean isCleared(StateChange change) {
        return dependence.kind() == Finding.Kind.POLLUTED
                && (isAlsoMadeAlone(change)
                        || usage.leftovers()
                                .of(change)
                                .filter(leftover -> leftover.wasMetBy(dependence.victim()))
                                .isPresent());
    }

    /** Whether the leaf is no counter or the like, which has many values. */
    boolean isRare(StateChange change) {
        return usage.leftovers().in(change.leaf()).size() <= 2;
    }

    boolean isAlsoMadeAlone(StateChange change) {
        return dependence.kind() != Finding.Kind.NOT_REPEATABLE
                && valueAlone(change.leaf())
                        .filter(value -> value.hash() == change.after().hash())
                        .isPresent();
    }

    /** A part of an object that is created on first use has no earlier value, but the victim alone shows the usual one. */
    StateChange comparedWithAlone(StateChange change) {
        return valueAlone(change.leaf())
                .filter(usual -> change.before().equals(LeafValue.ABSENT)
                        && usual.hash() != change.after().hash())
                .map(usual -> new StateChange(change.leaf(), usual, change.after(), change.phase()))
                .orElse(change);
    }

    private Optional<LeafValue> valueAlone(Leaf leaf) {
        return Optional.ofNullable(leftAlone.get(leaf));
    }
}
