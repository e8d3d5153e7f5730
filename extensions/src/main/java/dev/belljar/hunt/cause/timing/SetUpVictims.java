package dev.belljar.hunt.cause.timing;

import dev.belljar.hunt.lab.Dependence;
import dev.belljar.hunt.lab.Diagnosis;
import dev.belljar.hunt.lab.Lab;
import dev.belljar.hunt.lab.Pace;
import dev.belljar.hunt.model.ForkRun;
import dev.belljar.hunt.model.Variations;
import dev.belljar.hunt.model.tests.SelectedTest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** A pause in the set-up of a class hits whichever test runs first. So the other tests of a victim's class each get to be the first. */
final class SetUpVictims {

    /** It has no period, so that no test which fails every second time can follow it. */
    private static final List<String> PATTERN = List.of("+", "-", "-", "+");

    private static final int MOST_IN_JVM = 16;

    private final Lab lab;
    private final Pace.Allowance allowance;
    private final List<SelectedTest> untried = new ArrayList<>();

    SetUpVictims(Lab lab, Pace.Allowance allowance) {
        this.lab = lab;
        this.allowance = allowance;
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
        for (int from = 0; from < claims.size(); from += MOST_IN_JVM) {
            List<Dependence> some = claims.subList(from, Math.min(claims.size(), from + MOST_IN_JVM));
            if (allowance.exceeds(Duration.ZERO)) {
                lab.progress("the other tests that share the set-up of " + lab.listed(List.of(known.victim())));
                borneOutAmong(some)
                        .forEach((claim, run) -> diagnosis
                                .finding()
                                .add(claim.toCase(List.of(), List.of(run)).with(claim.variations(), Variations.NONE)));
            } else {
                some.forEach(claim -> untried.add(claim.victim()));
            }
        }
    }

    /** Returns each with its last run. The cause is confirmed already, so a few runs do. */
    private Map<Dependence, ForkRun> borneOutAmong(List<Dependence> claims) {
        Map<Dependence, ForkRun> borneOut = new LinkedHashMap<>();
        List<Dependence> left = claims;
        for (String sign : PATTERN) {
            List<ForkRun> runs = lab.runCheaply(left.stream()
                    .map(claim -> claim.experimentFor(sign.charAt(0)))
                    .toList());
            borneOut.clear();
            for (int i = 0; i < left.size(); i++) {
                if (left.get(i).isBorneOut(sign, List.of(runs.get(i)))) {
                    borneOut.put(left.get(i), runs.get(i));
                }
            }
            left = List.copyOf(borneOut.keySet());
        }
        return borneOut;
    }
}
