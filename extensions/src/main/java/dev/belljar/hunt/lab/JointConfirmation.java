package dev.belljar.hunt.lab;

import dev.belljar.hunt.model.Counts;
import dev.belljar.hunt.model.TestResult;
import dev.belljar.hunt.model.Variation;
import dev.belljar.hunt.model.tests.SelectedTest;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Confirms {@linkplain Dependence#isProvoked provoked} failures that need no other test. Each has to come once in a JVM of its own, as its replay will. After that all victims run
 * in the same JVMs, each with its own variation or all with their controls. Such a victim may also fail by itself, so a few failures with the control
 * refute nothing, and only make the confirmation take longer.
 */
final class JointConfirmation {

    private static final int TRIES_ALONE = 2;
    private static final int MOST_RUNS = 40;

    private JointConfirmation() {}

    static boolean suits(Dependence dependence) {
        return dependence.isProvoked() && dependence.culprits().isEmpty();
    }

    /** Returns the final counts. The first call works them out for all diagnoses that wait. */
    static Counts count(Diagnosis diagnosis, Lab lab) {
        if (diagnosis.jointCounts.isEmpty()) {
            countAll(
                    lab.failures().diagnoses.stream()
                            .filter(each -> suits(each.dependence) && each.jointCounts.isEmpty())
                            .toList(),
                    lab);
        }
        return diagnosis.jointCounts.orElseThrow();
    }

    private static void countAll(List<Diagnosis> waiting, Lab lab) {
        lab.progress("confirming the cause of "
                + lab.names()
                        .firstAndCount(waiting.stream()
                                .map(each -> each.dependence.victim().name())
                                .toList()));
        List<Diagnosis> open = new ArrayList<>();
        for (Diagnosis each : waiting) {
            if (each.dependence.comesWithin(TRIES_ALONE, lab)) {
                open.add(each);
            }
            each.jointCounts = Optional.of(Confirmation.countsOf(each.dependence, lab));
        }
        for (int number = 1; number <= MOST_RUNS && !open.isEmpty(); number++) {
            boolean withCause = Confirmation.hasCause(number);
            Map<SelectedTest, Variation> variations = new LinkedHashMap<>();
            open.forEach(each -> variations.put(
                    each.dependence.victim(),
                    each.dependence
                            .experimentFor(withCause ? '+' : '-')
                            .variations()
                            .all()
                            .get(0)));
            Map<SelectedTest, TestResult> results = lab.runEachWithItsOwn(variations);
            for (Diagnosis each : open) {
                TestResult result = results.get(each.dependence.victim());
                each.jointCounts =
                        each.jointCounts.map(counts -> counts.plus(withCause, result != null && result.failed()));
            }
            open.removeIf(each -> isClear(each.jointCounts.orElseThrow()));
        }
    }

    private static boolean isClear(Counts counts) {
        boolean mostlyFailsAnyway = counts.without() >= 4 && 2 * counts.without() > counts.runsWithout();
        return mostlyFailsAnyway
                || Confirmation.comesTooSeldom(counts)
                || Confirmation.makesLikelier(counts, Confirmation.FULL_ODDS);
    }
}
