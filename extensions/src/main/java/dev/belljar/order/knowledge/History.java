package dev.belljar.order.knowledge;

import dev.belljar.order.model.Experiment;
import dev.belljar.order.model.ForkRun;
import dev.belljar.order.model.SelectedTest;
import dev.belljar.order.model.TestOrders;
import dev.belljar.order.model.TestResult;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How each test has ended so far. A result with reloaded classes is only a hint, and is kept apart. */
public final class History {

    private static final class Tally {
        /** Whether it failed, by the hash of an order and of the way in which that was run. */
        final Map<Long, Boolean> byOrder = new HashMap<>(4);

        int runs;
        int failures;
        boolean contradictsItself;
        boolean passedWhileWatched;
        boolean failedUnwatched;

        @Nullable
        Observation pass;

        @Nullable
        TestResult alone;

        @Nullable
        TestResult aloneReloaded;
    }

    private final TestOrders orders;
    private final Map<SelectedTest, Tally> tallies = new HashMap<>();

    History(TestOrders orders) {
        this.orders = orders;
    }

    /** Returns how often the test has run, without the hints. */
    public int runsOf(SelectedTest test) {
        return tallyOf(test).runs;
    }

    public int failuresOf(SelectedTest test) {
        return tallyOf(test).failures;
    }

    /** Whether one and the same order has made the test both fail and not fail. */
    public boolean contradictsItself(SelectedTest test) {
        return tallyOf(test).contradictsItself;
    }

    /** Whether the test has failed in no plain fork, and passed in no scanning one. */
    public boolean failsOnlyWhileWatched(SelectedTest test) {
        return !tallyOf(test).passedWhileWatched && !tallyOf(test).failedUnwatched;
    }

    /** Returns the pass after the fewest other tests. It is a hint only if there is no other. */
    public Optional<Observation> passOf(SelectedTest test) {
        return Optional.ofNullable(tallyOf(test).pass);
    }

    /** Returns the test's first result alone in a plain JVM. */
    public Optional<TestResult> aloneResultOf(SelectedTest test) {
        return Optional.ofNullable(tallyOf(test).alone);
    }

    public Optional<TestResult> aloneHintOf(SelectedTest test) {
        return Optional.ofNullable(tallyOf(test).aloneReloaded);
    }

    void add(ForkRun run) {
        boolean repeats = run.experiment().repeats();
        long order = run.experiment().probe().scans() ? 1 : 0;
        int position = 0;
        for (List<SelectedTest> batch :
                SelectedTest.splitIntoBatches(run.testsBefore(run.results().size()))) {
            // The rest of its class counts too, since a tear-down can fail it.
            for (SelectedTest test : batch) {
                order = order * 0x9e3779b97f4a7c15L + orders.numberOf(test) + 2;
            }
            for (int i = 0; i < batch.size(); i++) {
                add(new Observation(run, position++), order, repeats);
            }
        }
    }

    private void add(Observation observation, long order, boolean repeats) {
        TestResult result = observation.result();
        Tally tally = tallyOf(result.test());
        Experiment experiment = observation.run().experiment();
        if (result.passed() && !repeats && (tally.pass == null || weightOf(observation) < weightOf(tally.pass))) {
            tally.pass = observation;
        }
        List<SelectedTest> block = orders.blockOf(result.test());
        boolean alone = !repeats
                && block.contains(experiment.order().get(0))
                && experiment.order().size() <= block.size();
        if (observation.run().reloaded()) {
            tally.aloneReloaded = alone ? result : tally.aloneReloaded;
            return;
        }
        boolean watched = experiment.probe().scans();
        tally.alone = alone && !watched && tally.alone == null ? result : tally.alone;
        tally.runs++;
        tally.failures += result.failed() ? 1 : 0;
        tally.passedWhileWatched |= watched && result.passed();
        tally.failedUnwatched |= !watched && result.failed();
        Boolean earlier = tally.byOrder.putIfAbsent(order, result.failed());
        tally.contradictsItself |= earlier != null && earlier != result.failed();
    }

    private static long weightOf(Observation pass) {
        return pass.position() + (pass.run().reloaded() ? (long) Integer.MAX_VALUE : 0);
    }

    private Tally tallyOf(SelectedTest test) {
        return tallies.computeIfAbsent(test, key -> new Tally());
    }
}
