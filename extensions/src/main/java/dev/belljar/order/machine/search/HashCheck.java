package dev.belljar.order.machine.search;

import dev.belljar.order.machine.Hashes;
import dev.belljar.order.machine.Machine;
import dev.belljar.order.model.SelectedTest;
import dev.belljar.order.model.TestResult;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;

/** Tells a test that depends on identity hash codes from a flaky one: the same codes always give it the same result. */
final class HashCheck {

    /** The runs with the one set of codes and with the other. Chance follows it less than once in 1,000 times. */
    private static final String PATTERN = "+-+---++-+";

    /** Enough for a test that passes with one order of five keys. */
    private static final int MOST_TRIES = 600;

    private static final Duration TIME_FOR_TRIES = Duration.ofSeconds(15);

    /**
     * A test whose result follows the codes.
     *
     * @param canPass false if all that was seen to follow them is its message
     */
    record Dependence(TestResult failure, boolean canPass) {}

    private record Sample(Machine machine, Results results) {}

    private final MachineRuns runs;

    HashCheck(MachineRuns runs) {
        this.runs = runs;
    }

    Optional<Dependence> of(SelectedTest test) {
        List<Sample> samples = sample(test);
        Optional<Sample> failing =
                samples.stream().filter(each -> each.results.failed(test)).findFirst();
        Optional<Sample> passing =
                samples.stream().filter(each -> each.results.passed(test)).findFirst();
        Optional<Sample> other = passing.or(() -> failing.flatMap(first -> samples.stream()
                .filter(each -> each.results.failed(test) && !each.results.agreesWith(first.results, test))
                .findFirst()));
        if (failing.isEmpty() || other.isEmpty() || !repeats(test, failing.get(), other.get(), passing.isPresent())) {
            return Optional.empty();
        }
        TestResult failure = failing.get().results.of(test).orElseThrow();
        return Optional.of(new Dependence(
                failure, passing.isPresent() || runs.passesWhenReloaded(test, MOST_TRIES, TIME_FOR_TRIES)));
    }

    /** Stops once the test has both passed and failed. */
    private List<Sample> sample(SelectedTest test) {
        List<Sample> samples = new ArrayList<>();
        boolean passed = false;
        boolean failed = false;
        for (Iterator<Hashes> hashes = Hashes.SAMPLES.iterator(); hashes.hasNext() && !(passed && failed); ) {
            Machine machine = Machine.HERE.with(hashes.next());
            Results results = runs.together(List.of(test), machine);
            samples.add(new Sample(machine, results));
            passed |= results.passed(test);
            failed |= results.failed(test);
        }
        return samples;
    }

    private boolean repeats(SelectedTest test, Sample first, Sample second, boolean byVerdict) {
        return PATTERN.chars().mapToObj(sign -> sign == '+' ? first : second).allMatch(sample -> {
            Results again = runs.together(List.of(test), sample.machine);
            return byVerdict
                    ? again.failed(test) == sample.results.failed(test)
                    : again.agreesWith(sample.results, test);
        });
    }
}
