package dev.belljar.hunt.cause.order.explain;

import dev.belljar.hunt.lab.Dependence;
import dev.belljar.hunt.lab.Lab;
import dev.belljar.hunt.model.state.FirstUse;
import dev.belljar.hunt.model.state.Leaf;
import dev.belljar.hunt.model.state.Probe;
import dev.belljar.hunt.model.state.StateChange;
import dev.belljar.hunt.model.state.StateKind;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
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
        for (Found suspect : ranked.net().stream()
                .flatMap(this::suspectsIn)
                .limit(MOST_TRIED)
                .toList()) {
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

    /** One that runs inside another has ended first, and is nearer to the cause. */
    private Stream<Found> suspectsIn(NetChanges net) {
        Map<String, List<StateChange>> kept = ranked.ofInitialValues().stream()
                .collect(Collectors.groupingBy(
                        change -> StateKind.INITIALISER.named(
                                change.leaf().field().replaceFirst("\\.[^.]*$", "")),
                        LinkedHashMap::new,
                        Collectors.toList()));
        Map<String, Found> suspects = new LinkedHashMap<>();
        List<FirstUse> uses = net.firstUses();
        BiConsumer<String, List<StateChange>> suspect = (name, read) -> suspects.putIfAbsent(
                name, new Found(name, few(read), few(kept.getOrDefault(name, List.of())), Optional.empty()));
        for (FirstUse use : uses) {
            List<StateChange> read = ranked.readOtherwiseBy(use);
            if (!read.isEmpty()) {
                suspect.accept(use.initialiser(), read);
            }
        }
        kept.keySet().forEach(name -> suspect.accept(name, List.of()));
        uses.stream()
                .filter(use -> use.written().stream().anyMatch(leaf -> ranked.isRead(leaf.field())))
                .filter(use -> !ranked.runsAlone(use))
                .forEach(use -> suspect.accept(use.initialiser(), List.of()));
        return suspects.values().stream()
                .sorted(Comparator.comparing(
                        each -> each.kept().isEmpty() || each.read().isEmpty()));
    }

    private static List<StateChange> few(List<StateChange> changes) {
        Set<String> fields = new HashSet<>();
        return changes.stream()
                .filter(change -> fields.add(change.leaf().field()))
                .limit(MOST_NAMED)
                .toList();
    }
}
