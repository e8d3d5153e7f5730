package dev.belljar.testkit.jvm;

import dev.belljar.testkit.Mode;
import dev.belljar.testkit.Outcome;
import dev.belljar.testkit.Printed;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.junit.jupiter.api.TestReporter;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.reporting.ReportEntry;
import org.junit.platform.testkit.engine.Event;

/** What fixtures have reported from whichever JVM they ran in. */
final class Seen {

    private Seen() {}

    /** Runs a fixture, and keeps its output out of the build's. */
    static Outcome quietly(Mode mode, Class<?> fixture) {
        AtomicReference<Outcome> outcome = new AtomicReference<>();
        Printed.by(() -> outcome.set(mode.run(fixture)));
        return outcome.get();
    }

    /** Reports a step together with this JVM. */
    static void step(TestReporter reporter, String name) {
        reporter.publishEntry(name, Long.toString(ProcessHandle.current().pid()));
    }

    /** Returns the values of the report entries with this key. */
    static List<String> values(Outcome outcome, String key) {
        return entries(outcome)
                .filter(entry -> entry.getKey().equals(key))
                .map(Map.Entry::getValue)
                .toList();
    }

    /** Returns the steps in their order, each JVM's in one text. This JVM's begins with "parent". */
    static List<String> stepsByJvm(Outcome outcome) {
        String own = Long.toString(ProcessHandle.current().pid());
        Map<String, String> steps = new LinkedHashMap<>();
        entries(outcome)
                .forEach(step -> steps.compute(
                        step.getValue(),
                        (jvm, earlier) ->
                                (earlier != null ? earlier + " " : jvm.equals(own) ? "parent " : "") + step.getKey()));
        return List.copyOf(steps.values());
    }

    /** Returns the name and status of each test, and of each container that has not passed. */
    static List<String> results(Outcome outcome) {
        return outcome.results().allEvents().finished().stream()
                .filter(event -> event.getTestDescriptor().isTest()
                        || resultOf(event).getThrowable().isPresent())
                .map(event -> nameOf(event) + " " + resultOf(event).getStatus())
                .toList();
    }

    /** Returns what the test or container with this name has thrown. */
    static Throwable thrownBy(Outcome outcome, String name) {
        return outcome.results().allEvents().finished().stream()
                .filter(event -> nameOf(event).equals(name))
                .flatMap(event -> resultOf(event).getThrowable().stream())
                .findFirst()
                .orElseThrow(() -> new AssertionError(name + " has thrown nothing: " + results(outcome)));
    }

    private static String nameOf(Event event) {
        return event.getTestDescriptor()
                .getDisplayName()
                .replaceFirst("\\(.*\\)$", "")
                .replaceFirst(".*\\$", "");
    }

    private static TestExecutionResult resultOf(Event event) {
        return event.getRequiredPayload(TestExecutionResult.class);
    }

    private static Stream<Map.Entry<String, String>> entries(Outcome outcome) {
        return outcome.results().allEvents().reportingEntryPublished().stream()
                .flatMap(event -> event.getRequiredPayload(ReportEntry.class).getKeyValuePairs().entrySet().stream());
    }
}
