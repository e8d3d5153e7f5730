package dev.belljar.order.model;

import dev.belljar.order.machine.Machine;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A search for tests whose result depends on something but their code. All that it tells holds also after it has run out of time. */
public interface Search {

    /** Runs to the end, or throws {@link SequenceRunner.OutOfTime}. */
    void run();

    List<Finding> findings();

    /** Returns the tests that hung or ended the JVM the first time that they ran, and how. */
    Map<SelectedTest, String> stopped();

    /** Returns the failures whose cause has not been found. */
    List<TestResult> unexplained();

    List<String> stepsLeft();

    /** Guesses how long the remaining steps take, without the causes that they may find. It cannot before all tests have run once. */
    Optional<Duration> timeLeft();

    Limits limits();

    /** Returns the other machines on which all tests have run. */
    List<Machine> imitated();

    /** Says what has not been done. */
    default List<String> left() {
        return Stream.concat(
                        stepsLeft().stream(),
                        unexplained().stream()
                                .map(failure -> "why " + failure.test().name() + " failed"))
                .distinct()
                .toList();
    }
}
