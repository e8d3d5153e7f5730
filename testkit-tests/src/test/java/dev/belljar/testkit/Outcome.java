package dev.belljar.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.testkit.engine.EngineExecutionResults;

/** What a run of fixtures gave. */
public record Outcome(EngineExecutionResults results) {

    /** Asserts that this many tests passed, and that no test or class failed. */
    public Outcome assertPassed(int tests) {
        assertThat(failures()).isEmpty();
        assertThat(passed()).as("tests that passed").isEqualTo(tests);
        return this;
    }

    public long passed() {
        return results.testEvents().succeeded().count();
    }

    /** Returns the failures of tests and of classes, in the order in which they ended. */
    public List<Throwable> failures() {
        return results.allEvents().failed().stream()
                .map(event -> event.getRequiredPayload(TestExecutionResult.class)
                        .getThrowable()
                        .orElseThrow())
                .toList();
    }

    /** Returns the run's only failure. */
    public Throwable failure() {
        assertThat(failures()).hasSize(1);
        return failures().get(0);
    }

    /** Returns the failure note of the run's only failure. */
    public String note() {
        return noteOf(failure());
    }

    /** Returns the failure's note, or the empty text if it has none. It leaves out which tests ran beside it, since chance decides that. */
    public static String noteOf(Throwable failure) {
        return wholeNoteOf(failure)
                .replaceAll("(?m)^for .*\n +beside .*(\n +replay .*)?\\z", "")
                .replaceAll("\n +beside .*", "");
    }

    public static String wholeNoteOf(Throwable failure) {
        return Arrays.stream(failure.getSuppressed())
                .filter(each -> each.getClass().getSimpleName().equals("FailureNote"))
                .map(Throwable::getMessage)
                .collect(Collectors.joining("\n"));
    }
}
