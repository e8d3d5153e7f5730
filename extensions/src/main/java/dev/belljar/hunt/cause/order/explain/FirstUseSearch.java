package dev.belljar.hunt.cause.order.explain;

import dev.belljar.hunt.lab.Dependence;
import dev.belljar.hunt.lab.Lab;
import dev.belljar.hunt.model.ForkRun;
import dev.belljar.hunt.model.state.FirstUse;
import dev.belljar.hunt.model.state.Leaf;
import dev.belljar.hunt.model.state.Probe;
import dev.belljar.hunt.model.state.StateChange;
import dev.belljar.hunt.model.state.StateKind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds the class whose initialiser must not run when the culprits make it run. It counts if initialising it before all tests either ends
 * the effect, or has the effect without the culprits.
 */
final class FirstUseSearch {

    /**
     * An initialiser that has been shown to matter.
     *
     * @param read what it has found otherwise than it does for the victim alone
     * @param kept the fields of its class that have begun with other values
     * @param cure the probe that ends the effect, if one does
     */
    record Found(String initialiser, List<StateChange> read, List<StateChange> kept, Optional<Probe> cure) {}

    private static final int MOST_TRIED = 4;
    private static final int MOST_NAMED = 3;

    private final Lab lab;
    private final Dependence dependence;
    private final RankedChanges ranked;

    FirstUseSearch(Lab lab, Dependence dependence, RankedChanges ranked) {
        this.lab = lab;
        this.dependence = dependence;
        this.ranked = ranked;
    }

    Optional<Found> find() {
        List<ForkRun> alone = new ArrayList<>(ranked.alone());
        // A second run shows which values differ in each run anyway.
        if (alone.size() == 1 && !suspectsAgainst(alone).isEmpty()) {
            alone.add(lab.run(dependence.without().with(Probe.SCAN)));
        }
        for (Found suspect : suspectsAgainst(alone)) {
            Probe first = Probe.SCAN.undoing(List.of(Leaf.of(suspect.initialiser())), 0);
            if (dependence.hasNoEffectIn(lab.run(dependence.with().with(first)))) {
                return Optional.of(
                        new Found(suspect.initialiser(), suspect.read(), suspect.kept(), Optional.of(first)));
            }
            if (dependence.hasEffectIn(lab.run(dependence.without().with(first)))) {
                return Optional.of(suspect);
            }
        }
        return Optional.empty();
    }

    private List<Found> suspectsAgainst(List<ForkRun> alone) {
        return ranked.net().stream()
                .flatMap(net -> suspectsIn(net, alone))
                .limit(MOST_TRIED)
                .toList();
    }

    /** One that runs inside another has ended first, and is nearer to the cause. */
    private Stream<Found> suspectsIn(NetChanges net, List<ForkRun> alone) {
        Map<String, List<StateChange>> kept = inAll(alone, net::initialValuesUnlike).stream()
                .filter(ranked::isRead)
                .collect(Collectors.groupingBy(
                        change -> StateKind.INITIALISER.named(
                                change.leaf().field().replaceFirst("\\.[^.]*$", "")),
                        LinkedHashMap::new,
                        Collectors.toList()));
        Map<String, List<StateChange>> read = new LinkedHashMap<>();
        for (FirstUse use : net.firstUses()) {
            List<StateChange> otherwise =
                    inAll(alone, run -> sameIn(run, use).map(use::readUnlike).orElse(List.of()));
            boolean setsUp = sameIn(alone.get(0), use).isEmpty()
                    && use.written().stream().anyMatch(leaf -> ranked.isRead(leaf.field()));
            if (!otherwise.isEmpty() || setsUp) {
                read.put(use.initialiser(), otherwise);
            }
        }
        return Stream.concat(read.keySet().stream(), kept.keySet().stream())
                .distinct()
                .map(name -> new Found(
                        name,
                        few(read.getOrDefault(name, List.of())),
                        few(kept.getOrDefault(name, List.of())),
                        Optional.empty()))
                .sorted(Comparator.comparing((Found each) -> each.kept().isEmpty())
                        .thenComparing(each -> each.read().isEmpty()));
    }

    /** Returns the differences that each of the runs shows alike. */
    private static List<StateChange> inAll(List<ForkRun> runs, Function<ForkRun, List<StateChange>> differences) {
        List<StateChange> common = new ArrayList<>(differences.apply(runs.get(0)));
        runs.stream().skip(1).map(differences).forEach(common::retainAll);
        return common;
    }

    private static Optional<FirstUse> sameIn(ForkRun run, FirstUse use) {
        return run.results().stream()
                .flatMap(result -> result.trace().firstUses().stream())
                .filter(each -> each.initialiser().equals(use.initialiser()))
                .findFirst();
    }

    private static List<StateChange> few(List<StateChange> changes) {
        Set<String> fields = new HashSet<>();
        return changes.stream()
                .filter(change -> fields.add(change.leaf().field()))
                .limit(MOST_NAMED)
                .toList();
    }
}
