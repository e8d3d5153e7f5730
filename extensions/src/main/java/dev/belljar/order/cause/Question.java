package dev.belljar.order.cause;

import dev.belljar.order.knowledge.Laboratory;
import dev.belljar.order.model.Experiment;
import dev.belljar.order.model.Finding;
import dev.belljar.order.model.ForkRun;
import dev.belljar.order.model.Leaf;
import dev.belljar.order.model.Probe;
import dev.belljar.order.model.SelectedTest;
import dev.belljar.order.model.TestOrders;
import dev.belljar.order.model.TestResult;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Whether some tests change how a victim ends.
 *
 * @param causes the tests that run first. They include the victim if the question is about running it twice
 * @param order the causes and then the victim
 * @param control the victim alone, or its class if that declares its order
 * @param failureAlone how a victim fails that needs another test's set-up. Only another failure is then an effect of pollution
 */
record Question(
        Finding.Kind kind,
        SelectedTest victim,
        List<SelectedTest> causes,
        List<SelectedTest> order,
        List<SelectedTest> control,
        Optional<String> failureAlone) {

    /** Returns nothing if no build could run the victim after the causes. */
    static Optional<Question> of(
            Finding.Kind kind, List<SelectedTest> causes, SelectedTest victim, Laboratory laboratory) {
        List<SelectedTest> alone = laboratory.orders().blockOf(victim);
        Optional<String> failureAlone = laboratory
                .history()
                .aloneResultOf(victim)
                .filter(TestResult::failed)
                .map(TestResult::message);
        return laboratory
                .orders()
                .before(causes, victim)
                .map(order -> new Question(
                        kind, victim, order.subList(0, order.size() - alone.size()), order, alone, failureAlone));
    }

    /** The victim's class runs once with the victim and these others, and then again with the victim. */
    static Question ofRepeating(List<SelectedTest> others, SelectedTest victim, TestOrders orders) {
        List<SelectedTest> first =
                orders.arrange(Stream.concat(Stream.of(victim), others.stream()).toList());
        List<SelectedTest> alone = orders.blockOf(victim);
        return new Question(
                Finding.Kind.NOT_REPEATABLE,
                victim,
                first,
                Stream.concat(first.stream(), alone.stream()).toList(),
                alone,
                Optional.empty());
    }

    /** Returns the plain experiment for a sign of a pattern: {@code +} with the causes, and {@code -} without. */
    Experiment experimentFor(int sign) {
        return Experiment.plain(sign == '+' ? order : control);
    }

    boolean isAnsweredAsExpected(int sign, ForkRun run) {
        return sign == '+' ? hasEffectIn(run) : hasNoEffectIn(run);
    }

    boolean isAnsweredAsExpected(String pattern, List<ForkRun> runs) {
        return IntStream.range(0, runs.size()).allMatch(i -> isAnsweredAsExpected(pattern.charAt(i), runs.get(i)));
    }

    /** Runs each sign in a JVM of its own, and returns whether all went as they do if the causes have the effect. */
    boolean holdsFor(String pattern, Laboratory laboratory) {
        return pattern.chars().allMatch(sign -> isAnsweredAsExpected(sign, laboratory.run(experimentFor(sign))));
    }

    /** A runner may have kept an order of its own, so this also checks that the causes did run first. */
    boolean hasEffectIn(ForkRun run) {
        List<TestResult> results = run.resultsOf(victim);
        if (kind == Finding.Kind.NOT_REPEATABLE) {
            return results.size() == 2
                    && !results.get(0).failed()
                    && results.get(1).failed();
        }
        Set<SelectedTest> first = Set.copyOf(causes);
        return results.size() == 1
                && isEffect(results.get(0))
                && run.results().stream()
                        .skip(run.lastPositionOf(victim))
                        .noneMatch(later -> first.contains(later.test()));
    }

    boolean hasNoEffectIn(ForkRun run) {
        List<TestResult> results = run.resultsOf(victim);
        return !results.isEmpty() && results.stream().noneMatch(this::isEffect);
    }

    Experiment undoing(Probe.Scope scope, List<String> fields) {
        return new Experiment(
                order, Probe.of(scope).undoing(fields.stream().map(Leaf::of).toList(), causes.size()));
    }

    Experiment undoing(Leaf part) {
        return new Experiment(order, Probe.SCAN.undoing(List.of(part), causes.size()));
    }

    /** Returns the case that a run has shown, in which the victim has failed. */
    Finding.Case toCase(List<String> culprits, String failure) {
        return new Finding.Case(culprits, victim, failure, kind == Finding.Kind.NEEDS_SETUP ? control : order);
    }

    /** Returns how the victim has last failed in the runs. */
    String failureIn(List<ForkRun> runs) {
        return runs.stream()
                .flatMap(run -> run.resultsOf(victim).stream())
                .filter(TestResult::failed)
                .map(TestResult::message)
                .reduce("", (earlier, later) -> later);
    }

    private boolean isEffect(TestResult result) {
        return kind == Finding.Kind.NEEDS_SETUP
                ? result.passed()
                : (result.failed() && failureAlone.filter(result::failsLike).isEmpty());
    }
}
