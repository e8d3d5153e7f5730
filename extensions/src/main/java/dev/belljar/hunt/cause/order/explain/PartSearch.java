package dev.belljar.hunt.cause.order.explain;

import dev.belljar.hunt.model.Experiment;
import dev.belljar.hunt.model.ForkRun;
import dev.belljar.hunt.model.state.Leaf;
import dev.belljar.hunt.model.state.LeafValue;
import dev.belljar.hunt.model.state.StateChange;
import dev.belljar.hunt.model.state.StateKind;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds which of the changes to one piece of state is to be shown. Where no single part is a cure, that is none of them. */
final class PartSearch {

    /**
     * What the search has found.
     *
     * @param shown the change for the finding, which may sum up several
     * @param candidates the changes that may be the harmful one, the likeliest first
     * @param focus the leaf whose lines tell something
     */
    record Found(StateChange shown, List<StateChange> candidates, Optional<Leaf> focus) {

        static Found of(StateChange change) {
            return new Found(change, List.of(change), Optional.of(change.leaf()));
        }
    }

    private static final List<String> PARTS_OF_TABLES = List.of(Leaf.DEFINITION, Leaf.ROWS, Leaf.SEQUENCE);

    private final Cures cures;
    private final RankedChanges ranked;
    private final String name;
    private final List<Leaf> ofOtherState;

    private PartSearch(Cures cures, String name, List<Leaf> ofOtherState) {
        this.cures = cures;
        this.ranked = cures.ranked();
        this.name = name;
        this.ofOtherState = ofOtherState;
    }

    /** Takes one of the pieces of state, and those that have to be set back with it. */
    static Found run(Cures cures, String name, List<String> others) {
        return new PartSearch(
                        cures, name, others.stream().flatMap(cures::leavesOf).toList())
                .find();
    }

    private Found find() {
        List<StateChange> all = ranked.of(name).toList();
        if (StateKind.TABLE.includes(name)) {
            return Found.of(all.stream()
                    .min(Comparator.comparing(ranked::isAlsoMadeAlone)
                            .thenComparing(change ->
                                    PARTS_OF_TABLES.indexOf(change.leaf().path())))
                    .orElseThrow());
        }
        List<StateChange> outermost = all.stream()
                .filter(change -> all.stream().noneMatch(other -> other.leaf().holds(change.leaf())))
                .toList();
        List<StateChange> parts = narrow(outermost, true);
        if (parts.size() == 1) {
            StateChange change = insideIfNew(parts.get(0), all);
            return new Found(ranked.comparedWithAlone(change), List.of(change), Optional.of(change.leaf()));
        }
        Leaf first = parts.get(0).leaf();
        boolean inOneMap =
                parts.stream().allMatch(part -> part.leaf().withAnyKey().equals(first.withAnyKey()));
        return new Found(
                new StateChange(
                        inOneMap ? first.withAnyKey() : Leaf.of(name),
                        LeafValue.UNTOLD,
                        new LeafValue(1, inOneMap ? "several entries changed" : "several parts changed"),
                        parts.get(0).phase()),
                parts,
                Optional.of(first).filter(leaf -> inOneMap));
    }

    /** Goes on with the likeliest part, or else with a half, for as long as that is a cure. */
    private List<StateChange> narrow(List<StateChange> parts, boolean isFirstRound) {
        if (parts.size() == 1) {
            return parts;
        }
        int half = parts.size() / 2;
        List<List<StateChange>> pieces = Stream.of(
                        parts.subList(0, isFirstRound ? 1 : half),
                        parts.subList(0, half),
                        parts.subList(half, parts.size()))
                .distinct()
                .toList();
        List<Experiment> experiments = pieces.stream()
                .map(piece -> cures.undoingLeaves(
                        Stream.concat(ofOtherState.stream(), piece.stream().map(StateChange::leaf))
                                .toList()))
                .toList();
        List<ForkRun> reloaded = ranked.reloads() ? cures.lab().runCheaply(experiments) : List.of();
        return IntStream.range(0, pieces.size())
                .filter(i -> cures.dependence()
                        .hasNoEffectIn(reloaded.isEmpty() ? cures.lab().run(experiments.get(i)) : reloaded.get(i)))
                .mapToObj(pieces::get)
                .findFirst()
                .map(piece -> narrow(piece, false))
                .orElse(parts);
    }

    /** An object that is created on first use is harmful through the one part in which it differs from the victim's own, counters and caches aside. */
    private StateChange insideIfNew(StateChange change, List<StateChange> all) {
        List<StateChange> unusual = all.stream()
                .filter(other -> change.leaf().holds(other.leaf())
                        && !ranked.comparedWithAlone(other).equals(other)
                        && !ranked.isCleared(other)
                        && ranked.isRare(other))
                .toList();
        return unusual.size() == 1 && ranked.isAlsoMadeAlone(change) ? unusual.get(0) : change;
    }
}
