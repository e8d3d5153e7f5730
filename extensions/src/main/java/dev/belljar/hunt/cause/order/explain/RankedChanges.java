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
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What the culprits of a dependence change, from scans with and without them, with the changes that are likeliest to harm first. */
final class RankedChanges {

    /** The second run alone shows which values differ in each run anyway. That matters only for the project's own classes. */
    private static final String SCANS = "-+-";

    private static final String SCANS_OF_LIBRARIES = "+-";

    private final Usage usage;
    private final Dependence dependence;
    private final String pattern;

    /** There are none if the victim has not ended in them as it does in plain forks. */
    private final List<ForkRun> scans;

    /** What the victim leaves when it runs alone. */
    private final Map<Leaf, LeafValue> leftAlone = new HashMap<>();

    /** Takes the runs of {@link #experimentsFor}. */
    RankedChanges(Usage usage, Dependence dependence, List<ForkRun> runs) {
        this.usage = usage;
        this.dependence = dependence;
        this.pattern = patternFor(runs.get(0).experiment().probe().scope());
        this.scans = dependence.isBorneOut(pattern, runs) ? runs : List.of();
        runs.get(pattern.indexOf('-'))
                .results()
                .forEach(result ->
                        result.trace().changes().forEach(change -> leftAlone.put(change.leaf(), change.after())));
    }

    static List<Experiment> experimentsFor(Dependence dependence, Probe.Scope scope) {
        return patternFor(scope)
                .chars()
                .mapToObj(sign -> dependence.experimentFor(sign).with(Probe.of(scope)))
                .toList();
    }

    boolean showsEffect() {
        return !scans.isEmpty();
    }

    /** Whether the effect shows with reloaded classes just as it does in JVMs of its own. */
    boolean reloads() {
        return showsEffect() && scans.stream().allMatch(ForkRun::reloaded);
    }

    Optional<NetChanges> net() {
        return showsEffect()
                ? Optional.of(new NetChanges(dependence, scans.get(pattern.indexOf('+'))))
                : Optional.empty();
    }

    List<StateChange> all() {
        return net().stream()
                .flatMap(net -> net.all().stream())
                .sorted(Comparator.comparing((StateChange change) -> !isRead(change))
                        .thenComparing(this::isCleared)
                        .thenComparing(change -> usage.leftovers()
                                .of(change)
                                .map(Leftover::commonness)
                                .orElse(0))
                        .thenComparing(change -> change.leaf().path().length()))
                .toList();
    }

    /** A class that takes its values from its surroundings keeps those of the first test that uses it. */
    List<StateChange> ofInitialValues() {
        return net().stream()
                .flatMap(net -> {
                    Map<String, LeafValue> again =
                            NetChanges.initialValuesIn(scans.get(2).results());
                    return net.initialValuesUnlike(scans.get(0)).stream()
                            .filter(change -> isRead(change)
                                    && change.before()
                                            .equals(again.get(change.leaf().field())));
                })
                .toList();
    }

    /** What the victim reads alone counts too: it may fail before it gets there, or only then read it. */
    boolean isRead(StateChange change) {
        String field = change.leaf().field();
        return usage.reads(dependence.victim(), field)
                || scans.stream()
                        .flatMap(scan -> scan.resultsOf(dependence.victim()).stream())
                        .anyMatch(result -> result.trace().reads().contains(field)
                                || result.trace().classReads().contains(field));
    }

    /** Whether the victim is known not to mind the value, because it has passed under it or makes the same itself. */
    boolean isCleared(StateChange change) {
        return dependence.kind() == Finding.Kind.POLLUTED
                && (valueAlone(change.leaf())
                                .filter(value -> value.hash() == change.after().hash())
                                .isPresent()
                        || usage.leftovers()
                                .of(change)
                                .filter(leftover -> leftover.wasMetBy(dependence.victim()))
                                .isPresent());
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

    private static String patternFor(Probe.Scope scope) {
        return scope == Probe.Scope.PROJECT ? SCANS : SCANS_OF_LIBRARIES;
    }
}
