package dev.belljar.hunt.cause.order.explain;

import static java.util.Objects.requireNonNull;

import dev.belljar.hunt.cause.order.usage.Usage;
import dev.belljar.hunt.lab.Dependence;
import dev.belljar.hunt.lab.Lab;
import dev.belljar.hunt.lab.Shrinker;
import dev.belljar.hunt.model.Evidence;
import dev.belljar.hunt.model.Experiment;
import dev.belljar.hunt.model.ForkRun;
import dev.belljar.hunt.model.state.Leaf;
import dev.belljar.hunt.model.state.Probe;
import dev.belljar.hunt.model.state.StateChange;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds the fields through which culprits reach their victim. That a culprit changes a field which the victim reads proves little. So the
 * field gets its earlier contents back before the victim runs, and counts only if the effect is then gone.
 */
final class FieldSearch {

    private static final int MOST_TRIED_SINGLY = 8;
    private static final int MOST_FIELDS_NAMED = 3;
    private static final int MOST_CHANGES_KEPT = 20;

    private final Lab lab;
    private final Usage usage;
    private final Dependence dependence;
    private final Probe.Scope scope;
    private RankedChanges ranked;
    private List<StateChange> candidates;
    private Evidence.Basis basis = Evidence.Basis.CHANGE;
    private List<String> state = List.of();

    private FieldSearch(Lab lab, Usage usage, Dependence dependence, List<ForkRun> scans) {
        this.lab = lab;
        this.usage = usage;
        this.dependence = dependence;
        this.scope = scans.get(0).experiment().probe().scope();
        this.ranked = new RankedChanges(usage, dependence, scans);
        this.candidates = ranked.all();
    }

    /**
     * Searches among the project's fields. The dependences share their forks.
     *
     * @param knownStates the fields that have carried other effects, which are tried first and to which the new ones are added
     */
    static List<FieldSearch> run(Lab lab, Usage usage, List<Dependence> dependences, Set<List<String>> knownStates) {
        Map<Dependence, List<ForkRun>> scans = Batches.run(
                lab::runCheaply, dependences, each -> RankedChanges.experimentsFor(each, Probe.Scope.PROJECT));
        List<FieldSearch> searches = dependences.stream()
                .map(each -> new FieldSearch(lab, usage, each, requireNonNull(scans.get(each))))
                .toList();
        List<FieldSearch> reloading =
                searches.stream().filter(FieldSearch::reloads).toList();
        for (List<String> known : knownStates) {
            if (known.size() > 1) {
                Batches.run(lab::runCheaply, reloading, search -> search.undoExperimentsFor(known))
                        .forEach((search, runs) -> search.takeUndoRunsFor(known, runs));
            }
        }
        Batches.run(
                        lab::runCheaply,
                        reloading.stream()
                                .filter(search -> search.state.isEmpty())
                                .toList(),
                        FieldSearch::undoExperiments)
                .forEach(FieldSearch::takeUndoRuns);
        for (FieldSearch search : searches) {

            if (search.state.isEmpty()) {
                search.searchInNewJvms(knownStates);
                knownStates.add(search.state);
            }
            if (search.state.isEmpty()) {
                search.compareInitialValues();
            }
        }
        return searches;
    }

    /** Returns a search among the fields of libraries too. Setting back all of a library's caches could break the victim by itself. */
    FieldSearch inLibraries() {
        FieldSearch search = new FieldSearch(
                lab,
                usage,
                dependence,
                lab.runInNewJvms(RankedChanges.experimentsFor(dependence, Probe.Scope.LIBRARIES_TOO)));
        search.shrinkFrom(fieldsOf(search.candidates.stream()
                .filter(change -> search.ranked.isRead(change) && !search.ranked.isCleared(change))));
        return search;
    }

    Dependence dependence() {
        return dependence;
    }

    boolean reloads() {
        return ranked.reloads();
    }

    List<String> state() {
        return state;
    }

    /** Whether the state is that of the project, whose users are known. */
    boolean hasOwnState() {
        return !state.isEmpty() && scope == Probe.Scope.PROJECT;
    }

    /** Returns the probe that has been seen to end the effect by setting the project's state back. */
    Optional<Probe> cure() {
        return hasOwnState() && basis == Evidence.Basis.CHANGE
                ? Optional.of(undoing(state).probe())
                : Optional.empty();
    }

    /** Returns the changes to the state that may be the harmful one, the likeliest first. */
    List<StateChange> changes() {
        Set<String> shown = new HashSet<>();
        return candidates.stream()
                .filter(change -> state.contains(change.leaf().field()))
                .filter(change -> shown.add(change.leaf().field()) || !ranked.isCleared(change))
                .limit(MOST_CHANGES_KEPT)
                .toList();
    }

    Optional<NetChanges> netChanges() {
        return ranked.net();
    }

    /** Runs one more fork for the lines, if there is a field. */
    Evidence evidence() {
        List<StateChange> changes =
                changes().stream().map(ranked::comparedWithAlone).toList();
        if (changes.isEmpty()) {
            return Evidence.of(basis, state, changes);
        }
        ForkRun run = lab.run(
                dependence.with().with(Probe.of(scope).focusedOn(changes.get(0).leaf())));
        int position = run.lastPositionOf(dependence.victim());
        return new Evidence(
                basis,
                state,
                changes,
                run.results().stream()
                        .limit(Math.max(0, position))
                        .flatMap(result -> result.trace().writtenAt().stream())
                        .reduce((first, last) -> last),
                position < 0
                        ? Optional.empty()
                        : run.results().get(position).trace().readAt());
    }

    /** Fields that have been needed together before are set back together, and then each alone. */
    private List<Experiment> undoExperimentsFor(List<String> known) {
        return state.isEmpty() && fieldsOf(candidates.stream()).containsAll(known)
                ? Stream.concat(Stream.of(known), known.stream().map(List::of))
                        .map(this::undoing)
                        .toList()
                : List.of();
    }

    private void takeUndoRunsFor(List<String> known, List<ForkRun> runs) {
        if (!runs.isEmpty()
                && dependence.hasNoEffectIn(runs.get(0))
                && runs.stream().skip(1).allMatch(dependence::hasEffectIn)) {
            state = known;
        }
    }

    /** Each likely field alone, and each likely part of an object that has changed in several places. */
    private List<Experiment> undoExperiments() {
        boolean together = dependence.takesSeveral(lab.orders());
        List<Leaf> likely = candidates.stream()
                .filter(change -> ranked.isRead(change) && (together || !ranked.isCleared(change)))
                .map(change -> change.leaf().withAnyKey())
                .distinct()
                .toList();
        return Stream.concat(
                        likely.stream()
                                .map(leaf -> Leaf.of(leaf.field()))
                                .distinct()
                                .limit(MOST_TRIED_SINGLY),
                        likely.stream()
                                .filter(leaf ->
                                        likely.size() > 1 && !leaf.members().isEmpty())
                                .limit(MOST_TRIED_SINGLY))
                .map(leaf -> dependence
                        .with()
                        .with(Probe.SCAN.undoing(
                                List.of(leaf), dependence.culprits().size())))
                .toList();
    }

    private void takeUndoRuns(List<ForkRun> runs) {
        List<Leaf> cures = runs.stream()
                .filter(dependence::hasNoEffectIn)
                .map(run -> run.experiment().probe().undone().get(0))
                .toList();
        state = cures.stream()
                .map(Leaf::field)
                .distinct()
                .limit(MOST_FIELDS_NAMED)
                .toList();
        // Where a part is enough, the rest of its field is harmless.
        Set<String> narrowed = cures.stream()
                .filter(leaf -> !leaf.members().isEmpty())
                .map(Leaf::field)
                .collect(Collectors.toSet());
        candidates = candidates.stream()
                .filter(change -> !narrowed.contains(change.leaf().field())
                        || (!change.leaf().members().isEmpty()
                                && cures.contains(change.leaf().withAnyKey())))
                .toList();
    }

    private void searchInNewJvms(Set<List<String>> knownStates) {
        if (!ranked.showsEffect()) {
            ranked = new RankedChanges(
                    usage, dependence, lab.runInNewJvms(RankedChanges.experimentsFor(dependence, scope)));
            candidates = ranked.all();
        }
        List<String> all = fieldsOf(candidates.stream());
        Stream.concat(knownStates.stream().filter(all::containsAll), Stream.of(all))
                .distinct()
                .takeWhile(fields -> state.isEmpty())
                .forEach(this::shrinkFrom);
    }

    /** Sets all the fields back, and then fewer and fewer. Shrinking tries the last elements first. */
    private void shrinkFrom(List<String> fields) {
        if (!fields.isEmpty() && cures(fields)) {
            List<String> likeliestLast = new ArrayList<>(fields);
            Collections.reverse(likeliestLast);
            state = fields.stream()
                    .filter(Set.copyOf(Shrinker.shrink(likeliestLast, this::cures))::contains)
                    .toList();
        }
    }

    private boolean cures(List<String> fields) {
        return dependence.hasNoEffectIn(lab.run(undoing(fields)));
    }

    /** Nothing can be undone here. */
    private void compareInitialValues() {
        List<StateChange> unlike =
                ranked.ofInitialValues().stream().limit(MOST_FIELDS_NAMED).toList();
        if (!unlike.isEmpty()) {
            basis = Evidence.Basis.INITIAL_VALUE;
            candidates = unlike;
            state = fieldsOf(unlike.stream());
        }
    }

    private Experiment undoing(List<String> fields) {
        return dependence
                .with()
                .with(Probe.of(scope)
                        .undoing(
                                fields.stream().map(Leaf::of).toList(),
                                dependence.culprits().size()));
    }

    private static List<String> fieldsOf(Stream<StateChange> changes) {
        return changes.map(change -> change.leaf().field()).distinct().toList();
    }
}
