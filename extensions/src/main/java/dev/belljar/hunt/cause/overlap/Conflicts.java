package dev.belljar.hunt.cause.overlap;

import dev.belljar.hunt.lab.Dependence;
import dev.belljar.hunt.lab.Diagnosis;
import dev.belljar.hunt.lab.Lab;
import dev.belljar.hunt.lab.Shrinker;
import dev.belljar.hunt.model.Batches;
import dev.belljar.hunt.model.Experiment;
import dev.belljar.hunt.model.Finding;
import dev.belljar.hunt.model.Variations;
import dev.belljar.hunt.model.state.Meanwhile;
import dev.belljar.hunt.model.tests.SelectedTest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Takes a failure during a hold down to two tests and the state that they share, and leaves the confirmation to the ladder. */
final class Conflicts {

    private static final int MOST_STATE_COMPARED = 8;
    private static final int REPEATS_OF_OTHER_HOLD = 3;

    private record Trial(Hold hold, Meanwhile.Held moment, boolean fails) {}

    private final Lab lab;
    private final List<SharedState> shared;
    private final Map<Dependence, Conflict> known = new LinkedHashMap<>();

    /** The tests that have failed in a control, where nothing ran beside them, or whose conflict was not confirmed. */
    private final Set<SelectedTest> unsteady = new LinkedHashSet<>();

    Conflicts(Lab lab, List<SharedState> shared) {
        this.lab = lab;
        this.shared = shared;
    }

    /** Whether a failure of one beside the other would tell something new. */
    boolean areOpen(SelectedTest one, SelectedTest other) {
        return !unsteady.contains(one)
                && !unsteady.contains(other)
                && known.values().stream().noneMatch(conflict -> conflict.separates(one, other));
    }

    Set<SelectedTest> unsteady() {
        return unsteady;
    }

    /** Returns whether the victim's failure has led to a new conflict. */
    boolean examine(Hold hold, List<SelectedTest> others, SelectedTest victim) {
        Optional<SelectedTest> culprit = victim.equals(hold.test())
                ? culpritAmong(
                        others.stream().filter(other -> areOpen(victim, other)).toList(), hold)
                : Optional.of(hold.test()).filter(held -> areOpen(held, victim));
        return culprit.filter(each -> isEffectOfOverlap(dependenceOf(hold, each, victim)))
                .map(each -> propose(earliestOf(hold, each, victim)))
                .isPresent();
    }

    void describe(Diagnosis diagnosis, ParallelRules rules) {
        Optional.ofNullable(known.get(diagnosis.dependence()))
                .ifPresent(conflict -> diagnosis.describe(
                        conflict.toEvidence(lab.names(), rules),
                        List.of(conflict.culprit().name()),
                        false,
                        Optional.empty()));
    }

    void refuted(Dependence dependence) {
        if (known.remove(dependence) != null) {
            unsteady.add(dependence.victim());
        }
    }

    private Optional<SelectedTest> culpritAmong(List<SelectedTest> others, Hold hold) {
        if (others.size() < 2 || breaks(others.subList(0, 1), hold)) {
            return others.stream().findFirst();
        }
        if (!breaks(others, hold)) {
            return Optional.empty();
        }
        List<SelectedTest> likeliestLast = new ArrayList<>(others);
        Collections.reverse(likeliestLast);
        return Shrinker.shrink(likeliestLast, some -> breaks(some, hold)).stream()
                .findFirst();
    }

    private boolean breaks(List<SelectedTest> others, Hold hold) {
        List<SelectedTest> order = lab.orders()
                .arrange(Stream.concat(others.stream(), Stream.of(hold.test())).toList());
        return lab.run(hold.in(order)).failedTests().contains(hold.test());
    }

    /** If the victim also fails after the culprit has ended, no lock would help it. */
    private boolean isEffectOfOverlap(Dependence claim) {
        if (!claim.comesWithin(1, lab)) {
            return false;
        }
        if (!claim.hasNoEffectIn(lab.run(claim.without()))) {
            unsteady.add(claim.victim());
            return false;
        }
        return true;
    }

    /** By the time of one hold, the test may have changed other state too. The harm begins with the earliest hold that shows it. */
    private Conflict earliestOf(Hold failing, SelectedTest culprit, SelectedTest victim) {
        List<SelectedTest> order = orderOf(culprit, victim);
        SelectedTest held = failing.test();
        SelectedTest other = held.equals(victim) ? culprit : victim;
        Stream<Hold> ofOtherState = shared.stream()
                .filter(state ->
                        state.writers.contains(held) && (state.users.contains(other) || state.hasUnseenReaders))
                .limit(MOST_STATE_COMPARED)
                .map(state -> new Hold(held, state, 1));
        List<Trial> trials = new ArrayList<>(
                tryAll(Stream.concat(Stream.of(failing, failing.after(0)), ofOtherState), order, victim));
        // A test may fill some state bit by bit, and mind the other only when it has finished.
        List<Hold> harmless = trials.stream()
                .filter(each -> !each.fails && !each.hold.state().equals(failing.state()))
                .map(Trial::hold)
                .toList();
        trials.addAll(tryAll(Hold.lastOf(harmless, lab).values().stream(), order, victim));
        // The moment after one change may be the one before the first use of other state.
        return trials.stream()
                .filter(Trial::fails)
                .sorted(Comparator.<Trial>comparingInt(each -> each.moment.usesBefore())
                        .thenComparing(each -> each.hold.change() == 0))
                .filter(each -> each.hold.equals(failing) || failsAgain(each.hold.in(order), victim))
                .findFirst()
                .map(each -> new Conflict(culprit, victim, each.hold, each.moment.at()))
                .orElse(new Conflict(culprit, victim, failing, Optional.empty()));
    }

    /** A test that is held inside a monitor goes on while the other is still running, and the two then clash only by luck. */
    private boolean failsAgain(Experiment experiment, SelectedTest victim) {
        return lab.runCheaply(Collections.nCopies(REPEATS_OF_OTHER_HOLD, experiment)).stream()
                .allMatch(run -> run.failedTests().contains(victim));
    }

    /** Returns those in which the test was held. */
    private List<Trial> tryAll(Stream<Hold> wanted, List<SelectedTest> order, SelectedTest victim) {
        List<Trial> trials = new ArrayList<>();
        Batches.run(lab::runCheaply, wanted.toList(), hold -> List.of(hold.in(order)))
                .forEach((hold, runs) -> HoldVariation.heldIn(runs.get(0))
                        .ifPresent(moment -> trials.add(new Trial(
                                hold, moment, runs.get(0).failedTests().contains(victim)))));
        return trials;
    }

    private Dependence propose(Conflict conflict) {
        Dependence dependence = dependenceOf(conflict.hold(), conflict.culprit(), conflict.victim());
        known.put(dependence, conflict);
        Finding.Case seen = dependence.toCase(
                List.of(conflict.culprit().name()), List.of(lab.run(lab.rehashed(dependence.with()))));
        lab.failures().propose(dependence, List.of(seen.with(dependence.variations(), Variations.NONE)));
        return dependence;
    }

    private Dependence dependenceOf(Hold hold, SelectedTest culprit, SelectedTest victim) {
        Experiment with = hold.in(orderOf(culprit, victim));
        return new Dependence(
                victim,
                false,
                List.of(culprit),
                with,
                with.with(with.variations().controls()),
                Optional.empty());
    }

    /** The culprit comes first, unless it is in a class that is nested in the victim's. */
    private List<SelectedTest> orderOf(SelectedTest culprit, SelectedTest victim) {
        return lab.orders().arrange(List.of(culprit, victim));
    }
}
