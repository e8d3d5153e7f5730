package dev.belljar.testkit.cases;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.testkit.Mode;
import dev.belljar.testkit.Outcome;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.testkit.engine.Event;

/** Reads a run's tests in an order that does not depend on which thread finished first. */
final class Reports {

    private Reports() {}

    static List<String> names(Outcome outcome) {
        return testsInOrder(outcome)
                .map(event -> event.getTestDescriptor().getDisplayName())
                .toList();
    }

    /** Asserts that all tests of the fixture pass, and returns their names. */
    static List<String> names(Mode mode, Class<?> fixture) {
        Outcome outcome = mode.run(fixture);
        assertThat(outcome.failures()).isEmpty();
        return names(outcome);
    }

    /** Sorts by method, and then by invocation. */
    static Stream<Event> testsInOrder(Outcome outcome) {
        Comparator<UniqueId> order = Comparator.comparing(
                        (UniqueId id) -> id.removeLastSegment().toString())
                .thenComparing(id -> "%99s".formatted(id.getLastSegment().getValue()));
        return outcome.results().testEvents().finished().stream()
                .sorted(Comparator.comparing(event -> event.getTestDescriptor().getUniqueId(), order));
    }
}
