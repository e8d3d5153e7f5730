package dev.belljar.order;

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
final class Investigation {

    /**
     * The runs with and without the culprits that must all agree, after the two that raised the suspicion. The pattern has no
     * period, so that a test which fails every second or third time cannot follow it.
     */
    private static final String CONFIRMATION = "++-+-";

    /** Without a changed field to show for it, a coincidence is likelier. */
    private static final String FURTHER_CONFIRMATION = "--++-+";

    /** More runs in the same JVM cost little, and catch a test that fails by chance. */
    private static final int REPEATS = 5;

    private final Runner runner;
    private final Catalogue catalogue;
    private final Suspects suspects;
    private final Result failure;
    private final Subject victim;
    private final List<Subject> alone;
    private final boolean passesAlone;

    Investigation(Runner runner, Catalogue catalogue, Suspects suspects, Result failure, boolean passesAlone) {
        this.runner = runner;
        this.catalogue = catalogue;
        this.suspects = suspects;
        this.failure = failure;
        this.victim = failure.subject();
        this.alone = catalogue.alone(victim);
        this.passesAlone = passesAlone;
    }

    /**
     * Returns the cause, or that the test is flaky.
     *
     * @param before what ran before the test when it ended otherwise than it does alone
     * @param guesses parts of that to try first
     * @param others tests that may have the same cause
     */
    Finding explain(List<Subject> before, List<List<Subject>> guesses, Collection<Subject> others) {
        List<Subject> changers = catalogue.pieces(before).stream()
                .filter(piece -> piece.stream()
                        .anyMatch(subject -> !suspects.fieldsChangedBy(subject).isEmpty()))
                .flatMap(List::stream)
                .toList();
        return Stream.of(
                        List.of(before.contains(victim) ? catalogue.blockOf(victim) : List.<Subject>of()),
                        guesses,
                        List.of(changers, before))
                .flatMap(List::stream)
                .filter(guess -> !guess.isEmpty())
                .distinct()
                .filter(this::hasEffect)
                .findFirst()
                .flatMap(guess -> confirm(shrink(guess), others))
                .orElseGet(() -> Finding.without(Finding.Kind.FLAKY, failure, alone));
    }

    private List<Subject> shrink(List<Subject> tests) {
        List<List<Subject>> pieces = DeltaDebugging.shrink(catalogue.pieces(tests), some -> hasEffect(flatten(some)));
        List<Subject> causes = flatten(pieces);
        // A class with a declared order has the effect as a whole; now look for the methods that matter.
        return causes.size() == pieces.size() || causes.contains(victim)
                ? causes
                : DeltaDebugging.shrink(causes, this::hasEffect);
    }

    private boolean hasEffect(List<Subject> first) {
        return hasEffect(runner.first(join(first, alone), ForkPlan.Mode.PLAIN), first);
    }

    private boolean hasEffect(Trial trial, List<Subject> first) {
        List<Result> results = trial.of(victim);
        int earlier = Collections.frequency(first, victim);
        return results.size() > earlier && differs(results.get(earlier));
    }

    private boolean differs(Result result) {
        return passesAlone ? result.failed() : result.passed();
    }

    private Optional<Finding> confirm(List<Subject> causes, Collection<Subject> others) {
        boolean itself = causes.contains(victim);
        Set<Subject> fellows = new LinkedHashSet<>(others);
        fellows.removeIf(
                other -> alone.contains(other) || causes.contains(other) || (itself && !other.sharesClassWith(victim)));
        // The victim goes first, so that the classes it needs are loaded and any change to them shows.
        Trial scan = runner.first(join(alone, causes), ForkPlan.Mode.SCANNING);
        Trace trace = Trace.of(scan, victim, causes, suspects, cause -> neighboursHaveEffect(cause, causes));
        boolean confirmed = agreesWithAlone(scan.of(victim).stream().limit(1).toList())
                && (CONFIRMATION + (trace.state().isEmpty() ? FURTHER_CONFIRMATION : ""))
                        .chars()
                        .allMatch(sign -> repeat(sign == '+', causes, fellows));
        if (!confirmed) {
            return Optional.empty();
        }
        Set<Subject> victims = new LinkedHashSet<>(List.of(victim));
        victims.addAll(fellows);
        boolean onlyItself = itself && catalogue.blockOf(victim).containsAll(causes);
        Finding.Kind kind = !passesAlone
                ? Finding.Kind.NEEDS_SETUP
                : onlyItself ? Finding.Kind.NOT_REPEATABLE : Finding.Kind.POLLUTED;
        List<String> culprits =
                onlyItself ? List.of(fellows.isEmpty() ? victim.name() : victim.className()) : trace.culprits();
        return Optional.of(new Finding(
                kind,
                causes,
                culprits,
                victims,
                trace.state(),
                failure.message(),
                passesAlone ? join(causes, alone) : alone));
    }

    /** Whether other tests of a culprit's class do in its place, which shows that the class's own code is the cause. */
    private boolean neighboursHaveEffect(Subject cause, List<Subject> causes) {
        List<Subject> neighbours = catalogue.normal().stream()
                .filter(test -> test.className().equals(cause.className()) && !causes.contains(test))
                .limit(2)
                .toList();
        return !neighbours.isEmpty()
                && neighbours.stream()
                        .allMatch(neighbour -> hasEffect(causes.stream()
                                .map(each -> each.equals(cause) ? neighbour : each)
                                .toList()));
    }

    /** Returns whether the victim behaved, and drops the fellows that did not. */
    private boolean repeat(boolean withCauses, List<Subject> causes, Set<Subject> fellows) {
        List<Subject> sequence = new ArrayList<>(join(withCauses ? causes : List.of(), alone));
        fellows.stream()
                .flatMap(fellow -> catalogue.alone(fellow).stream())
                .distinct()
                .filter(test -> !alone.contains(test))
                .forEach(sequence::add);
        if (!withCauses && fellows.isEmpty() && failure.verdict() != Result.Verdict.STOPPED) {
            Collections.nCopies(REPEATS, catalogue.blockOf(victim).size() == 1 ? alone : List.<Subject>of())
                    .forEach(sequence::addAll);
        }
        Trial trial = runner.first(sequence, ForkPlan.Mode.PLAIN);
        Set<Subject> behaved = trial.results().stream()
                .filter(result -> result.verdict() != Result.Verdict.SKIPPED && differs(result) == withCauses)
                .map(Result::subject)
                .collect(Collectors.toSet());
        fellows.retainAll(behaved);
        return withCauses ? hasEffect(trial, causes) : agreesWithAlone(trial.of(victim));
    }

    /** A test may be changed by its own first run, but then all later runs agree. */
    private boolean agreesWithAlone(List<Result> runs) {
        return !runs.isEmpty()
                && !differs(runs.get(0))
                && runs.stream().skip(1).map(Result::passed).distinct().count() <= 1;
    }

    private static List<Subject> flatten(List<List<Subject>> pieces) {
        return pieces.stream().flatMap(List::stream).toList();
    }

    private static List<Subject> join(List<Subject> first, List<Subject> second) {
        return flatten(List.of(first, second));
    }
}
