package dev.belljar.hunt.lab;

import dev.belljar.hunt.model.Experiment;
import dev.belljar.hunt.model.ForkRun;
import dev.belljar.hunt.model.Observation;
import dev.belljar.hunt.model.TestResult;
import dev.belljar.hunt.model.tests.SelectedTest;
import dev.belljar.hunt.model.tests.TestOrders;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** How each test has ended so far. A result with reloaded classes is only a hint, and is kept apart. */
public final class History {

    private static final class Tally {

        /** The runs by a hash of the variations and of the order up to the end of the test's class. */
        final Map<Long, List<ForkRun>> byCourse = new HashMap<>(4);

        /** Whether the first of those runs failed it, apart for runs that scan. */
        final Map<Long, Boolean> failedFirst = new HashMap<>(4);

        final List<Observation> failures = new ArrayList<>(0);
        int runs;
        boolean isUnsteady;
        boolean isUnsteadyAlone;
        boolean passedWhileWatched;
        boolean passedReloaded;

        @Nullable
        Observation pass;

        @Nullable
        TestResult alone;

        @Nullable
        TestResult aloneReloaded;
    }

    private static final long MIXER = 0x9e3779b97f4a7c15L;

    private final TestOrders orders;
    private final Map<SelectedTest, Tally> tallies = new HashMap<>();

    History(TestOrders orders) {
        this.orders = orders;
    }

    /** Returns how often the test has run, without the hints. */
    public int runsOf(SelectedTest test) {
        return tallyOf(test).runs;
    }

    /** Whether one and the same order and variations have made the test both fail and not fail. */
    public boolean isUnsteady(SelectedTest test) {
        return tallyOf(test).isUnsteady;
    }

    /** Returns the pass with the fewest variations and after the fewest other tests. It is a hint only if there is no other. */
    public Optional<Observation> passOf(SelectedTest test) {
        return Optional.ofNullable(tallyOf(test).pass);
    }

    /** Whether the test has run alone, and not passed. */
    public boolean needsOthers(SelectedTest test) {
        return aloneResultOf(test).filter(result -> !result.passed()).isPresent();
    }

    /** Whether the test has both failed and not failed with nothing else to blame. */
    boolean isUnsteadyAlone(SelectedTest test) {
        return tallyOf(test).isUnsteadyAlone;
    }

    boolean hasPassedReloaded(SelectedTest test) {
        return tallyOf(test).passedReloaded;
    }

    List<Observation> failuresOf(SelectedTest test) {
        return tallyOf(test).failures;
    }

    /** Whether the test has failed in no plain fork, and passed in no scanning one. */
    boolean failsOnlyWhileWatched(SelectedTest test) {
        return !tallyOf(test).passedWhileWatched
                && failuresOf(test).stream()
                        .allMatch(each -> each.experiment().probe().scans());
    }

    /** Returns the test's first result alone in a JVM of its own. A failure counts only if nothing has watched it. */
    Optional<TestResult> aloneResultOf(SelectedTest test) {
        return Optional.ofNullable(tallyOf(test).alone);
    }

    Optional<TestResult> aloneHintOf(SelectedTest test) {
        return Optional.ofNullable(tallyOf(test).aloneReloaded);
    }

    /** Returns the runs that were like the experiment until the test's class had ended, whatever their hash codes. */
    List<ForkRun> runsLike(Experiment experiment, SelectedTest test) {
        return tallyOf(test).byCourse.getOrDefault(coursesOf(experiment).get(test), List.of());
    }

    void add(ForkRun run) {
        Experiment experiment = run.experiment();
        Map<SelectedTest, Long> courses = coursesOf(experiment);
        boolean repeats = courses.size() < experiment.order().size();
        Set<SelectedTest> alone = repeats ? Set.of() : aloneIn(experiment);
        Map<SelectedTest, TestResult> last = new HashMap<>();
        for (int position = 0; position < run.results().size(); position++) {
            Observation observation = new Observation(run, position);
            last.put(observation.test(), observation.result());
            add(observation, alone.contains(observation.test()), repeats);
        }
        if (run.reloaded()) {
            return;
        }
        courses.forEach((test, course) -> {
            Tally tally = tallyOf(test);
            tally.byCourse.computeIfAbsent(course, key -> new ArrayList<>(1)).add(run);
            TestResult result = last.get(test);
            Boolean first = result == null
                    ? null
                    : tally.failedFirst.putIfAbsent(experiment.probe().scans() ? ~course : course, result.failed());
            if (result != null && first != null && first != result.failed()) {
                tally.isUnsteady = true;
                tally.isUnsteadyAlone |= alone.contains(test);
            }
        });
    }

    private void add(Observation observation, boolean alone, boolean repeats) {
        TestResult result = observation.result();
        Tally tally = tallyOf(result.test());
        boolean isHint = observation.run().reloaded();
        if (result.passed()
                && !repeats
                && !(isHint && alone)
                && (tally.pass == null || Observation.SIMPLEST_FIRST.compare(observation, tally.pass) < 0)) {
            tally.pass = observation;
        }
        if (isHint) {
            tally.passedReloaded |= result.passed();
            tally.aloneReloaded = alone ? result : tally.aloneReloaded;
            return;
        }
        boolean watched = observation.experiment().probe().scans();
        tally.alone = alone && tally.alone == null && !(watched && result.failed()) ? result : tally.alone;
        tally.runs++;
        tally.passedWhileWatched |= watched && result.passed();
        if (result.failed()) {
            tally.failures.add(observation);
        }
    }

    /** Returns the tests of the first block, if the next test is of another class. */
    private Set<SelectedTest> aloneIn(Experiment experiment) {
        List<List<SelectedTest>> batches = SelectedTest.splitIntoBatches(experiment.order());
        return !batches.isEmpty()
                        && experiment.variations().isEmpty()
                        && orders.blockOf(batches.get(0).get(0)).containsAll(batches.get(0))
                ? Set.copyOf(batches.get(0))
                : Set.of();
    }

    /** The rest of a test's class counts too, since a tear-down can fail the test. */
    private Map<SelectedTest, Long> coursesOf(Experiment experiment) {
        Map<SelectedTest, Long> courses = new HashMap<>();
        long course = experiment
                .variations()
                .toSetting()
                .chars()
                .asLongStream()
                .reduce(1, (hash, unit) -> hash * MIXER + unit);
        for (List<SelectedTest> batch : SelectedTest.splitIntoBatches(experiment.order())) {
            for (SelectedTest test : batch) {
                course = course * MIXER + orders.numberOf(test) + 1;
            }
            for (SelectedTest test : batch) {
                courses.put(test, course);
            }
        }
        return courses;
    }

    private Tally tallyOf(SelectedTest test) {
        return tallies.computeIfAbsent(test, key -> new Tally());
    }
}
