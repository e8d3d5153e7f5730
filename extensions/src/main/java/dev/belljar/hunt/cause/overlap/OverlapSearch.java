package dev.belljar.hunt.cause.overlap;

import dev.belljar.hunt.cause.overlap.UntriedHolds.Overlaps;
import dev.belljar.hunt.lab.Dependence;
import dev.belljar.hunt.lab.Diagnosis;
import dev.belljar.hunt.lab.Lab;
import dev.belljar.hunt.lab.Pace;
import dev.belljar.hunt.lab.Search;
import dev.belljar.hunt.lab.Step;
import dev.belljar.hunt.model.Counts;
import dev.belljar.hunt.model.Experiment;
import dev.belljar.hunt.model.ForkRun;
import dev.belljar.hunt.model.TestResult;
import dev.belljar.hunt.model.state.Probe;
import dev.belljar.hunt.model.tests.SelectedTest;
import dev.belljar.hunt.model.tests.ShortNames;
import dev.belljar.internal.text.Listing;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Learns in one run which tests change what, also for a while. Then it holds each such test, and runs the others that use the same state. */
final class OverlapSearch implements Search {

    /** The first JVM has one hold, since a finding may make all others needless. Each JVM without a finding doubles that. */
    private static final int MOST_HOLDS_IN_JVM = 16;

    /** A guess, for the time that is left. */
    private static final Duration ONE_HOLD = Duration.ofSeconds(1);

    private final Lab lab;
    private final boolean buildIsParallel;
    private final List<SelectedTest> tests;
    private final Optional<ParallelRules> rules;
    private final List<SharedState> shared = new ArrayList<>();
    private final Set<SelectedTest> passing = new HashSet<>();
    private final UntriedHolds untried;
    private final Conflicts conflicts;
    private final Pace.Allowance allowance;

    private int holdsInJvm = 1;
    private boolean isOutOfTime;

    OverlapSearch(Lab lab, boolean buildIsParallel) {
        this.lab = lab;
        this.buildIsParallel = buildIsParallel;
        this.tests = lab.focus()
                .beside()
                .map(beside -> lab.focus().after(beside, lab.orders()))
                .orElse(lab.orders().normal());
        // A build may lack Jupiter's classes. Tests that a record has side by side need no mode that allows it.
        this.rules = tests.stream().anyMatch(OverlapSearch::isOfJupiter)
                ? Optional.of(new ParallelRules(
                        lab.orders(), buildIsParallel && lab.focus().beside().isEmpty()))
                : Optional.empty();
        this.untried = new UntriedHolds(tests, lab.focus().victims());
        this.conflicts = new Conflicts(lab, shared);
        this.allowance = lab.pace()
                .allowanceFor(experiment ->
                        experiment.variations().named(HoldVariation.NAME).isPresent());
    }

    @Override
    public List<Step> firstSteps() {
        return mayOverlap() ? List.of(Step.once("what tests change while they run", 2, this::learn)) : List.of();
    }

    @Override
    public List<Step> laterSteps() {
        return mayOverlap()
                ? List.of(new Step(
                        "tests at the same time",
                        suite -> allowance.limit(ONE_HOLD.multipliedBy(untried.size())),
                        this::holdNext))
                : List.of();
    }

    /** The few tests that ran beside a victim are quick to try, but all tests are not. */
    @Override
    public List<Step> stepsWithOtherTests() {
        return lab.focus().beside().isPresent()
                ? List.of()
                : Stream.concat(firstSteps().stream(), laterSteps().stream()).toList();
    }

    @Override
    public boolean isSuggestedByRecord() {
        return lab.focus().beside().filter(beside -> !beside.isEmpty()).isPresent();
    }

    @Override
    public void refuted(Dependence dependence, Counts counts) {
        conflicts.refuted(dependence);
    }

    @Override
    public void describe(List<Diagnosis> confirmed) {
        rules.ifPresent(known -> confirmed.forEach(diagnosis -> conflicts.describe(diagnosis, known)));
    }

    @Override
    public List<String> notes() {
        List<String> notes = new ArrayList<>();
        List<String> left = isOutOfTime ? untried.stateLeft(this::isOpen) : List.of();
        if (!left.isEmpty()) {
            notes.add("Not tried, to save time: some overlaps of tests that share "
                    + Listing.of(left, ShortNames::ofField)
                    + ". Each annotation that you add, and a hunt through fewer tests, leave more time for the rest.");
        }
        if (!conflicts.unsteady().isEmpty()) {
            notes.add(
                    "Not tried: further overlaps of " + lab.listed(conflicts.unsteady())
                            + ", which also failed with no test beside them, or not reliably with one. Look for the cause with belljar.hunt=order,timing.");
        }
        List<SelectedTest> repeated = shared.stream()
                .filter(state -> !state.mayBeCache())
                .flatMap(state -> state.writers.stream())
                .distinct()
                .filter(test -> passing.contains(test)
                        && lab.focus().covers(test)
                        && conflicts.areOpen(test, test)
                        && rules.orElseThrow().mayOverlapItself(test))
                .toList();
        if (!repeated.isEmpty()) {
            notes.add("Not tried: overlaps between the invocations of " + lab.listed(repeated)
                    + ", which change shared state. To rule those out, add @Execution(SAME_THREAD).");
        }
        List<SelectedTest> others =
                lab.tests().stream().filter(test -> !isOfJupiter(test)).toList();
        if (!others.isEmpty() && (buildIsParallel || !lab.focus().isNarrow())) {
            notes.add("Not tried: overlaps of " + lab.listed(others)
                    + ". Only Jupiter's tests outside suites are run side by side.");
        }
        return notes;
    }

    private static boolean isOfJupiter(SelectedTest test) {
        return test.engine().equals("junit-jupiter") && test.outermostSuite().isEmpty();
    }

    /** A test cannot have failed through an overlap in a run that had none. */
    private boolean mayOverlap() {
        return !lab.focus().isNarrow()
                || isSuggestedByRecord()
                || (buildIsParallel && lab.focus().beside().isEmpty());
    }

    private void learn() {
        lab.progress("what tests change while they run");
        List<ForkRun> runs = lab.provoke(List.of(Experiment.plain(tests).with(Probe.EACH_USE)));
        runs.stream()
                .flatMap(run -> run.results().stream())
                .filter(result -> result.passed() && isOfJupiter(result.test()))
                .map(TestResult::test)
                .forEach(passing::add);
        shared.addAll(SharedState.in(runs));
        shared.stream()
                .filter(state -> lab.settings().shard().owns(state.name))
                .forEach(state -> untried.add(state, passing::contains));
    }

    private boolean isOpen(SelectedTest held, SelectedTest other) {
        return passing.contains(other)
                && (lab.focus().covers(held) || lab.focus().covers(other))
                && conflicts.areOpen(held, other)
                && rules.orElseThrow().mayOverlap(held, other);
    }

    private boolean holdNext() {
        isOutOfTime = !allowance.exceeds(Duration.ZERO);
        List<Overlaps> next = Stream.generate(() -> untried.take(this::isOpen))
                .limit(isOutOfTime ? 0 : holdsInJvm)
                .flatMap(Optional::stream)
                .toList();
        if (next.isEmpty()) {
            return false;
        }
        lab.progress("holding "
                + lab.names()
                        .firstAndCount(next.stream()
                                .map(each -> each.hold().test().name())
                                .distinct()
                                .toList()));
        List<ForkRun> runs =
                lab.runCheaply(next.stream().map(this::experimentOf).toList());
        boolean hasFound = false;
        for (int i = 0; i < next.size(); i++) {
            hasFound |= learnFrom(runs.get(i), next.get(i));
        }
        addLaterHolds(next);
        holdsInJvm = hasFound ? holdsInJvm : Math.min(MOST_HOLDS_IN_JVM, 2 * holdsInJvm);
        return true;
    }

    private void addLaterHolds(List<Overlaps> tried) {
        List<Overlaps> open = tried.stream()
                .filter(each -> each.isFirst()
                        && each.others().stream()
                                .anyMatch(other -> isOpen(each.hold().test(), other)))
                .toList();
        Map<Hold, Hold> last = Hold.lastOf(open.stream().map(Overlaps::hold).toList(), lab);
        open.forEach(
                each -> Optional.ofNullable(last.get(each.hold())).ifPresent(hold -> untried.addLater(each, hold)));
    }

    /** Returns whether the run has led to a conflict. Reloading may fail tests by itself, and hide a real failure behind that. */
    private boolean learnFrom(ForkRun run, Overlaps tried) {
        SelectedTest held = tried.hold().test();
        List<SelectedTest> failed = run.failedTests().stream()
                .filter(lab.focus()::covers)
                .filter(test -> tried.others().stream()
                        .anyMatch(other -> (test.equals(held) || test.equals(other)) && conflicts.areOpen(held, other)))
                .toList();
        if (run.reloaded() && !failed.isEmpty()) {
            return learnFrom(lab.run(run.experiment()), tried);
        }

        boolean hasFound = false;
        for (SelectedTest victim : failed) {
            hasFound |= conflicts.examine(tried.hold(), tried.others(), victim);
        }
        return hasFound;
    }

    private Experiment experimentOf(Overlaps overlaps) {
        return overlaps.hold()
                .in(lab.orders()
                        .arrange(Stream.concat(Stream.of(overlaps.hold().test()), overlaps.others().stream())
                                .toList()));
    }
}
