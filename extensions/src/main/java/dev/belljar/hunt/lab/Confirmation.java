package dev.belljar.hunt.lab;

import dev.belljar.hunt.model.Counts;
import dev.belljar.hunt.model.Finding;
import dev.belljar.hunt.model.ForkRun;
import dev.belljar.hunt.model.TestResult;
import dev.belljar.hunt.model.tests.SelectedTest;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Runs a victim with and without a cause until the counts are clear. They confirm the cause once they are many times likelier if it alone
 * brings the effect than if the effect comes by chance. One effect without the cause refutes it.
 */
public final class Confirmation {

    /** Four effects in four runs with the cause, and none in four without it, give 256. It does until the state has been looked for. */
    static final double FIRST_ODDS = 250;

    /** Six and six give 4,096. A cause needs this if no state bears it out, or if its victim is unsteady. */
    public static final double FULL_ODDS = 4_000;

    /** A cause is given up once its runs are 100 times likelier at the low rate of effects than at the high one. */
    private static final double HIGH_RATE = 0.65;

    private static final double LOW_RATE = 0.15;
    private static final double ODDS_TO_GIVE_UP = 100;
    private static final int MOST_RUNS = 60;

    /** In the others the victim runs alone, since it may be flaky only as the first test of a JVM. */
    private static final int MOST_SHARED_CONTROLS = 2;

    private Confirmation() {}

    /** Runs until the counts are clear, and returns what they say. */
    static Finding.Support supportFor(Diagnosis diagnosis, double leastOdds, Lab lab) {
        if (JointConfirmation.suits(diagnosis.dependence)) {
            Counts counts = JointConfirmation.count(diagnosis, lab);
            return new Finding.Support(makesLikelier(counts, FULL_ODDS), Optional.of(counts), List.of());
        }
        Counts counts = count(diagnosis, leastOdds, lab);
        double odds = lab.history().isUnsteady(diagnosis.dependence.victim()) ? FULL_ODDS : leastOdds;
        counts = odds > leastOdds && confirms(counts, leastOdds) ? count(diagnosis, odds, lab) : counts;
        return new Finding.Support(confirms(counts, odds), Optional.of(counts), List.of());
    }

    /** Begins with what the history knows. Only the first odds can be reached with runs that are shared with other victims. */
    private static Counts count(Diagnosis diagnosis, double odds, Lab lab) {
        Dependence dependence = diagnosis.dependence;
        return count(
                () -> countsOf(dependence, lab)
                        .plusRunsWithout(odds < FULL_ODDS ? passesInSharedControls(diagnosis) : 0),
                odds,
                withCause -> {
                    // Where a test runs twice, its first run is one without the cause.
                    if (withCause || dependence.kind() == Finding.Kind.NOT_REPEATABLE) {
                        lab.run(lab.rehashed(dependence.with()));
                    } else {
                        runWithout(dependence, lab);
                    }
                });
    }

    /** Has runs made, each with the cause or without it, until the counts are clear. */
    public static Counts count(Supplier<Counts> counts, double odds, Consumer<Boolean> run) {
        for (int number = 0; number < MOST_RUNS && !isClear(counts.get(), odds); number++) {
            Counts now = counts.get();

            int lead = now.runsWith() - now.runsWithout();
            // Runs without the cause are wasted as long as it is doubtful that the effect comes with it.
            run.accept(2 * now.with() < now.runsWith() || (lead == 0 ? hasCause(number) : lead < 0));
        }
        return counts.get();
    }

    /** Whether the run of this number has the cause. The Thue-Morse sequence has no period, so a test that fails every second or third time cannot follow it. */
    static boolean hasCause(int number) {
        return Integer.bitCount(number) % 2 == 0;
    }

    public static boolean confirms(Counts counts, double odds) {
        return counts.without() == 0 && makesLikelier(counts, odds);
    }

    /** Whether the counts are so many times likelier with a higher rate of effects for the cause than with one rate for all runs. */
    static boolean makesLikelier(Counts counts, double odds) {
        double gain = logLikelihood(counts.with(), counts.runsWith())
                + logLikelihood(counts.without(), counts.runsWithout())
                - logLikelihood(counts.with() + counts.without(), counts.runsWith() + counts.runsWithout());
        return counts.with() * counts.runsWithout() > counts.without() * counts.runsWith() && gain >= Math.log(odds);
    }

    static boolean comesTooSeldom(Counts counts) {
        double againstCause = counts.with() * Math.log(LOW_RATE / HIGH_RATE)
                + (counts.runsWith() - counts.with()) * Math.log((1 - LOW_RATE) / (1 - HIGH_RATE));
        return againstCause >= Math.log(ODDS_TO_GIVE_UP);
    }

    static Counts countsOf(Dependence dependence, Lab lab) {
        List<ForkRun> with = dependence.runsOf(dependence.with(), lab);
        List<Boolean> without = dependence.kind() == Finding.Kind.NOT_REPEATABLE
                ? with.stream()
                        .map(run -> run.resultsOf(dependence.victim()).stream()
                                .limit(1)
                                .anyMatch(TestResult::failed))
                        .toList()
                : dependence.runsOf(dependence.without(), lab).stream()
                        .map(run -> !dependence.hasNoEffectIn(run))
                        .toList();
        return new Counts(
                dependence.makesPass(),
                (int) with.stream().filter(dependence::hasEffectIn).count(),
                with.size(),
                Collections.frequency(without, true),
                without.size());
    }

    /** The victims of pollution that still wait for their confirmation run afterwards, which saves each of them a JVM. */
    private static void runWithout(Dependence dependence, Lab lab) {
        List<SelectedTest> own = dependence.without().order();
        List<Diagnosis> others = lab.failures().diagnoses.stream()
                .filter(each -> !dependence.isProvoked()
                        && each.stage == Diagnosis.Stage.NARROWED
                        && each.dependence.kind() == Finding.Kind.POLLUTED
                        && each.sharedControls.size() < MOST_SHARED_CONTROLS
                        && own.stream().noneMatch(each.dependence.victim()::sharesClassWith))
                .toList();
        List<SelectedTest> after = lab.orders()
                .arrange(others.stream().map(each -> each.dependence.victim()).toList());
        List<SelectedTest> order = Stream.concat(own.stream(), after.stream()).toList();
        ForkRun run = lab.run(lab.rehashed(dependence.without().with(order)));
        others.stream()
                .filter(each -> Collections.disjoint(order, each.dependence.culprits()))
                .forEach(each -> each.sharedControls.addAll(run.resultsOf(each.dependence.victim())));
    }

    /** A failure there may be the doing of another victim, so it refutes nothing. But the passes alone would then be picked by their results. */
    private static int passesInSharedControls(Diagnosis diagnosis) {
        return diagnosis.sharedControls.stream().allMatch(TestResult::passed) ? diagnosis.sharedControls.size() : 0;
    }

    private static boolean isClear(Counts counts, double odds) {
        return counts.without() > 0 || comesTooSeldom(counts) || confirms(counts, odds);
    }

    /** Of so many effects in so many runs, at the rate that suits them best. */
    private static double logLikelihood(int effects, int runs) {
        return IntStream.of(effects, runs - effects)
                .filter(count -> count > 0)
                .mapToDouble(count -> count * Math.log((double) count / runs))
                .sum();
    }
}
