package dev.belljar.hunt.lab;

import dev.belljar.hunt.model.Experiment;
import dev.belljar.hunt.model.ForkRun;
import dev.belljar.hunt.model.TestResult;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** How long things take on this machine. Only the last steps of a hunt ask, to decide how far they go. */
public final class Pace {

    /** The first run, by which this counts, is watched, and may take a third longer than a plain one. */
    private static final int SUITES_FOR_CAUSE = 7;

    /** The time for a cause that could go on for very long. With its last findings it stays within ten runs of all tests and two minutes. */
    public final class Allowance {

        private final Predicate<Experiment> isOwn;
        private Duration used = Duration.ZERO;

        private Allowance(Predicate<Experiment> isOwn) {
            this.isOwn = isOwn;
        }

        /** Whether more than this time is left. */
        public boolean exceeds(Duration time) {
            return left().compareTo(time) > 0;
        }

        /** Returns the time that is needed, or as much of it as is left. */
        public Duration limit(Duration needed) {
            return exceeds(needed) ? needed : left();
        }

        private Duration left() {
            Duration left = ofSuite.orElse(Duration.ZERO)
                    .multipliedBy(SUITES_FOR_CAUSE)
                    .plusMinutes(2)
                    .minus(used);
            return left.isNegative() ? Duration.ZERO : left;
        }
    }

    private final List<Allowance> allowances = new ArrayList<>();
    private Optional<Duration> ofSuite = Optional.empty();
    private Duration ofStart = Duration.ZERO;
    private Duration spent = Duration.ZERO;

    Pace() {}

    /** Returns the time of the first run of all tests, once there has been one. */
    public Optional<Duration> ofSuite() {
        return ofSuite;
    }

    /** Whether the time is shorter than so many runs of all tests and so many starts of a JVM together. */
    public boolean isWithin(Duration time, int suites, int starts) {
        return time.compareTo(ofSuite.orElse(Duration.ZERO).multipliedBy(suites).plus(ofStart.multipliedBy(starts)))
                < 0;
    }

    /** The same for the time that all experiments have taken. */
    public boolean isWithin(int suites, int starts) {
        return isWithin(spent, suites, starts);
    }

    /** Returns an allowance from which all later experiments of the cause are paid. */
    public Allowance allowanceFor(Predicate<Experiment> isOwn) {
        Allowance allowance = new Allowance(isOwn);
        allowances.add(allowance);
        return allowance;
    }

    void add(ForkRun run) {
        spent = spent.plus(run.time());
        allowances.stream()
                .filter(each -> each.isOwn.test(run.experiment()))
                .forEach(each -> each.used = each.used.plus(run.time()));
        // A long run has much more besides its tests than the start of its JVM.
        Duration besideTests = run.time().minus(run.timeOfTests());
        if (!run.reloaded()
                && !run.results().isEmpty()
                && !wasStopped(run)
                && (ofStart.isZero() || besideTests.compareTo(ofStart) < 0)) {
            ofStart = besideTests;
        }
    }

    /** The wait for a test that hangs does not come again. */
    void takeForSuite(List<ForkRun> runs) {
        ofSuite = ofSuite.or(() -> runs.stream()
                .map(run -> wasStopped(run) ? run.timeOfTests() : run.time())
                .reduce(Duration::plus));
    }

    private static boolean wasStopped(ForkRun run) {
        return run.results().stream().anyMatch(result -> result.verdict() == TestResult.Verdict.STOPPED);
    }
}
