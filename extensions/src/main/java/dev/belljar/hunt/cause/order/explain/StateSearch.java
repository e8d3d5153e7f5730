package dev.belljar.hunt.cause.order.explain;

import static java.util.Objects.requireNonNull;

import dev.belljar.hunt.cause.order.usage.Usage;
import dev.belljar.hunt.lab.Dependence;
import dev.belljar.hunt.lab.Lab;
import dev.belljar.hunt.lab.Shrinker;
import dev.belljar.hunt.model.Batches;
import dev.belljar.hunt.model.Evidence;
import dev.belljar.hunt.model.Experiment;
import dev.belljar.hunt.model.ForkRun;
import dev.belljar.hunt.model.state.FirstUse;
import dev.belljar.hunt.model.state.Probe;
import dev.belljar.hunt.model.state.StateChange;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Finds the state through which culprits reach their victim. That a culprit changes what the victim reads proves little. So the state is
 * set back before the victim runs, and counts only if the effect is then gone.
 */
final class StateSearch {

    private static final int MOST_TRIED_SINGLY = 8;
    private static final int MOST_NAMED = 3;
    private static final int MOST_CHANGES_KEPT = 20;

    private final Lab lab;
    private final Usage usage;
    private final Dependence dependence;
    private Cures cures;
    private List<String> state = List.of();
    private Evidence.Basis basis = Evidence.Basis.CHANGE;

    /** Whether each piece of the state is a cure by itself. Otherwise it takes all. */
    private boolean eachCures;

    private List<PartSearch.Found> parts = List.of();
    private Optional<FirstUseSearch.Found> firstUse = Optional.empty();

    private StateSearch(Lab lab, Usage usage, Dependence dependence, List<ForkRun> scans) {
        this.lab = lab;
        this.usage = usage;
        this.dependence = dependence;
        this.cures = new Cures(lab, dependence, new RankedChanges(usage, dependence, scans));
    }

    /**
     * Searches all but the fields of libraries. The dependences share their forks.
     *
     * @param knownStates the states that have carried other effects, which are tried first and to which the new ones are added
     */
    static List<StateSearch> run(Lab lab, Usage usage, List<Dependence> dependences, Set<List<String>> knownStates) {
        Map<Dependence, List<ForkRun>> scans = Batches.run(
                lab::runCheaply,
                dependences,
                each -> RankedChanges.experimentsFor(each, Probe.Scope.WITH_ANSWERS, true));
        List<StateSearch> searches = dependences.stream()
                .map(each -> new StateSearch(lab, usage, each, requireNonNull(scans.get(each))))
                .toList();
        List<StateSearch> reloading =
                searches.stream().filter(StateSearch::reloads).toList();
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
                        StateSearch::undoExperiments)
                .forEach(StateSearch::takeUndoRuns);
        for (StateSearch search : searches) {
            if (search.state.isEmpty()) {
                search.searchInNewJvms(knownStates);
                knownStates.add(search.state);
            }
            if (search.state.isEmpty()) {
                search.findLastingTables();
            }
            search.findParts();
            if (search.state.isEmpty()) {
                search.findFirstUse();
            }
        }
        return searches;
    }

    /** Returns a search among the fields of libraries too. Setting back all of a library's caches could break the victim by itself. */
    StateSearch inLibraries() {
        StateSearch search = new StateSearch(
                lab,
                usage,
                dependence,
                lab.runInNewJvms(RankedChanges.experimentsFor(dependence, Probe.Scope.LIBRARIES_TOO, false)));
        search.basis = Evidence.Basis.CHANGE_IN_LIBRARY;
        RankedChanges ranked = search.ranked();
        search.shrinkFrom(RankedChanges.fieldsOf(
                ranked.all().stream().filter(change -> ranked.isRead(change) && !ranked.isCleared(change))));
        search.findParts();
        return search;
    }

    Dependence dependence() {
        return dependence;
    }

    boolean reloads() {
        return ranked().reloads();
    }

    /** Runs experiments in the cheapest way that has shown the effect. */
    List<ForkRun> runAlike(List<Experiment> experiments) {
        return reloads() ? lab.runCheaply(experiments) : lab.runInNewJvms(experiments);
    }

    List<String> state() {
        return state;
    }

    /** Whether the state is that of the project, whose users are known. */
    boolean hasOwnState() {
        return !state.isEmpty() && ranked().scope() != Probe.Scope.LIBRARIES_TOO;
    }

    /** Returns the probe that has been seen to end the effect by setting the project's state back. */
    Optional<Probe> cure() {
        return firstUse.isPresent()
                ? firstUse.get().cure()
                : Optional.of(state)
                        .filter(any -> hasOwnState() && basis == Evidence.Basis.CHANGE)
                        .map(own -> cures.undoing(own).probe());
    }

    /** Returns the experiment in which the cure is tried on other tests, if there is a cure. */
    List<Experiment> cureFor(Dependence other) {
        return cure()
                .map(cure -> other.with()
                        .with(cure.undoing(cure.undone(), other.culprits().size())))
                .stream()
                .toList();
    }

    /** Returns the changes to the state that may be the harmful one, the likeliest first. */
    List<StateChange> changes() {
        return parts.stream()
                .flatMap(part -> part.candidates().stream())
                .limit(MOST_CHANGES_KEPT)
                .toList();
    }

    Optional<NetChanges> netChanges() {
        return ranked().net();
    }

    /** Returns the experiment that shows the lines, if there is a leaf that has any. */
    List<Experiment> experimentForLines() {
        return parts.stream()
                .limit(firstUse.filter(found -> found.read().isEmpty()).isPresent() ? 0 : 1)
                .flatMap(part -> part.focus().stream())
                .map(Probe.of(ranked().scope())::focusedOn)
                .map(probe ->
                        firstUse.map(found -> probe.readBy(found.initialiser())).orElse(probe))
                .map(dependence.with()::with)
                .toList();
    }

    Evidence evidence(Lines lines) {
        return new Evidence(
                basis,
                state,
                parts.stream().map(PartSearch.Found::shown).toList(),
                firstUse.map(FirstUseSearch.Found::initialiser).or(this::initialiserOfState),
                lines.written(),
                lines.read(),
                ranked().secrets(),
                Optional.empty());
    }

    private RankedChanges ranked() {
        return cures.ranked();
    }

    /** Returns the initialiser that has set the state up, if that is what it takes further culprits for. */
    private Optional<String> initialiserOfState() {
        return netChanges().stream()
                .filter(net -> dependence.takesSeveral(lab.orders()))
                .flatMap(net -> net.firstUses().stream())
                .filter(use -> use.written().stream().anyMatch(leaf -> state.contains(leaf.field())))
                .map(FirstUse::initialiser)
                .findFirst();
    }

    /** Pieces that have been needed together before are set back together, and then each alone. */
    private List<Experiment> undoExperimentsFor(List<String> known) {
        return state.isEmpty()
                        && RankedChanges.fieldsOf(ranked().all().stream()).containsAll(known)
                ? Stream.concat(Stream.of(known), known.stream().map(List::of))
                        .map(cures::undoing)
                        .toList()
                : List.of();
    }

    private void takeUndoRunsFor(List<String> known, List<ForkRun> runs) {
        if (!runs.isEmpty() && runs.stream().skip(1).allMatch(dependence::hasEffectIn) && cures.isCure(runs.get(0))) {
            state = known;
        }
    }

    /** Each likely piece alone. */
    private List<Experiment> undoExperiments() {
        boolean together = dependence.takesSeveral(lab.orders());
        return RankedChanges.fieldsOf(ranked().all().stream()
                        .filter(change -> ranked().isRead(change) && (together || !ranked().isCleared(change))))
                .stream()
                .limit(MOST_TRIED_SINGLY)
                .map(name -> cures.undoing(List.of(name)))
                .toList();
    }

    private void takeUndoRuns(List<ForkRun> runs) {
        state = runs.stream()
                .filter(cures::isCure)
                .map(run -> run.experiment().probe().undone().get(0).field())
                .limit(MOST_NAMED)
                .toList();
        eachCures = !state.isEmpty();
    }

    private void searchInNewJvms(Set<List<String>> knownStates) {
        if (!ranked().showsEffect()) {
            List<ForkRun> scans =
                    lab.runInNewJvms(RankedChanges.experimentsFor(dependence, Probe.Scope.WITH_ANSWERS, false));
            cures = new Cures(lab, dependence, new RankedChanges(usage, dependence, scans));
        }
        List<String> all = RankedChanges.fieldsOf(ranked().all().stream());
        // Where reloading has served, the likeliest has been tried.
        List<String> likeliest = all.stream().limit(reloads() ? 0 : 1).toList();
        Stream.concat(knownStates.stream().filter(all::containsAll), Stream.of(likeliest, all))
                .distinct()
                .takeWhile(fields -> state.isEmpty())
                .forEach(this::shrinkFrom);
        if (state.isEmpty() && dependence.takesSeveral(lab.orders())) {
            cures = new Cures(lab, dependence, ranked().ofLastCulprit(lab.orders()));
            shrinkFrom(RankedChanges.fieldsOf(ranked().all().stream()));
        }
    }

    /** Sets all the pieces back, and then fewer and fewer. Shrinking tries the last elements first. */
    private void shrinkFrom(List<String> names) {
        if (!names.isEmpty() && cures.isCure(names)) {
            List<String> likeliestLast = new ArrayList<>(names);
            Collections.reverse(likeliestLast);
            state = names.stream()
                    .filter(Set.copyOf(Shrinker.shrink(likeliestLast, cures::isCure))::contains)
                    .toList();
        }
    }

    /** No fork may set those back. */
    private void findLastingTables() {
        state = cures.answeringOtherwise(usage.lasting()).stream()
                .limit(MOST_NAMED)
                .toList();
        basis = state.isEmpty() ? basis : Evidence.Basis.OTHER_ANSWERS;
    }

    private void findParts() {
        parts = state.stream()
                .map(name -> PartSearch.run(
                        cures,
                        name,
                        state.stream()
                                .filter(other -> !eachCures && !other.equals(name))
                                .toList()))
                .toList();
    }

    private void findFirstUse() {
        firstUse = new FirstUseSearch(lab, dependence, ranked()).find();
        firstUse.ifPresent(found -> {
            basis = Evidence.Basis.FIRST_USE;
            parts = Stream.concat(found.read().stream(), found.kept().stream())
                    .map(PartSearch.Found::of)
                    .toList();
            state = Stream.concat(Stream.of(found.initialiser()), RankedChanges.fieldsOf(changes().stream()).stream())
                    .toList();
        });
    }
}
