package dev.belljar.hunt.lab;

import dev.belljar.hunt.model.Experiment;
import dev.belljar.hunt.model.Finding;
import dev.belljar.hunt.model.ForkRun;
import dev.belljar.hunt.model.TestResult;
import dev.belljar.hunt.model.Variation;
import dev.belljar.hunt.model.Variations;
import dev.belljar.hunt.model.tests.SelectedTest;
import dev.belljar.hunt.model.tests.TestOrders;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The claim that some tests, some variations or both change how a victim ends.
 *
 * @param makesPass whether they make it pass. Otherwise they make it fail
 * @param culprits the tests that run first. They include the victim if the claim is about running it twice
 * @param without the same without the variations or with their controls, or where there are none, without the culprits
 * @param usualFailure how a victim fails that fails alone. Only another failure is then an effect of the culprits
 */
public record Dependence(
        SelectedTest victim,
        boolean makesPass,
        List<SelectedTest> culprits,
        Experiment with,
        Experiment without,
        Optional<String> usualFailure) {

    /** Returns nothing if no build could run the victim after the culprits. */
    public static Optional<Dependence> of(
            Lab lab, SelectedTest victim, boolean makesPass, List<SelectedTest> culprits, Variations variations) {
        List<SelectedTest> alone = lab.orders().blockOf(victim);
        Optional<String> usualFailure = lab.history()
                .aloneResultOf(victim)
                .filter(result -> result.failed() && variations.isEmpty())
                .map(TestResult::message);
        return lab.orders()
                .before(culprits, victim)
                .map(order -> new Dependence(
                        victim,
                        makesPass,
                        order.subList(0, order.size() - alone.size()),
                        Experiment.plain(order).with(variations),
                        Experiment.plain(variations.isEmpty() ? alone : order).with(variations.controls()),
                        usualFailure));
    }

    /** The victim's class runs once with the victim and these others, and then again with the victim. */
    public static Dependence ofRepeating(List<SelectedTest> others, SelectedTest victim, TestOrders orders) {
        List<SelectedTest> alone = orders.blockOf(victim);
        return new Dependence(
                        victim, false, List.of(), Experiment.plain(alone), Experiment.plain(alone), Optional.empty())
                .after(orders.arrange(
                        Stream.concat(Stream.of(victim), others.stream()).toList()));
    }

    /** Returns the same claim about another victim. */
    public Optional<Dependence> about(SelectedTest other, Lab lab) {
        return of(lab, other, makesPass, culprits, variations());
    }

    /** Returns the claim with just these culprits, also if that takes a block apart. */
    public Dependence after(List<SelectedTest> others) {
        List<SelectedTest> order = Stream.concat(
                        others.stream(), with.order().stream().skip(culprits.size()))
                .toList();
        return new Dependence(victim, makesPass, others, with.with(order), without, usualFailure);
    }

    public Finding.Kind kind() {
        if (!variations().isEmpty()) {
            return Finding.Kind.VARIED;
        }
        return makesPass
                ? Finding.Kind.NEEDS_SETUP
                : culprits.contains(victim) ? Finding.Kind.NOT_REPEATABLE : Finding.Kind.POLLUTED;
    }

    /** Whether the culprits are more than one test, or one block of tests that always run together. */
    public boolean takesSeveral(TestOrders orders) {
        return orders.splitIntoBlocks(culprits).size() > 1;
    }

    public Variations variations() {
        return with.variations();
    }

    /** Whether its variation only forces what may also happen by chance, and so has a {@linkplain Variation#control control}. */
    public boolean isProvoked() {
        return variations().provoke();
    }

    /** Returns the experiment for a sign of a pattern: {@code +} with the cause, and {@code -} without. */
    public Experiment experimentFor(int sign) {
        return sign == '+' ? with : without;
    }

    public boolean isBorneOut(String pattern, List<ForkRun> runs) {
        return IntStream.range(0, runs.size())
                .allMatch(i -> pattern.charAt(i) == '+' ? hasEffectIn(runs.get(i)) : hasNoEffectIn(runs.get(i)));
    }

    /** Whether the effect has come in a JVM of its own. Unless the history says so, it is given so many runs in all. */
    public boolean comesWithin(int tries, Lab lab) {
        List<ForkRun> known = runsOf(with, lab);
        return known.stream().anyMatch(this::hasEffectIn)
                || IntStream.range(known.size(), tries).anyMatch(attempt -> hasEffectIn(lab.run(lab.rehashed(with))));
    }

    /** A runner may have kept an order of its own, so this also checks that the culprits did run first, unless they run beside the victim. */
    public boolean hasEffectIn(ForkRun run) {
        List<TestResult> results = run.resultsOf(victim);
        if (kind() == Finding.Kind.NOT_REPEATABLE) {
            return results.size() == 2
                    && !results.get(0).failed()
                    && results.get(1).failed();
        }
        Set<SelectedTest> first = isProvoked() ? Set.of() : Set.copyOf(culprits);
        return results.size() == 1
                && isEffect(results.get(0))
                && run.results().stream()
                        .skip(run.lastPositionOf(victim))
                        .noneMatch(later -> first.contains(later.test()));
    }

    /** Of a test that runs twice, only the second run is the victim. */
    public boolean hasNoEffectIn(ForkRun run) {
        List<TestResult> results = run.resultsOf(victim);
        int first = kind() == Finding.Kind.NOT_REPEATABLE && results.size() == 2 ? 1 : 0;
        return !results.isEmpty() && results.stream().skip(first).noneMatch(this::isEffect);
    }

    /** Returns the case that the runs have shown, with the victim's last failure in them. */
    public Finding.Case toCase(List<String> names, List<ForkRun> runs) {
        String failure = runs.stream()
                .flatMap(run -> run.resultsOf(victim).stream())
                .filter(TestResult::failed)
                .map(TestResult::message)
                .reduce("", (earlier, later) -> later);
        return new Finding.Case(names, victim, failure, (makesPass ? without : with).order());
    }

    List<ForkRun> runsOf(Experiment experiment, Lab lab) {
        return lab.history().runsLike(experiment.with(lab.runnable(experiment.order())), victim);
    }

    boolean hasSameCauseAs(Dependence other) {
        return makesPass == other.makesPass
                && culprits.equals(other.culprits)
                && variations().equals(other.variations());
    }

    private boolean isEffect(TestResult result) {
        return makesPass
                ? result.passed()
                : (result.failed() && usualFailure.filter(result::failsLike).isEmpty());
    }
}
