package dev.belljar.hunt.cause.order.explain;

import static java.util.Objects.requireNonNull;

import dev.belljar.hunt.cause.order.usage.Usage;
import dev.belljar.hunt.lab.Dependence;
import dev.belljar.hunt.lab.Diagnosis;
import dev.belljar.hunt.lab.GrowingFinding;
import dev.belljar.hunt.lab.Lab;
import dev.belljar.hunt.model.Evidence;
import dev.belljar.hunt.model.Finding;
import dev.belljar.hunt.model.ForkRun;
import dev.belljar.hunt.model.tests.SelectedTest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Explains confirmed dependences on other tests by shared state, and finds the other tests that take part through the same state. */
public final class Explanations {

    private final Lab lab;
    private final Usage usage;
    private final Repeats repeats;
    private final Map<Diagnosis, StateSearch> searches = new LinkedHashMap<>();
    private final List<FurtherCulprits> culpritSearches = new ArrayList<>();
    private final Set<List<String>> knownStates = new LinkedHashSet<>();

    public Explanations(Lab lab, Usage usage) {
        this.lab = lab;
        this.usage = usage;
        this.repeats = new Repeats(lab);
    }

    /** Takes runs in which each class ran twice in a row. */
    public void proposeRepeats(List<ForkRun> runs) {
        repeats.propose(runs);
    }

    /** Tests that only set a victim up for a variation carry no fault. Those with the same variations share their forks. */
    public void describe(List<Diagnosis> confirmed) {
        confirmed.stream()
                .filter(each -> !each.dependence().isProvoked())
                .filter(each -> each.dependence().variations().isEmpty()
                        || !(each.dependence().culprits().isEmpty()
                                || lab.history().needsOthers(each.dependence().victim())))
                .collect(Collectors.groupingBy(
                        each -> each.dependence().variations(), LinkedHashMap::new, Collectors.toList()))
                .values()
                .forEach(this::describeTogether);
    }

    private void describeTogether(List<Diagnosis> own) {
        lab.progress("looking for the state behind "
                + lab.names()
                        .firstAndCount(own.stream()
                                .map(each -> each.dependence().victim().name())
                                .toList()));
        List<StateSearch> found = StateSearch.run(
                lab, usage, own.stream().map(Diagnosis::dependence).toList(), knownStates);
        Map<StateSearch, Evidence> evidence = Lines.addTo(found, lab);
        for (int i = 0; i < own.size(); i++) {
            searches.put(own.get(i), found.get(i));
            describe(own.get(i), found.get(i), requireNonNull(evidence.get(found.get(i))));
        }
    }

    public void findFurther(Diagnosis diagnosis) {
        StateSearch search = searches.get(diagnosis);
        Finding.Kind kind = diagnosis.dependence().kind();
        if (search == null || kind == Finding.Kind.VARIED) {
            return;
        }
        FurtherCulprits further = new FurtherCulprits(lab, usage, diagnosis.finding(), search);
        boolean hasLeaf = search.hasOwnState() && !search.changes().isEmpty();
        if (kind == Finding.Kind.NOT_REPEATABLE) {
            if (hasLeaf) {
                further.provokePollution();
            }
            return;
        }
        lab.progress("further victims beside "
                + lab.names().ofTest(diagnosis.dependence().victim().name()));
        if (hasLeaf && !diagnosis.dependence().takesSeveral(lab.orders())) {
            culpritSearches.add(further);
            further.find();
        }
        new FurtherVictims(lab, usage, diagnosis, search).find();
    }

    /** Tries the tests that later scans have shown to change the fields of known causes. */
    public void findLastCulprits() {
        culpritSearches.forEach(FurtherCulprits::find);
    }

    /** Turns to the fields of libraries if none of the project's carries the effect. That takes several slow forks, which a fault that no build meets is not worth. */
    public void tryLibraries() {
        Set<GrowingFinding> tried = new HashSet<>();
        Set<SelectedTest> inVain = new HashSet<>();
        searches.forEach((diagnosis, search) -> {
            GrowingFinding finding = diagnosis.finding();
            List<SelectedTest> culprits = diagnosis.dependence().culprits();
            // Where no library has carried a culprit's effect to one victim, none is likely to for the next.
            if (diagnosis.isEstablished()
                    && Collections.disjoint(inVain, culprits)
                    && search.state().isEmpty()
                    && finding.kind() != Finding.Kind.NOT_REPEATABLE
                    && tried.add(finding)) {
                lab.progress("libraries behind "
                        + lab.names().ofTest(diagnosis.dependence().victim().name()));
                Lines.addTo(List.of(search.inLibraries()), lab).values().forEach(finding::setEvidence);
                if (finding.evidence().state().isEmpty()) {
                    inVain.addAll(culprits);
                }
            }
        });
    }

    private void describe(Diagnosis diagnosis, StateSearch search, Evidence evidence) {
        Dependence dependence = diagnosis.dependence();
        List<String> names;
        if (dependence.kind() == Finding.Kind.NOT_REPEATABLE) {
            names = List.of();
            repeats.separateOtherStates(diagnosis, search);
        } else if (search.state().isEmpty()) {
            names = CulpritNames.byTrying(dependence, lab);
        } else {
            names = CulpritNames.fromScan(
                    dependence, search.netChanges().orElseThrow(), search.changes(), lab.orders());
        }
        boolean together =
                dependence.takesSeveral(lab.orders()) || (search.state().isEmpty() && names.size() > 1);
        diagnosis.describe(evidence, names, together, search.cure());
    }
}
