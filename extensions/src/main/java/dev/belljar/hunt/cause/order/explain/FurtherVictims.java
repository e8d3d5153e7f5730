package dev.belljar.hunt.cause.order.explain;

import dev.belljar.hunt.cause.order.usage.Leftover;
import dev.belljar.hunt.cause.order.usage.Usage;
import dev.belljar.hunt.lab.Dependence;
import dev.belljar.hunt.lab.Diagnosis;
import dev.belljar.hunt.lab.Failures;
import dev.belljar.hunt.lab.GrowingFinding;
import dev.belljar.hunt.lab.Lab;
import dev.belljar.hunt.model.Batches;
import dev.belljar.hunt.model.Experiment;
import dev.belljar.hunt.model.Finding;
import dev.belljar.hunt.model.ForkRun;
import dev.belljar.hunt.model.Observation;
import dev.belljar.hunt.model.Variations;
import dev.belljar.hunt.model.tests.SelectedTest;
import dev.belljar.hunt.model.tests.TestOrders;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the other tests on which the culprits of a confirmed case have the same effect. */
final class FurtherVictims {

    /** For fewer victims, four JVMs cost more than reloading does. */
    private static final int LEAST_GROUP = 8;

    /** The costs count in runs of one test. */
    private static final int LEAST_FOR_A_ROUND = 1_500;

    private static final int OF_RELOADING = 10;
    private static final int OF_NEW_JVM = 150;

    private final Lab lab;
    private final Usage usage;
    private final TestOrders orders;
    private final Failures failures;
    private final Diagnosis diagnosis;
    private final GrowingFinding finding;
    private final StateSearch known;
    private final List<SelectedTest> culprits;
    private final ShortCheck check;

    FurtherVictims(Lab lab, Usage usage, Diagnosis diagnosis, StateSearch known) {
        this.lab = lab;
        this.usage = usage;
        this.orders = lab.orders();
        this.failures = lab.failures();
        this.diagnosis = diagnosis;
        this.finding = diagnosis.finding();
        this.known = known;
        this.culprits = known.dependence().culprits();
        this.check = new ShortCheck(lab, finding, known);
    }

    void find() {
        if (finding.kind() == Finding.Kind.POLLUTED && !isAloneInMinding()) {
            provokeFailures();
            provokeInFirstCulpritsClass();
        }
        // A test that has also failed for no known reason may well fail by chance.
        Set<SelectedTest> doubtful = Set.copyOf(failures.openTests(failure -> finding.kind() == Finding.Kind.POLLUTED
                && !failure.run().reloaded()
                && !followsCulprits(failure)
                && !finding.isCausedBy(failure.testsBefore())));
        List<Dependence> suspects = ask(
                failures.openTests(failure -> finding.kind() == Finding.Kind.NEEDS_SETUP || followsCulprits(failure)));
        List<SelectedTest> trusted = suspects.stream()
                .map(Dependence::victim)
                .filter(test -> !doubtful.contains(test))
                .toList();
        boolean oneByOne = known.reloads() && known.hasOwnState();
        if (trusted.size() >= LEAST_GROUP || !oneByOne) {
            diagnosis.addVictimsAmong(trusted);
        }
        // Without reloading, the rest would take as many JVMs as a search of their own.
        if (oneByOne) {
            check.confirm(
                    check.scan(suspects.stream()
                            .filter(suspect -> !finding.hasVictim(suspect.victim()))
                            .toList()),
                    doubtful::contains);
        }
    }

    /** What many tests leave behind, all its readers have met in the runs so far. If none has failed, the victim is the only one to mind. */
    private boolean isAloneInMinding() {
        return finding.hasManyCulprits(known.dependence().victim())
                && failures.openTests(failure -> finding.isCausedBy(failure.testsBefore()))
                        .isEmpty();
    }

    private boolean followsCulprits(Observation failure) {
        return failure.testsBefore().contains(lastCulprit());
    }

    private SelectedTest lastCulprit() {
        return culprits.get(culprits.size() - 1);
    }

    /** Runs the readers after the culprits: all in one order, then each class that a cleaner has shielded, and then each such test. */
    private void provokeFailures() {
        BitSet readers = new BitSet();
        known.state().forEach(field -> readers.or(usage.readersOf(field)));
        List<SelectedTest> open = ask(known.hasOwnState() ? usage.testsIn(readers) : orders.normal()).stream()
                .map(Dependence::victim)
                .toList();
        open = runAfterCulprits(open.isEmpty() ? List.of() : List.of(open));
        if (known.hasOwnState()) {
            List<List<SelectedTest>> classes = groupsOf(open, SelectedTest::outermostClass);
            List<SelectedTest> shielded = runAfterCulprits(classes);
            if (classes.stream().mapToInt(List::size).sum() == open.size()) {
                runAfterCulprits(groupsOf(shielded, test -> orders.blockOf(test).get(0)));
            }
        }
    }

    /** Its tests cannot follow a culprit of another class. But the victim uses the same state, and may do in the first culprit's place. */
    private void provokeInFirstCulpritsClass() {
        SelectedTest first = culprits.get(0);
        List<SelectedTest> others =
                culprits.stream().filter(test -> !test.sharesClassWith(first)).toList();
        if (!others.isEmpty()) {
            Stream<SelectedTest> ofClass = orders.normal().stream().filter(first::sharesClassWith);
            List<SelectedTest> order = Stream.of(Stream.of(known.dependence().victim()), others.stream(), ofClass)
                    .flatMap(tests -> tests)
                    .toList();
            List<SelectedTest> inPlace = order.subList(0, 1 + others.size());
            List<ForkRun> runs = lab.provoke(List.of(Experiment.plain(orders.arrange(order))));
            if (known.hasOwnState() && known.dependence().takesSeveral(orders)) {
                List<Dependence> suspects = runs.stream()
                        .flatMap(run -> run.failedTests().stream())
                        .filter(test -> first.sharesClassWith(test) && !failures.isSettled(test))
                        .flatMap(test -> Dependence.of(lab, test, false, inPlace, Variations.NONE).stream())
                        .toList();
                check.confirm(check.scan(suspects), victim -> false);
            }
        }
    }

    /** Leaves to the targeted orders what would take too long here. They rank it first, but only after other causes have had their turn. */
    private List<List<SelectedTest>> groupsOf(List<SelectedTest> tests, Function<SelectedTest, Object> groupOf) {
        int each = culprits.size() + (known.reloads() ? OF_RELOADING : OF_NEW_JVM);
        int left = Math.max(LEAST_FOR_A_ROUND, orders.normal().size());
        List<List<SelectedTest>> groups = new ArrayList<>();
        for (List<SelectedTest> group : tests.stream()
                .collect(Collectors.groupingBy(groupOf, LinkedHashMap::new, Collectors.toList()))
                .values()) {
            if (each + group.size() <= left) {
                left -= each + group.size();
                groups.add(group);
            }
        }
        return groups;
    }

    /** Returns the tests that have neither failed nor met the harmful values, and have not had a run of their own. */
    private List<SelectedTest> runAfterCulprits(List<List<SelectedTest>> groups) {
        List<SelectedTest> undecided = new ArrayList<>();
        Batches.run(
                        known::runAlike,
                        groups,
                        group -> List.of(Experiment.scanning(orders.arrange(
                                Stream.concat(culprits.stream(), group.stream()).toList()))))
                .forEach((group, runs) -> {
                    failures.collect(runs.get(0));
                    Set<SelectedTest> failed = Set.copyOf(runs.get(0).failedTests());
                    group.stream()
                            .filter(test -> group.size() > 1 && !failed.contains(test))
                            .forEach(undecided::add);
                });
        BitSet cleared = new BitSet();
        cleared.set(0, known.changes().isEmpty() ? 0 : orders.normal().size());
        known.changes()
                .forEach(change -> cleared.and(
                        usage.leftovers().of(change).map(Leftover::met).orElseGet(BitSet::new)));
        return undecided.stream()
                .filter(test -> !cleared.get(orders.numberOf(test)))
                .toList();
    }

    /** A test that the last of several culprits is known to break is not listed again with other first ones. */
    private List<Dependence> ask(List<SelectedTest> tests) {
        boolean several = known.dependence().takesSeveral(orders);
        return lab.runnable(tests).stream()
                .filter(test -> !finding.hasVictim(test)
                        && !(several && failures.isKnownToBreak(lastCulprit(), test))
                        && !failures.isSettled(test)
                        && !lab.history().isUnsteady(test))
                .flatMap(test -> known.dependence().about(test, lab).stream())
                .toList();
    }
}
