package dev.belljar.hunt.lab;

import dev.belljar.hunt.model.Experiment;
import dev.belljar.hunt.model.ForkRun;
import dev.belljar.hunt.model.Observation;
import dev.belljar.hunt.model.TestResult;
import dev.belljar.hunt.model.state.Probe;
import dev.belljar.hunt.model.tests.SelectedTest;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** The lowest stage of the {@link Ladder}, which gives each open failure a diagnosis of its own, or lets it wait for that of another. */
final class Intake {

    /** With so many diagnoses under way, further hints wait. Most of them turn out to have one of those causes. */
    private static final int BUSY = 3;

    private static final int SHORT_HINT = 10;
    private static final int TRIES_OF_A_SHORT_HINT = 3;

    private final Lab lab;
    private final History history;
    private final Failures failures;
    private final List<Search> searches;
    private final Verdicts verdicts;
    private final Set<SelectedTest> triedAlone = new HashSet<>();

    Intake(Lab lab, List<Search> searches, Verdicts verdicts) {
        this.lab = lab;
        this.history = lab.history();
        this.failures = lab.failures();
        this.searches = searches;
        this.verdicts = verdicts;
    }

    /** Does one thing, and returns whether there was anything to do. */
    boolean advance(boolean lastCall) {

        List<Observation> due = failures.open().stream()
                .filter(failure -> isDue(failure.test(), lastCall)
                        && (lastCall || searches.stream().noneMatch(search -> search.postpones(failure))))
                .toList();
        if (tryAlone(due) || failures.withMostVictimsFirst().anyMatch(diagnosis -> gather(diagnosis, due))) {
            return true;
        }
        boolean isBusy = failures.diagnoses.stream()
                        .filter(each -> each.stage != Diagnosis.Stage.FINISHED)
                        .count()
                >= BUSY;
        // The order with the most failures is likely to hold the most harmful cause.
        IdentityHashMap<ForkRun, Integer> counts = new IdentityHashMap<>();
        due.stream()
                .filter(failure -> failure.experiment().variations().isEmpty())
                .forEach(failure -> counts.merge(failure.run(), 1, Integer::sum));
        Optional<Observation> next = due.stream()
                .filter(failure -> !(isBusy && failure.run().reloaded()))
                .min(Comparator.<Observation, Boolean>comparing(
                                failure -> failure.run().reloaded())
                        .thenComparing(failure -> -counts.getOrDefault(failure.run(), 0)));
        next.ifPresent(failure -> {
            if (failure.run().reloaded()) {
                runAgainInNewJvm(failure.run());
            } else {
                narrow(failure, lastCall);
            }
        });
        return next.isPresent();
    }

    /** A test that is known to fail alone has finding enough, if no second reason can be shown. */
    void giveUp(Observation failure) {
        if (failures.isSettled(failure.test())) {
            failures.close(failure);
        } else {
            failures.givenUp.add(failure.test());
        }
    }

    /** A test that fails alone and has never passed may yet. */
    private boolean isDue(SelectedTest test, boolean lastCall) {
        return !failures.givenUp.contains(test)
                && failures.diagnoses.stream().noneMatch(diagnosis -> diagnosis.waiting.contains(test))
                && (lastCall
                        || history.passOf(test).isPresent()
                        || aloneOrHintOf(test).filter(TestResult::failed).isEmpty());
    }

    private Optional<TestResult> aloneOrHintOf(SelectedTest test) {
        return history.aloneResultOf(test).or(() -> history.aloneHintOf(test));
    }

    /** The tests that have never passed may be many, so they share a fork. */
    private boolean tryAlone(List<Observation> due) {
        List<Experiment> alone = due.stream()
                .map(Observation::test)
                .filter(test ->
                        history.passOf(test).isEmpty() && aloneOrHintOf(test).isEmpty() && triedAlone.add(test))
                .map(test -> Experiment.plain(lab.orders().blockOf(test)))
                .distinct()
                .toList();
        return !lab.runCheaply(alone).isEmpty();
    }

    private boolean gather(Diagnosis diagnosis, List<Observation> due) {
        return diagnosis.gather(due.stream()
                .filter(failure -> !failures.isSettled(failure.test()) && diagnosis.fits(failure))
                .map(Observation::test)
                .distinct()
                .toList());
    }

    /** A single test that has also passed when reloaded may have lost a race, and gets further runs where those are short. */
    private void runAgainInNewJvm(ForkRun hint) {
        failures.closeAllOf(hint);
        List<SelectedTest> unseen = new ArrayList<>(hint.failedTests());
        int tries = unseen.size() == 1 && hint.results().size() <= SHORT_HINT ? TRIES_OF_A_SHORT_HINT : 1;
        do {
            ForkRun run = lab.run(hint.experiment().with(Probe.NONE));
            failures.collect(run);
            unseen.removeAll(run.failedTests());
        } while (--tries > 0 && unseen.stream().anyMatch(history::hasPassedReloaded));
        unseen.forEach(lab::neverReload);
    }

    private void narrow(Observation failure, boolean lastCall) {
        SelectedTest victim = failure.test();
        if (failsLikeItsNeighbour(failure)) {
            giveUp(failure);
            return;
        }
        lab.progress("looking into " + lab.names().ofTest(victim.name()));
        Optional<TestResult> failureAlone = lab.resultAlone(victim).filter(TestResult::failed);
        if (!isDue(victim, lastCall)) {
            return;
        }
        causeOf(failure, failureAlone)
                .ifPresentOrElse(
                        dependence -> failures.diagnoses.stream()
                                .filter(each -> each.stage != Diagnosis.Stage.FINISHED
                                        && each.dependence.hasSameCauseAs(dependence))
                                .findFirst()
                                .ifPresentOrElse(
                                        same -> same.waiting.add(victim),
                                        () -> verdicts.suspect(dependence).origin = Optional.of(failure)),
                        () -> giveUp(failure));
    }

    /** Once one test of a class fails in a JVM of its own, it is enough for the others that never pass to fail alike when reloaded. */
    private boolean failsLikeItsNeighbour(Observation failure) {
        SelectedTest test = failure.test();
        return history.passOf(test).isEmpty()
                && history.aloneHintOf(test)
                        .filter(hint -> hint.failed()
                                && hint.message().equals(failure.result().message()))
                        .isPresent()
                && lab.orders().normal().stream()
                        .anyMatch(other -> other.sharesClassWith(test)
                                && history.passOf(other).isEmpty()
                                && history.aloneResultOf(other)
                                        .filter(TestResult::failed)
                                        .isPresent());
    }

    private Optional<Dependence> causeOf(Observation failure, Optional<TestResult> failureAlone) {
        SelectedTest victim = failure.test();
        if (history.isUnsteadyAlone(victim)) {
            return Optional.empty();
        }
        if (failureAlone.isEmpty()) {
            return narrowing(victim, false, List.of()).find(failure);
        }
        // For a test that fails alone, the first question is what has made it pass.
        Supplier<Optional<Dependence>> help =
                () -> history.passOf(victim).flatMap(narrowing(victim, true, List.of())::find);
        if (!failures.isSettled(victim)) {
            return help.get();
        }
        if (!failure.experiment().variations().isEmpty()) {
            return help.get()
                    .flatMap(setUp -> narrowing(victim, false, setUp.culprits()).find(failure));
        }
        return failure.result().failsLike(failureAlone.get().message())
                ? Optional.empty()
                : narrowing(victim, false, List.of()).find(failure);
    }

    private Narrowing narrowing(SelectedTest victim, boolean makesPass, List<SelectedTest> setUp) {
        return new Narrowing(lab, searches, victim, makesPass, setUp);
    }
}
