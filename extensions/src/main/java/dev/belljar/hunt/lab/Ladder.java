package dev.belljar.hunt.lab;

import dev.belljar.hunt.model.Experiment;
import dev.belljar.hunt.model.Finding;
import dev.belljar.hunt.model.Observation;
import dev.belljar.hunt.model.Variations;
import dev.belljar.hunt.model.tests.SelectedTest;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Takes each failure through the same stages: its smallest cause, the confirmation, the state and the lines, and further victims. It always
 * goes on with the lowest stage that any failure is at, so that no culprit waits for the details of another.
 */
final class Ladder {

    enum Depth {
        /** Names and confirms causes. */
        CULPRITS,
        FULL,
        /** No further step will come, so a test that has never passed is not going to. */
        LAST_CALL
    }

    private final Lab lab;
    private final Failures failures;
    private final List<Search> searches;
    private final Verdicts verdicts;
    private final Intake intake;

    private final Set<List<Object>> rerun = new HashSet<>();

    Ladder(Lab lab, List<Search> searches) {
        this.lab = lab;
        this.failures = lab.failures();
        this.searches = searches;
        this.verdicts = new Verdicts(lab, searches);
        this.intake = new Intake(lab, searches, verdicts);
    }

    void climb(Depth depth, Runnable listener) {
        while (rerunWithoutBlamedVariations()
                || takeProposals()
                || intake.advance(depth == Depth.LAST_CALL)
                || advance(Diagnosis.Stage.NARROWED, this::confirm)
                || (depth != Depth.CULPRITS && explain())) {
            listener.run();
        }
    }

    /** Makes unconfirmed findings of what the searches have proposed, which takes no run. */
    boolean takeProposals() {
        boolean any = !failures.proposals.isEmpty();
        failures.proposals.forEach(proposal -> verdicts.suspect(proposal.dependence(), proposal.cases()));
        failures.proposals.clear();
        return any;
    }

    List<Finding> findings() {
        return verdicts.findings();
    }

    Stream<String> notes() {
        return verdicts.notes();
    }

    Stream<String> left() {
        return Stream.concat(
                failures.unexplained(lab.history()).stream()
                        .flatMap(each -> each.victims().stream())
                        .map(test -> "why " + test + " failed"),
                failures.diagnoses.stream()
                        .filter(each -> each.stage != Diagnosis.Stage.FINISHED)
                        .map(each -> each.stage.next + each.dependence.victim().name()));
    }

    private boolean explain() {
        return describe()
                || advance(Diagnosis.Stage.DESCRIBED, this::establish)
                || advance(failures.withMostVictimsFirst(), Diagnosis.Stage.ESTABLISHED, this::findFurther)
                || addWaitingVictims()
                || judgeGivenUp();
    }

    private boolean advance(Diagnosis.Stage from, Consumer<Diagnosis> work) {
        return advance(failures.diagnoses.stream(), from, work);
    }

    private static boolean advance(Stream<Diagnosis> inTurn, Diagnosis.Stage from, Consumer<Diagnosis> work) {
        Optional<Diagnosis> next = inTurn.filter(each -> each.stage == from).findFirst();
        next.ifPresent(work);
        return next.isPresent();
    }

    private List<Diagnosis> at(Diagnosis.Stage stage) {
        return failures.diagnoses.stream().filter(each -> each.stage == stage).toList();
    }

    private void confirm(Diagnosis diagnosis) {
        if (holds(diagnosis, Confirmation.FIRST_ODDS)) {
            diagnosis.stage = Diagnosis.Stage.CONFIRMED;
        }
    }

    private boolean holds(Diagnosis diagnosis, double odds) {
        boolean confirmed = verdicts.confirm(diagnosis, odds);
        if (!confirmed) {
            diagnosis.origin.ifPresent(intake::giveUp);
        }
        return confirmed;
    }

    private boolean describe() {
        List<Diagnosis> confirmed = at(Diagnosis.Stage.CONFIRMED);
        if (confirmed.isEmpty()) {
            return false;
        }
        searches.forEach(search -> search.describe(confirmed));
        confirmed.forEach(each -> each.stage = Diagnosis.Stage.DESCRIBED);
        return true;
    }

    /** Without a cure to show for it, a coincidence is likelier. */
    private void establish(Diagnosis diagnosis) {
        if (!holds(diagnosis, diagnosis.cure.isPresent() ? Confirmation.FIRST_ODDS : Confirmation.FULL_ODDS)) {
            return;
        }
        verdicts.establish(diagnosis);
        diagnosis.stage = Diagnosis.Stage.ESTABLISHED;
        // A test that fails alone may have a second reason to fail.
        diagnosis
                .origin
                .filter(failure -> !diagnosis.dependence.makesPass() && !failures.isExplained(failure))
                .ifPresent(failures::close);
    }

    private void findFurther(Diagnosis diagnosis) {
        if (!lab.focus().isNarrow()) {
            searches.forEach(search -> search.findFurther(diagnosis));
        }
        diagnosis.stage = Diagnosis.Stage.FINISHED;
    }

    private boolean addWaitingVictims() {
        Optional<Diagnosis> next = at(Diagnosis.Stage.FINISHED).stream()
                .filter(each -> !each.waiting.isEmpty())
                .findFirst();
        next.ifPresent(diagnosis -> {
            diagnosis.addVictimsAmong(List.of());
            diagnosis.waiting.clear();
        });
        return next.isPresent();
    }

    /** A test that fails with one variation may also fail with another of the same run. */
    private boolean rerunWithoutBlamedVariations() {
        Map<Variations, List<SelectedTest>> testsByRest = new LinkedHashMap<>();
        for (Observation failure : failures.takePartlyExplained()) {
            SelectedTest test = failure.test();
            Variations given = failure.experiment().variations();
            Variations rest = failures.established.stream()
                    .filter(finding -> finding.hasVictim(test)
                            && finding.example().culprits().isEmpty())
                    .map(finding -> finding.example().failsWith())
                    .reduce(given, Variations::withoutNamesOf);
            if (!rest.isEmpty() && !rest.equals(given) && !failures.isSettled(test) && rerun.add(List.of(test, rest))) {
                testsByRest.computeIfAbsent(rest, key -> new ArrayList<>()).add(test);
            }
        }

        testsByRest.forEach((rest, tests) -> lab.provoke(List.of(lab.rehashed(
                        Experiment.plain(lab.orders().arrange(tests)).with(rest))))
                .forEach(failures::putFirst));
        return !testsByRest.isEmpty();
    }

    private boolean judgeGivenUp() {
        if (failures.givenUp.isEmpty()) {
            return false;
        }
        verdicts.judgeGivenUp();
        return true;
    }
}
