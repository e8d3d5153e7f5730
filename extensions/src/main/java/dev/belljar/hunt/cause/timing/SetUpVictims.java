package dev.belljar.hunt.cause.timing;

import static java.util.Objects.requireNonNull;

import dev.belljar.hunt.lab.Dependence;
import dev.belljar.hunt.lab.Diagnosis;
import dev.belljar.hunt.lab.GrowingFinding;
import dev.belljar.hunt.lab.Lab;
import dev.belljar.hunt.lab.Pace;
import dev.belljar.hunt.model.Batches;
import dev.belljar.hunt.model.ForkRun;
import dev.belljar.hunt.model.Variations;
import dev.belljar.hunt.model.tests.SelectedTest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** A pause in the set-up of a class hits whichever test runs first. So the other tests of a victim's class each get to be the first. */
final class SetUpVictims {

    private static final int MOST_AT_ONCE = 10;

    private final Lab lab;
    private final Pace.Allowance allowance;
    private final Set<SelectedTest> found = new HashSet<>();
    private final List<SelectedTest> untried = new ArrayList<>();

    SetUpVictims(Lab lab, Pace.Allowance allowance) {
        this.lab = lab;
        this.allowance = allowance;
    }

    boolean contains(SelectedTest test) {
        return found.contains(test);
    }

    /** Returns the tests for which no time was left. */
    List<SelectedTest> untried() {
        return untried;
    }

    /** Adds those of the open tests to the finding that its pause breaks too. */
    void addTo(Diagnosis diagnosis, Predicate<SelectedTest> isOpen) {
        Dependence known = diagnosis.dependence();
        if (PauseVariation.in(known.variations()).stream()
                .noneMatch(each -> each.pause().point().inSetUp())) {
            return;
        }
        List<Dependence> claims = lab.orders().normal().stream()
                .filter(test -> test.className().equals(known.victim().className())
                        && isOpen.test(test)
                        && !diagnosis.finding().hasVictim(test)
                        && !lab.history().isUnsteady(test)
                        && lab.orders().blockOf(test).get(0).equals(test))
                .flatMap(test -> known.about(test, lab).stream())
                .toList();
        for (int from = 0; from < claims.size(); from += MOST_AT_ONCE) {
            List<Dependence> some = claims.subList(from, Math.min(claims.size(), from + MOST_AT_ONCE));
            if (allowance.exceeds(Duration.ZERO)) {
                lab.progress("the other tests that share the set-up of " + lab.listed(List.of(known.victim())));
                check(some, diagnosis.finding());
            } else {
                some.forEach(claim -> untried.add(claim.victim()));
            }
        }
    }

    /** The cause is confirmed already, so two runs do for a test that fails as the known victim does, and four for any other. */
    private void check(List<Dependence> claims, GrowingFinding finding) {
        String known = finding.example().failure();
        Map<Dependence, ForkRun> failing = borneOut(claims, '+');
        Set<Dependence> victims = borneOut(failing.keySet(), '-').keySet();
        List<Dependence> unlike = victims.stream()
                .filter(claim -> requireNonNull(failing.get(claim)).resultsOf(claim.victim()).stream()
                        .noneMatch(result -> result.failsLike(known)))
                .toList();
        Set<Dependence> again = borneOut(borneOut(unlike, '-').keySet(), '+').keySet();
        failing.forEach((claim, run) -> {
            if (victims.contains(claim) && (!unlike.contains(claim) || again.contains(claim))) {
                found.add(claim.victim());
                finding.add(claim.toCase(List.of(), List.of(run)).with(claim.variations(), Variations.NONE));
            }
        });
    }

    /** Runs each once, with its pause for {@code +} and with a pause of no length for {@code -}. */
    private Map<Dependence, ForkRun> borneOut(Collection<Dependence> claims, char sign) {
        Map<Dependence, ForkRun> borneOut = new LinkedHashMap<>();
        Batches.run(lab::runCheaply, claims, claim -> List.of(claim.experimentFor(sign)))
                .forEach((claim, runs) -> {
                    if (claim.isBorneOut(String.valueOf(sign), runs)) {
                        borneOut.put(claim, runs.get(0));
                    }
                });
        return borneOut;
    }
}
