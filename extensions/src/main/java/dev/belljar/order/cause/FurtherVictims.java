package dev.belljar.order.cause;

import dev.belljar.order.knowledge.Laboratory;
import dev.belljar.order.knowledge.Lead;
import dev.belljar.order.knowledge.Observation;
import dev.belljar.order.knowledge.Usage;
import dev.belljar.order.model.Experiment;
import dev.belljar.order.model.Finding;
import dev.belljar.order.model.ForkRun;
import dev.belljar.order.model.Leaf;
import dev.belljar.order.model.Probe;
import dev.belljar.order.model.SelectedTest;
import dev.belljar.order.model.TestOrders;
import dev.belljar.order.model.TestResult;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the other tests on which the culprits of a confirmed case have the same effect. */
final class FurtherVictims {

    /** For fewer victims, four JVMs cost more than reloading does. */
    private static final int LEAST_GROUP = 8;

    private static final Duration LEAST_TIME_FOR_A_ROUND = Duration.ofSeconds(15);
    private static final Duration NEW_JVM = Duration.ofSeconds(1);

    private final Laboratory laboratory;
    private final TestOrders orders;
    private final Failures failures;
    private final Cause cause;
    private final FieldSearch known;
    private final Finding.Case example;
    private final List<SelectedTest> causes;
    private final ShortCheck check;

    FurtherVictims(Laboratory laboratory, Failures failures, Cause cause, FieldSearch known, Finding.Case example) {
        this.laboratory = laboratory;
        this.orders = laboratory.orders();
        this.failures = failures;
        this.cause = cause;
        this.known = known;
        this.example = example;
        this.causes = known.question().causes();
        this.check = new ShortCheck(laboratory, cause, known);
    }

    void find() {
        if (cause.kind() == Finding.Kind.POLLUTED) {
            provokeFailures();
        }
        // A test that has also failed for no known reason may well fail by chance.
        Set<SelectedTest> doubtful = Set.copyOf(failures.openTests(failure -> cause.kind() == Finding.Kind.POLLUTED
                && !failure.run().reloaded()
                && !cause.isCausedBy(failure.testsBefore())));
        List<Question> suspects =
                ask(failures.openTests(failure -> cause.kind() == Finding.Kind.NEEDS_SETUP || followsCauses(failure)));
        List<Question> trusted = suspects.stream()
                .filter(suspect -> !doubtful.contains(suspect.victim()))
                .toList();
        boolean oneByOne = known.reloads() && known.hasOwnState();
        if (trusted.size() >= LEAST_GROUP || !oneByOne) {
            checkTogether(trusted);
        }
        // Without reloading, the rest would take as many JVMs as a search of their own.
        if (oneByOne) {
            check.confirm(
                    check.scan(suspects.stream()
                            .filter(suspect -> !cause.hasVictim(suspect.victim()))
                            .toList()),
                    doubtful::contains);
        }
    }

    private boolean followsCauses(Observation failure) {
        return failure.testsBefore().contains(causes.get(causes.size() - 1));
    }

    /** Runs the readers after the culprits: all in one order, then each class that a cleaner has shielded, and then each such test. */
    private void provokeFailures() {
        BitSet readers = new BitSet();
        known.state().forEach(field -> readers.or(laboratory.usage().readersOf(field)));
        List<SelectedTest> open =
                ask(known.hasOwnState() ? laboratory.usage().testsIn(readers) : orders.normal()).stream()
                        .map(Question::victim)
                        .toList();
        open = runAfterCauses(open.isEmpty() ? List.of() : List.of(open));
        if (known.hasOwnState()) {
            open = runAfterCauses(groupsOf(open, SelectedTest::outermostClass));
            runAfterCauses(groupsOf(open, test -> orders.blockOf(test).get(0)));
        }
    }

    /** Leaves to the trials what would take too long here. They rank it first, but only after other causes have had their turn. */
    private List<List<SelectedTest>> groupsOf(List<SelectedTest> tests, Function<SelectedTest, Object> groupOf) {
        Usage usage = laboratory.usage();
        long each = usage.nanosOf(causes) + (known.reloads() ? laboratory.reloadingOverhead() : NEW_JVM).toNanos();
        long left = Math.max(LEAST_TIME_FOR_A_ROUND.toNanos(), usage.nanosOf(orders.normal()) / 2);
        List<List<SelectedTest>> groups = new ArrayList<>();
        for (List<SelectedTest> group : tests.stream()
                .collect(Collectors.groupingBy(groupOf, LinkedHashMap::new, Collectors.toList()))
                .values()) {
            if (each + usage.nanosOf(group) <= left) {
                left -= each + usage.nanosOf(group);
                groups.add(group);
            }
        }
        return groups;
    }

    /** Returns the tests that have neither failed nor met the harmful values, and have not had a run of their own. */
    private List<SelectedTest> runAfterCauses(List<List<SelectedTest>> groups) {
        List<SelectedTest> undecided = new ArrayList<>();
        Batches.run(
                        check::run,
                        groups,
                        group -> List.of(Experiment.scanning(orders.arrange(
                                Stream.concat(causes.stream(), group.stream()).toList()))))
                .forEach((group, runs) -> {
                    failures.collect(runs.get(0));
                    Set<SelectedTest> failed = runs.get(0).results().stream()
                            .filter(TestResult::failed)
                            .map(TestResult::test)
                            .collect(Collectors.toSet());
                    group.stream()
                            .filter(test -> group.size() > 1 && !failed.contains(test))
                            .forEach(undecided::add);
                });
        BitSet cleared = new BitSet();
        cleared.set(0, orders.normal().size());
        known.changes()
                .forEach(change ->
                        cleared.and(laboratory.leads().of(change).map(Lead::met).orElseGet(BitSet::new)));
        return undecided.stream()
                .filter(test -> !cleared.get(orders.numberOf(test)))
                .toList();
    }

    private List<Question> ask(List<SelectedTest> tests) {
        return laboratory.runnable(tests).stream()
                .filter(test -> !cause.hasVictim(test)
                        && !failures.isSettled(test)
                        && !laboratory.history().contradictsItself(test))
                .flatMap(test -> Question.of(cause.kind(), causes, test, laboratory).stream())
                .toList();
    }

    /**
     * Checks all in the same JVMs: alone, after the culprits, and with the field set back. The last run turns them round, so that none
     * counts which only another victim breaks.
     */
    private void checkTogether(List<Question> suspects) {
        List<Question> left = new ArrayList<>(suspects);
        Function<List<SelectedTest>, List<SelectedTest>> after = first ->
                orders.arrange(Stream.concat(first.stream(), left.stream().map(Question::victim))
                        .toList());
        Probe undoing = known.canUndo()
                ? Probe.SCAN.undoing(known.state().stream().map(Leaf::of).toList(), causes.size())
                : Probe.NONE;
        keepAsExpected(left, '-', () -> Experiment.plain(after.apply(List.of())));
        keepAsExpected(left, '+', () -> Experiment.plain(after.apply(causes)));
        keepAsExpected(left, '-', () -> new Experiment(after.apply(known.canUndo() ? causes : List.of()), undoing));
        Collections.reverse(left);
        keepAsExpected(left, '+', () -> Experiment.plain(after.apply(causes)))
                .ifPresent(run -> left.forEach(
                        suspect -> cause.add(suspect.toCase(example.culprits(), failureOf(suspect, run)))));
    }

    private Optional<ForkRun> keepAsExpected(List<Question> suspects, char sign, Supplier<Experiment> experiment) {
        if (suspects.isEmpty()) {
            return Optional.empty();
        }
        ForkRun run = laboratory.run(experiment.get());
        suspects.removeIf(suspect -> !suspect.isAnsweredAsExpected(sign, run));
        return Optional.of(run);
    }

    private String failureOf(Question suspect, ForkRun run) {
        return cause.kind() == Finding.Kind.POLLUTED
                ? suspect.failureIn(List.of(run))
                : laboratory
                        .history()
                        .aloneHintOf(suspect.victim())
                        .map(TestResult::message)
                        .orElse(example.failure());
    }
}
