package dev.belljar.hunt.lab;

import dev.belljar.hunt.model.Evidence;
import dev.belljar.hunt.model.Finding;
import dev.belljar.hunt.model.Focus;
import dev.belljar.hunt.model.ForkRun;
import dev.belljar.hunt.model.Observation;
import dev.belljar.hunt.model.TestResult;
import dev.belljar.hunt.model.state.Probe;
import dev.belljar.hunt.model.tests.SelectedTest;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The findings so far, and the failures that none of them explains yet. */
public final class Failures {

    /** A cause that a search has narrowed down by itself, with the cases that seem to have it. */
    record Proposal(Dependence dependence, List<Finding.Case> cases) {}

    /** The findings that have had their last check. Only they explain a failure. */
    final List<GrowingFinding> established = new ArrayList<>();

    final List<Diagnosis> diagnoses = new ArrayList<>();
    final Deque<Proposal> proposals = new ArrayDeque<>();

    /** The tests for which no cause could be confirmed, and which wait for a verdict. */
    final Set<SelectedTest> givenUp = new LinkedHashSet<>();

    /** The tests that fail only in scanning forks. Those failures are the hunt's own doing, and count for nothing. */
    final Set<SelectedTest> mindWatching = new LinkedHashSet<>();

    /** The same for those that fail only after another class has run twice. */
    final Set<SelectedTest> mindOthersRepeating = new LinkedHashSet<>();

    private final Focus focus;
    private final Set<SelectedTest> stopped;
    private final List<Observation> open = new ArrayList<>();
    private final List<Observation> partlyExplained = new ArrayList<>();

    /** If findings lose tests that are ignored, a failure must not pass for one of theirs that it has nothing to do with. */
    private final boolean exactPairs;

    Failures(Focus focus, Set<SelectedTest> stopped, boolean exactPairs) {
        this.focus = focus;
        this.stopped = stopped;
        this.exactPairs = exactPairs;
    }

    /** Leaves the run's failures to the ladder. */
    public void collect(ForkRun run) {
        if (run.results().stream().anyMatch(TestResult::failed)) {
            ForkRun verdicts = run.withoutTraces();
            IntStream.range(0, run.results().size())
                    .mapToObj(position -> new Observation(verdicts, position))
                    .filter(each -> each.result().failed() && focus.covers(each.test()))
                    .forEach(open::add);
        }
    }

    /** Has the ladder confirm a cause that needs no narrowing. The first case is that of the dependence. */
    public void propose(Dependence dependence, List<Finding.Case> cases) {
        proposals.add(new Proposal(dependence, cases));
    }

    /** Returns the failures that are still to be explained, in the order in which they were seen. */
    public List<Observation> open() {
        closeExplained();
        return open.stream().filter(failure -> !isExplained(failure)).toList();
    }

    public List<SelectedTest> openTests(Predicate<Observation> filter) {
        return open().stream().filter(filter).map(Observation::test).distinct().toList();
    }

    public boolean isExplained(Observation failure) {
        SelectedTest test = failure.test();
        return stopped.contains(test)
                || (mindWatching.contains(test) && failure.experiment().probe().scans())
                || (failure.experiment().probe().equals(Probe.THREADS) && canBeProvoked(test))
                || (mindOthersRepeating.contains(test) && failure.experiment().repeats())
                || established.stream().anyMatch(finding -> finding.explains(failure, exactPairs));
    }

    /** Whether the test fails without any other's doing, so that a further failure of it would tell nothing. */
    public boolean isSettled(SelectedTest test) {
        return stopped.contains(test)
                || mindWatching.contains(test)
                || givenUp.contains(test)
                || established.stream().anyMatch(finding -> finding.hasVictim(test) && finding.failsAlone());
    }

    /** Whether a narrow focus has its verdict, so that nothing is left to provoke. */
    boolean isAnswered() {
        return focus.isNarrow() && (!established.isEmpty() || stopped.containsAll(focus.victims()));
    }

    /** Returns the findings of pollution, also those that are not confirmed. */
    public List<GrowingFinding> pollution() {
        return diagnoses.stream()
                .map(Diagnosis::finding)
                .filter(finding -> finding.kind() == Finding.Kind.POLLUTED)
                .distinct()
                .toList();
    }

    public boolean isKnownToBreak(SelectedTest culprit, SelectedTest victim) {
        return diagnoses.stream().anyMatch(each -> each.finding.isHarmed(culprit, victim, exactPairs));
    }

    /** Returns the diagnoses in the order in which to try a failure with them. The others need not try what the first has explained. */
    Stream<Diagnosis> withMostVictimsFirst() {
        return diagnoses.stream().sorted(Comparator.comparingInt(each -> -each.waiting.size()));
    }

    /** Has the run's open failures looked into before equally harmful ones of other runs. */
    void putFirst(ForkRun run) {
        open.sort(Comparator.comparing(failure -> !failure.experiment().equals(run.experiment())));
    }

    /** Returns the failures with variations that have been explained since the last call. Their other variations may hide a second cause. */
    List<Observation> takePartlyExplained() {
        closeExplained();
        List<Observation> taken = List.copyOf(partlyExplained);
        partlyExplained.clear();
        return taken;
    }

    /** Until a diagnosis is finished, a test that ran before a failure may yet turn out to be a set-up, which then has not helped. */
    private void closeExplained() {
        Predicate<Observation> isClosed = failure -> isExplained(failure)
                && diagnoses.stream()
                        .noneMatch(each -> each.dependence.makesPass() && each.waiting.contains(failure.test()));
        open.stream()
                .filter(failure -> !failure.experiment().variations().isEmpty() && isClosed.test(failure))
                .forEach(partlyExplained::add);
        open.removeIf(isClosed);
    }

    /** Whether a finding says how to force the test to fail, which then explains why it does so by chance. */
    boolean canBeProvoked(SelectedTest test) {
        return established.stream()
                .anyMatch(finding ->
                        finding.hasVictim(test) && finding.example().failsWith().provoke());
    }

    @SuppressWarnings("ReferenceEquality")
    void close(Observation failure) {
        open.removeIf(each -> each == failure);
    }

    @SuppressWarnings("ReferenceEquality")
    void closeAllOf(ForkRun run) {
        open.removeIf(each -> each.run() == run);
    }

    /** Returns a finding for the open failures of each class in one run. Each test counts in the simplest run that has failed it. */
    List<Finding> unexplained(History history) {
        Map<SelectedTest, Observation> simplest = new LinkedHashMap<>();
        for (Observation failure : open()) {
            SelectedTest test = failure.test();
            if (!failure.run().reloaded()
                    && diagnoses.stream().noneMatch(each -> !each.isEstablished() && each.finding.hasVictim(test))) {
                simplest.computeIfAbsent(
                        test,
                        key -> Stream.concat(history.failuresOf(test).stream(), Stream.of(failure))
                                .filter(each -> !isExplained(each))
                                .min(Observation.SIMPLEST_FIRST)
                                .orElse(failure));
            }
        }
        return simplest.values().stream()
                .collect(Collectors.groupingBy(
                        failure -> List.of(failure.experiment(), failure.test().className()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .stream()
                .map(Failures::unexplained)
                .toList();
    }

    /** The last failure is the example, since its replay and its suspects include those of the others. */
    private static Finding unexplained(List<Observation> ofClass) {
        List<Observation> lastFirst =
                ofClass.stream().sorted(Observation.SIMPLEST_FIRST.reversed()).toList();
        Observation last = lastFirst.get(0);
        List<String> suspects = Stream.concat(
                        last.experiment().variations().texts().stream(),
                        last.testsBefore().stream().map(SelectedTest::name))
                .distinct()
                .toList();
        return new Finding(
                Finding.Kind.UNEXPLAINED,
                false,
                Evidence.NONE,
                lastFirst.stream().map(Observation::toCase).toList(),
                new Finding.Support(false, Optional.empty(), suspects),
                "");
    }
}
