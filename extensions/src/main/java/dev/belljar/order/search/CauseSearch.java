package dev.belljar.order.search;

import dev.belljar.order.model.Finding;
import dev.belljar.order.model.ForkMode;
import dev.belljar.order.model.ForkRun;
import dev.belljar.order.model.SelectedTest;
import dev.belljar.order.model.TestOrders;
import dev.belljar.order.model.TestResult;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds out why one test sometimes fails: shrinks what ran before it, and confirms the cause by running it again. */
final class CauseSearch {

    /**
     * The runs with and without the culprits that must all agree, after the two that raised the suspicion. The pattern has no
     * period, so that a test which fails every second or third time cannot follow it.
     */
    private static final String CONFIRMATION = "++-+-";

    /** Without a changed field to show for it, a coincidence is likelier. */
    private static final String FURTHER_CONFIRMATION = "--++-+";

    /** More runs in the same JVM cost little, and catch a test that fails by chance. */
    private static final int REPEATS = 5;

    private final SequenceRunner runner;
    private final TestOrders orders;
    private final Suspects suspects;
    private final TestResult failure;
    private final SelectedTest victim;
    private final List<SelectedTest> alone;
    private final boolean passesAlone;

    CauseSearch(SequenceRunner runner, TestOrders orders, Suspects suspects, TestResult failure, boolean passesAlone) {
        this.runner = runner;
        this.orders = orders;
        this.suspects = suspects;
        this.failure = failure;
        this.victim = failure.test();
        this.alone = orders.alone(victim);
        this.passesAlone = passesAlone;
    }

    /**
     * Returns the cause, or that the test is flaky.
     *
     * @param before what ran before the test when it ended otherwise than it does alone
     * @param guesses parts of that to try first
     * @param others tests that may have the same cause
     */
    Finding explain(List<SelectedTest> before, List<List<SelectedTest>> guesses, Collection<SelectedTest> others) {
        List<SelectedTest> changers = orders.splitIntoBlocks(before).stream()
                .filter(block -> block.stream()
                        .anyMatch(test -> !suspects.fieldsChangedBy(test).isEmpty()))
                .flatMap(List::stream)
                .toList();
        return Stream.of(
                        List.of(before.contains(victim) ? orders.blockOf(victim) : List.<SelectedTest>of()),
                        guesses,
                        List.of(changers, before))
                .flatMap(List::stream)
                .filter(guess -> !guess.isEmpty())
                .distinct()
                .filter(this::hasEffect)
                .findFirst()
                .flatMap(guess -> confirm(shrink(guess), others))
                .orElseGet(() -> Finding.withoutCause(Finding.Kind.FLAKY, failure, alone));
    }

    private List<SelectedTest> shrink(List<SelectedTest> tests) {
        List<List<SelectedTest>> blocks =
                DeltaDebugging.shrink(orders.splitIntoBlocks(tests), some -> hasEffect(flatten(some)));
        List<SelectedTest> causes = flatten(blocks);
        // A class with a declared order has the effect as a whole; now look for the methods that matter.
        return causes.size() == blocks.size() || causes.contains(victim)
                ? causes
                : DeltaDebugging.shrink(causes, this::hasEffect);
    }

    private boolean hasEffect(List<SelectedTest> first) {
        return hasEffect(runner.runInOneFork(join(first, alone), ForkMode.PLAIN), first);
    }

    private boolean hasEffect(ForkRun run, List<SelectedTest> first) {
        List<TestResult> results = run.resultsOf(victim);
        int earlier = Collections.frequency(first, victim);
        return results.size() > earlier && differs(results.get(earlier));
    }

    private boolean differs(TestResult result) {
        return passesAlone ? result.failed() : result.passed();
    }

    private Optional<Finding> confirm(List<SelectedTest> causes, Collection<SelectedTest> others) {
        boolean itself = causes.contains(victim);
        Set<SelectedTest> otherVictims = new LinkedHashSet<>(others);
        otherVictims.removeIf(
                other -> alone.contains(other) || causes.contains(other) || (itself && !other.sharesClassWith(victim)));
        // The victim goes first, so that the classes it needs are loaded and any change to them shows.
        ForkRun scan = runner.runInOneFork(join(alone, causes), ForkMode.SCANNING);
        CauseDescription description =
                CauseDescription.fromScan(scan, victim, causes, suspects, cause -> neighboursHaveEffect(cause, causes));
        boolean confirmed =
                agreesWithAlone(scan.resultsOf(victim).stream().limit(1).toList())
                        && (CONFIRMATION + (description.state().isEmpty() ? FURTHER_CONFIRMATION : ""))
                                .chars()
                                .allMatch(sign -> runAgain(sign == '+', causes, otherVictims));
        if (!confirmed) {
            return Optional.empty();
        }
        Set<SelectedTest> victims = new LinkedHashSet<>(List.of(victim));
        victims.addAll(otherVictims);
        boolean onlyItself = itself && orders.blockOf(victim).containsAll(causes);
        Finding.Kind kind = !passesAlone
                ? Finding.Kind.NEEDS_SETUP
                : onlyItself ? Finding.Kind.NOT_REPEATABLE : Finding.Kind.POLLUTED;
        List<String> culprits = onlyItself
                ? List.of(otherVictims.isEmpty() ? victim.name() : victim.className())
                : description.culprits();
        return Optional.of(new Finding(
                kind,
                causes,
                culprits,
                victims,
                description.state(),
                failure.message(),
                passesAlone ? join(causes, alone) : alone));
    }

    /** Whether other tests of a culprit's class do in its place, which shows that the class's own code is the cause. */
    private boolean neighboursHaveEffect(SelectedTest cause, List<SelectedTest> causes) {
        List<SelectedTest> neighbours = orders.normal().stream()
                .filter(test -> test.className().equals(cause.className()) && !causes.contains(test))
                .limit(2)
                .toList();
        return !neighbours.isEmpty()
                && neighbours.stream()
                        .allMatch(neighbour -> hasEffect(causes.stream()
                                .map(each -> each.equals(cause) ? neighbour : each)
                                .toList()));
    }

    /** Returns whether the victim behaved, and drops the other victims that did not. */
    private boolean runAgain(boolean withCauses, List<SelectedTest> causes, Set<SelectedTest> otherVictims) {
        List<SelectedTest> sequence = new ArrayList<>(join(withCauses ? causes : List.of(), alone));
        otherVictims.stream()
                .flatMap(other -> orders.alone(other).stream())
                .distinct()
                .filter(test -> !alone.contains(test))
                .forEach(sequence::add);
        if (!withCauses && otherVictims.isEmpty() && failure.verdict() != TestResult.Verdict.STOPPED) {
            Collections.nCopies(REPEATS, orders.blockOf(victim).size() == 1 ? alone : List.<SelectedTest>of())
                    .forEach(sequence::addAll);
        }
        ForkRun run = runner.runInOneFork(sequence, ForkMode.PLAIN);
        Set<SelectedTest> behaved = run.results().stream()
                .filter(result -> result.verdict() != TestResult.Verdict.SKIPPED && differs(result) == withCauses)
                .map(TestResult::test)
                .collect(Collectors.toSet());
        otherVictims.retainAll(behaved);
        return withCauses ? hasEffect(run, causes) : agreesWithAlone(run.resultsOf(victim));
    }

    /** A test may be changed by its own first run, but then all later runs agree. */
    private boolean agreesWithAlone(List<TestResult> runs) {
        return !runs.isEmpty()
                && !differs(runs.get(0))
                && runs.stream().skip(1).map(TestResult::passed).distinct().count() <= 1;
    }

    private static List<SelectedTest> flatten(List<List<SelectedTest>> blocks) {
        return blocks.stream().flatMap(List::stream).toList();
    }

    private static List<SelectedTest> join(List<SelectedTest> first, List<SelectedTest> second) {
        return flatten(List.of(first, second));
    }
}
