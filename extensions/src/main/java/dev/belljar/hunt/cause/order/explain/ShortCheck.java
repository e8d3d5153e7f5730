package dev.belljar.hunt.cause.order.explain;

import static java.util.Objects.requireNonNull;

import dev.belljar.hunt.lab.Dependence;
import dev.belljar.hunt.lab.GrowingFinding;
import dev.belljar.hunt.lab.Lab;
import dev.belljar.hunt.model.Batches;
import dev.belljar.hunt.model.Experiment;
import dev.belljar.hunt.model.ForkRun;
import dev.belljar.hunt.model.tests.SelectedTest;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Adds further cases to a confirmed finding. Its state is known, so a few runs do, and with reloaded classes where those have served. */
final class ShortCheck {

    private static final String PATTERN = "-+";

    /** For a victim that may well fail by chance. It has no period, so that no test which fails every second time can follow it. */
    private static final String LONG_PATTERN = "-++-+--+";

    private final Lab lab;
    private final GrowingFinding finding;
    private final StateSearch known;

    ShortCheck(Lab lab, GrowingFinding finding, StateSearch known) {
        this.lab = lab;
        this.finding = finding;
        this.known = known;
    }

    /** Returns a scan for each dependence whose culprits have the effect. */
    Map<Dependence, ForkRun> scan(List<Dependence> dependences) {
        Map<Dependence, ForkRun> scans = new LinkedHashMap<>();
        Batches.run(
                        known::runAlike,
                        dependences,
                        dependence ->
                                List.of(Experiment.scanning(dependence.with().order())))
                .forEach((dependence, runs) -> {
                    if (dependence.hasEffectIn(runs.get(0))) {
                        scans.put(dependence, runs.get(0));
                    }
                });
        return scans;
    }

    /** Adds those whose effect comes again in plain forks, and is gone when the state has been set back. */
    void confirm(Map<Dependence, ForkRun> scans, Predicate<SelectedTest> isDoubtful) {
        List<Dependence> throughField = new ArrayList<>();
        Batches.run(known::runAlike, scans.keySet(), known::cureFor).forEach((dependence, runs) -> {
            if (runs.stream().allMatch(dependence::hasNoEffectIn)) {
                throughField.add(dependence);
            }
        });

        // A victim that the finding has already is known to end otherwise without a culprit.
        Set<Dependence> ofKnownVictims = throughField.stream()
                .filter(each -> finding.hasVictim(each.victim()))
                .collect(Collectors.toSet());
        Function<Dependence, String> patternOf = dependence -> isDoubtful.test(dependence.victim())
                ? LONG_PATTERN
                : ofKnownVictims.contains(dependence) && !dependence.makesPass() ? "+" : PATTERN;
        Batches.run(
                        known::runAlike,
                        throughField,
                        dependence -> patternOf
                                .apply(dependence)
                                .chars()
                                .mapToObj(dependence::experimentFor)
                                .toList())
                .forEach((dependence, runs) -> {
                    if (dependence.isBorneOut(patternOf.apply(dependence), runs)) {
                        NetChanges changes = new NetChanges(dependence, requireNonNull(scans.get(dependence)));
                        finding.add(dependence.toCase(
                                CulpritNames.fromScan(dependence, changes, known.changes(), lab.orders()), runs));
                    }
                });
    }
}
