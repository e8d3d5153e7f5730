package dev.belljar.order.search;

import dev.belljar.order.model.Finding;
import dev.belljar.order.model.ForkMode;
import dev.belljar.order.model.ForkRun;
import dev.belljar.order.model.SelectedTest;
import dev.belljar.order.model.TestOrders;
import dev.belljar.order.model.TestResult;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Keeps what the forks have shown, and turns their failures into findings. */
final class FailureAnalysis {

    /** After this many failures in a row that only reloading caused, that way of running tests is not for this project. */
    private static final int MOST_RELOADING_ONLY_FAILURES = 5;

    private static final int MOST_SAME_VALUE_SETTERS = 20;

    /** One result in its place in a run. The guess is the tests whose effect the run was meant to show. */
    private record Observation(ForkRun run, int position, List<SelectedTest> guess) {

        TestResult result() {
            return run.results().get(position);
        }

        SelectedTest test() {
            return result().test();
        }

        List<SelectedTest> testsBefore() {
            return run.testsBefore(position);
        }

        /** A result with reloaded classes is only a hint. */
        boolean isConclusive() {
            return !run.mode().reloads();
        }
    }

    private final SequenceRunner runner;
    private final TestOrders orders;
    private final Suspects suspects;
    private final Consumer<String> progress;
    private final List<Observation> openFailures = new ArrayList<>();
    private final Map<SelectedTest, Observation> passes = new HashMap<>();
    private final Map<SelectedTest, Boolean> passesAlone = new HashMap<>();
    private final List<Finding> findings = new ArrayList<>();
    private final Map<SelectedTest, String> stopped = new LinkedHashMap<>();

    /** Suspects that do no harm to the victims of some causes, each with those causes. */
    private final Set<List<List<SelectedTest>>> cleared = new HashSet<>();

    private int reloadingOnlyFailures;

    FailureAnalysis(SequenceRunner runner, TestOrders orders, Suspects suspects, Consumer<String> progress) {
        this.runner = runner;
        this.orders = orders;
        this.suspects = suspects;
        this.progress = progress;
    }

    List<Finding> findings() {
        return findings;
    }

    /** Returns the tests that hung or ended the JVM before they had ever passed. They are not run again. */
    Map<SelectedTest, String> stopped() {
        return stopped;
    }

    boolean distrustsReloading() {
        return reloadingOnlyFailures >= MOST_RELOADING_ONLY_FAILURES;
    }

    /** Returns the failures whose reason is not known yet. */
    List<TestResult> unexplained() {
        return openFailures.stream()
                .filter(failure -> failure.isConclusive() && !isExplained(failure))
                .map(Observation::result)
                .toList();
    }

    void record(ForkRun run, List<SelectedTest> guess) {
        for (int i = 0; i < run.results().size(); i++) {
            Observation observation = new Observation(run, i, guess);
            TestResult result = observation.result();
            if (result.passed()) {
                passes.merge(result.test(), observation, (old, fresh) -> old.isConclusive() ? old : fresh);
            } else if (result.verdict() == TestResult.Verdict.STOPPED && !passes.containsKey(result.test())) {
                stopped.putIfAbsent(result.test(), result.message());
            } else if (result.failed()) {
                openFailures.add(observation);
            }
        }
    }

    /**
     * Looks for the causes of the open failures. Those of tests that have never passed wait for the last call, because they may
     * yet.
     */
    void findCauses(boolean lastCall) {
        for (int i = 0; i < openFailures.size(); ) {
            Observation failure = openFailures.get(i);
            boolean closed = isExplained(failure)
                    || ((lastCall || passes.containsKey(failure.test())) && tryToClose(failure, lastCall));
            if (closed) {
                openFailures.remove(i);
            } else {
                i++;
            }
        }
    }

    /** A known culprit further back in a run does not clear the suspect that the run was about. */
    private boolean isExplained(Observation failure) {
        return explanations(failure)
                .anyMatch(finding -> failure.guess().isEmpty()
                        || finding.kind() != Finding.Kind.POLLUTED
                        || finding.isCausedBy(failure.guess())
                        || cleared.contains(List.of(failure.guess(), finding.causes())));
    }

    private Stream<Finding> explanations(Observation failure) {
        return findings.stream().filter(finding -> finding.explains(failure.test(), failure::testsBefore));
    }

    /** Tries the cheap ways first, and returns whether the failure is done with. */
    private boolean tryToClose(Observation failure, boolean lastCall) {
        return (!failure.isConclusive() && distrustsReloading())
                || joinAlwaysFailing(failure)
                || clearGuess(failure)
                || searchForCause(failure, lastCall);
    }

    /** Adds a test that has never passed to those of its class that always fail in the same way, if there are any. */
    private boolean joinAlwaysFailing(Observation failure) {
        Optional<Finding> alike = findings.stream()
                .filter(finding -> !passes.containsKey(failure.test()) && finding.alwaysFailsLike(failure.result()))
                .findFirst();
        alike.ifPresent(finding -> finding.victims().add(failure.test()));
        return alike.isPresent();
    }

    /** Clears the guess if a known cause explains the failure and the test passes after the guess alone. */
    private boolean clearGuess(Observation failure) {
        Optional<Finding> known = explanations(failure).findFirst();
        if (known.isEmpty() || !passesAfter(failure.guess(), failure.test())) {
            return false;
        }
        cleared.add(List.of(failure.guess(), known.get().causes()));
        return true;
    }

    /** Returns whether the failure is done with. */
    private boolean searchForCause(Observation failure, boolean lastCall) {
        boolean alone = passesAlone.computeIfAbsent(failure.test(), test -> {
            progress.accept("looking into " + test.name());
            return passesAfter(List.of(), test);
        });
        if (!failure.isConclusive()) {
            reloadingOnlyFailures = alone ? reloadingOnlyFailures + 1 : 0;
        }
        if (!alone) {
            searchForSetUp(failure, lastCall);
            return lastCall || isExplained(failure);
        }
        if (failure.isConclusive()) {
            add(explain(failure, failure, true));
        }
        return true;
    }

    /** For a test that fails alone, the question is what made it pass. */
    private void searchForSetUp(Observation failure, boolean lastCall) {
        SelectedTest victim = failure.test();
        Observation pass = passes.get(victim);
        if (pass != null && pass.isConclusive()) {
            add(explain(failure, pass, false));
        } else if (lastCall) {
            Finding.Kind kind = passesAfter(List.of(), victim) ? Finding.Kind.FLAKY : Finding.Kind.ALWAYS_FAILS;
            add(Finding.withoutCause(kind, failure.result(), orders.alone(victim)));
        }
    }

    private boolean passesAfter(List<SelectedTest> first, SelectedTest test) {
        return runner
                .runInOneFork(
                        Stream.concat(first.stream(), orders.alone(test).stream())
                                .toList(),
                        ForkMode.PLAIN)
                .resultsOf(test)
                .stream()
                .anyMatch(TestResult::passed);
    }

    /** Searches what ran before the observation in which the test ended otherwise than it does alone. */
    @SuppressWarnings("ReferenceEquality")
    private Finding explain(Observation failure, Observation differing, boolean alone) {
        SelectedTest victim = failure.test();
        List<List<SelectedTest>> blocks = orders.splitIntoBlocks(differing.run().testsBefore(differing.position() + 1));
        List<SelectedTest> before = blocks.subList(0, blocks.size() - 1).stream()
                .flatMap(List::stream)
                .toList();
        List<List<SelectedTest>> guesses =
                new ArrayList<>(List.of(before.containsAll(differing.guess()) ? differing.guess() : List.of()));
        findings.stream()
                .filter(finding ->
                        finding.isCausedBy(before) && !finding.causes().contains(victim))
                .forEach(finding -> guesses.add(finding.causes()));
        List<SelectedTest> others = openFailures.stream()
                .filter(each -> each.run() == failure.run()
                        && each.result().verdict() == TestResult.Verdict.FAILED
                        && !isExplained(each))
                .map(Observation::test)
                .toList();
        return new CauseSearch(runner, orders, suspects, failure.result(), alone).explain(before, guesses, others);
    }

    private void add(Finding finding) {
        progress.accept("found: " + finding.title());
        boolean newVictims =
                findings.stream().noneMatch(known -> known.victims().containsAll(finding.victims()));
        findings.stream()
                .filter(known -> known.kind() == finding.kind()
                        && !known.culprits().isEmpty()
                        && Set.copyOf(known.culprits()).equals(Set.copyOf(finding.culprits())))
                .findFirst()
                .ifPresentOrElse(known -> known.victims().addAll(finding.victims()), () -> findings.add(finding));
        if (newVictims
                && finding.kind() == Finding.Kind.POLLUTED
                && finding.causes().size() == 1) {
            trySameValueSetters(finding);
        }
    }

    /** Only one of the tests that leave the same value has been tried as a suspect. */
    private void trySameValueSetters(Finding finding) {
        List<SelectedTest> victims = finding.victims().stream()
                .flatMap(victim -> orders.alone(victim).stream())
                .distinct()
                .toList();
        suspects.sameValueSetters(finding.causes().get(0), finding.state()).stream()
                .filter(setter -> !finding.isCausedBy(List.of(setter))
                        && !victims.contains(setter)
                        && !stopped.containsKey(setter))
                .limit(MOST_SAME_VALUE_SETTERS)
                .map(orders::blockOf)
                .forEach(setter -> record(
                        runner.runInOneFork(
                                Stream.concat(setter.stream(), victims.stream()).toList(), ForkMode.PLAIN),
                        setter));
    }
}
