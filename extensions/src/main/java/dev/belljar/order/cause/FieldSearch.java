package dev.belljar.order.cause;

import dev.belljar.order.knowledge.Laboratory;
import dev.belljar.order.knowledge.Lead;
import dev.belljar.order.model.Evidence;
import dev.belljar.order.model.Experiment;
import dev.belljar.order.model.Finding;
import dev.belljar.order.model.ForkRun;
import dev.belljar.order.model.Leaf;
import dev.belljar.order.model.LeafValue;
import dev.belljar.order.model.Probe;
import dev.belljar.order.model.StateChange;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the fields through which causes reach their victim. That a cause changes a field which the victim reads proves little. So the
 * field gets its earlier contents back before the victim runs, and counts only if the effect is then gone.
 */
final class FieldSearch {

    private static final int MOST_TRIED_SINGLY = 8;
    private static final int MOST_FIELDS_NAMED = 3;
    private static final int MOST_CHANGES_KEPT = 20;

    /** The pattern of the scans. The second run alone shows which values differ in each run anyway. */
    private static final String SCANS = "-+-";

    private final Laboratory laboratory;
    private final Question question;
    private Probe.Scope scope = Probe.Scope.PROJECT;
    private List<ForkRun> scans = List.of();
    private boolean reloads;
    private boolean fromInitialisation;
    private List<StateChange> candidates = List.of();
    private List<String> state = List.of();

    /** What the victim leaves when it runs alone. */
    private final Map<Leaf, LeafValue> leftAlone = new HashMap<>();

    private FieldSearch(Laboratory laboratory, Question question) {
        this.laboratory = laboratory;
        this.question = question;
    }

    /** Searches among the project's fields. The questions share their forks. */
    static List<FieldSearch> run(Laboratory laboratory, List<Question> questions) {
        List<FieldSearch> searches = questions.stream()
                .map(question -> new FieldSearch(laboratory, question))
                .toList();
        Batches.runCheaply(laboratory, searches, FieldSearch::scanExperiments).forEach(FieldSearch::takeScans);
        List<FieldSearch> reloading =
                searches.stream().filter(search -> search.reloads).toList();
        Batches.runCheaply(laboratory, reloading, FieldSearch::undoExperiments).forEach(FieldSearch::takeUndoRuns);
        for (FieldSearch search : searches) {
            if (search.state.isEmpty() && search.reloads) {
                search.searchForSeveral();
                tryForAll(search.state, reloading, laboratory);
            }
            if (search.state.isEmpty()) {
                search.searchInNewJvms();
            }
            if (search.state.isEmpty()) {
                search.compareInitialValues();
            }
        }
        return searches;
    }

    /** The fields that one question has needed together are likely to be those of the others. */
    private static void tryForAll(List<String> fields, List<FieldSearch> searches, Laboratory laboratory) {
        List<FieldSearch> open = searches.stream()
                .filter(search -> !fields.isEmpty()
                        && search.state.isEmpty()
                        && search.candidateFields().containsAll(fields))
                .toList();
        Batches.runCheaply(laboratory, open, search -> List.of(search.question.undoing(search.scope, fields)))
                .forEach((search, runs) ->
                        search.state = search.question.hasNoEffectIn(runs.get(0)) ? fields : List.of());
    }

    Question question() {
        return question;
    }

    /** Whether the effect shows with reloaded classes just as it does in JVMs of its own. */
    boolean reloads() {
        return reloads;
    }

    List<String> state() {
        return state;
    }

    /** Whether the state is that of the project, whose users are known. */
    boolean hasOwnState() {
        return !state.isEmpty() && scope == Probe.Scope.PROJECT;
    }

    /** Whether setting the project's state back has been seen to end the effect. */
    boolean canUndo() {
        return hasOwnState() && !fromInitialisation;
    }

    /** Returns the changes to the state that may be the harmful one, the likeliest first. */
    List<StateChange> changes() {
        Set<String> shown = new HashSet<>();
        return candidates.stream()
                .filter(change -> state.contains(change.leaf().field()))
                .filter(change -> shown.add(change.leaf().field()) || !isCleared(change))
                .limit(MOST_CHANGES_KEPT)
                .toList();
    }

    Optional<NetChanges> netChanges() {
        return scans.isEmpty() ? Optional.empty() : Optional.of(new NetChanges(question, scans.get(1)));
    }

    /** Turns to the fields of libraries if none of the project's carries the effect. That takes several slow forks. */
    void tryLibraries() {
        if (state.isEmpty()) {
            scope = Probe.Scope.LIBRARIES_TOO;
            scans = List.of();
            searchInNewJvms();
        }
    }

    /** Runs one more fork, for the lines. */
    Evidence evidence() {
        List<StateChange> changes =
                changes().stream().map(this::comparedWithAlone).toList();
        if (changes.isEmpty()) {
            return Evidence.NONE;
        }
        ForkRun run = laboratory.run(new Experiment(
                question.order(), Probe.of(scope).focusedOn(changes.get(0).leaf())));
        int position = run.lastPositionOf(question.victim());
        return new Evidence(
                state,
                changes,
                fromInitialisation,
                run.results().stream()
                        .limit(Math.max(0, position))
                        .flatMap(result -> result.trace().writtenAt().stream())
                        .reduce((first, last) -> last),
                position < 0
                        ? Optional.empty()
                        : run.results().get(position).trace().readAt());
    }

    private List<Experiment> scanExperiments() {
        return SCANS.chars()
                .mapToObj(sign -> new Experiment(question.experimentFor(sign).order(), Probe.of(scope)))
                .toList();
    }

    private void takeScans(List<ForkRun> runs) {
        boolean asExpected = question.isAnsweredAsExpected(SCANS, runs);
        reloads = asExpected && runs.stream().allMatch(ForkRun::reloaded);
        scans = asExpected ? runs : List.of();
        runs.get(0)
                .results()
                .forEach(result ->
                        result.trace().changes().forEach(change -> leftAlone.put(change.leaf(), change.after())));
        candidates = netChanges().stream()
                .flatMap(net -> net.all().stream())
                .sorted(Comparator.comparing((StateChange change) -> !isRead(change))
                        .thenComparing(this::isCleared)
                        .thenComparing(change -> laboratory
                                .leads()
                                .of(change)
                                .map(Lead::commonness)
                                .orElse(0))
                        .thenComparing(change -> change.leaf().path().length()))
                .toList();
    }

    private List<String> candidateFields() {
        return candidates.stream()
                .map(change -> change.leaf().field())
                .distinct()
                .toList();
    }

    /** Each likely field alone, and each likely part of an object that has changed in several places. */
    private List<Experiment> undoExperiments() {
        boolean together =
                laboratory.orders().splitIntoBlocks(question.causes()).size() > 1;
        List<Leaf> likely = candidates.stream()
                .filter(change -> isRead(change) && (together || !isCleared(change)))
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
                .map(question::undoing)
                .toList();
    }

    private void takeUndoRuns(List<ForkRun> runs) {
        List<Leaf> cures = runs.stream()
                .filter(question::hasNoEffectIn)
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

    /** Sets more and more of the likeliest fields back. The one with which the effect ends is needed, and the later ones are not. */
    private void searchForSeveral() {
        List<String> needed = new ArrayList<>();
        List<String> likely =
                candidateFields().stream().limit(2L * MOST_TRIED_SINGLY).toList();
        while (!likely.isEmpty()) {
            List<String> rest = likely;
            List<ForkRun> runs = laboratory.runCheaply(IntStream.rangeClosed(0, rest.size())
                    .mapToObj(count -> question.undoing(
                            scope,
                            Stream.concat(needed.stream(), rest.stream().limit(count))
                                    .toList()))
                    .toList());
            int count = IntStream.range(0, runs.size())
                    .filter(i -> question.hasNoEffectIn(runs.get(i)))
                    .findFirst()
                    .orElse(-1);
            if (count < 0) {
                return;
            }
            needed.addAll(0, rest.subList(Math.max(0, count - 1), count));
            likely = rest.subList(0, Math.max(0, count - 1));
        }
        state = needed;
    }

    /** Sets all fields back, and then fewer and fewer. */
    private void searchInNewJvms() {
        if (scans.isEmpty()) {
            takeScans(laboratory.runInNewJvms(scanExperiments()));
        }
        // Setting back all of a library's caches could break the victim by itself.
        List<String> fields = scope == Probe.Scope.PROJECT
                ? candidateFields()
                : candidates.stream()
                        .filter(change -> isRead(change) && !isCleared(change))
                        .map(change -> change.leaf().field())
                        .distinct()
                        .toList();
        if (!fields.isEmpty() && cures(fields)) {
            state = fields;
            shrinkState();
        }
    }

    /** Shrinking tries the last elements first. */
    private void shrinkState() {
        List<String> fields = new ArrayList<>(state);
        Collections.reverse(fields);
        Set<String> needed = Set.copyOf(DeltaDebugging.shrink(fields, this::cures));
        state = state.stream().filter(needed::contains).toList();
    }

    private boolean cures(List<String> fields) {
        return question.hasNoEffectIn(laboratory.run(question.undoing(scope, fields)));
    }

    /** A class that takes its values from its surroundings keeps those of the first test that uses it, and nothing can be undone. */
    private void compareInitialValues() {
        if (scans.isEmpty()) {
            return;
        }
        Map<String, LeafValue> again = NetChanges.initialValuesIn(scans.get(2).results());
        List<StateChange> unlike = new NetChanges(question, scans.get(1))
                .initialValuesUnlike(scans.get(0)).stream()
                        .filter(change -> isRead(change)
                                && change.before()
                                        .equals(again.get(change.leaf().field())))
                        .limit(MOST_FIELDS_NAMED)
                        .toList();
        if (!unlike.isEmpty()) {
            fromInitialisation = true;
            candidates = unlike;
            state = candidateFields();
        }
    }

    /** What the victim reads alone counts too: it may fail before it gets there, or only then read it. */
    private boolean isRead(StateChange change) {
        String field = change.leaf().field();
        return laboratory.usage().reads(question.victim(), field)
                || scans.stream()
                        .flatMap(scan -> scan.resultsOf(question.victim()).stream())
                        .anyMatch(result -> result.trace().reads().contains(field)
                                || result.trace().classReads().contains(field));
    }

    /** Whether the victim is known not to mind the value, because it has passed under it or makes the same itself. */
    private boolean isCleared(StateChange change) {
        if (question.kind() != Finding.Kind.POLLUTED) {
            return false;
        }
        return valueAlone(change.leaf())
                        .filter(value -> value.hash() == change.after().hash())
                        .isPresent()
                || laboratory
                        .leads()
                        .of(change)
                        .filter(lead -> lead.wasMetBy(question.victim()))
                        .isPresent();
    }

    /** A part of an object that is created on first use has no earlier value, but the victim alone shows the usual one. */
    private StateChange comparedWithAlone(StateChange change) {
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
