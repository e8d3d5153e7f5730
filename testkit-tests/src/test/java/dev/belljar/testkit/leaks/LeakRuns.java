package dev.belljar.testkit.leaks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.belljar.testkit.Mode;
import dev.belljar.testkit.Printed;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.launcher.listeners.TestExecutionSummary;

/** Runs fixtures with the leak report on, and undoes their leaks. */
abstract class LeakRuns {

    private static final Pattern ENTRY = Pattern.compile(
            "\"test\": (?:null|\"[^\"$]*\\$([^\"]*)\"), \"kind\": \"([^\"]*)\", \"name\": \"([^\"]*)\"");

    @TempDir
    Path reports;

    TestExecutionSummary summary;

    @AfterEach
    void undo() throws Exception {
        WayToLeak.undoAll();
    }

    /** Returns what the run printed. */
    String report(Mode mode, Map<String, String> more, Class<?>... fixtures) {
        Map<String, String> settings = new HashMap<>(Map.of(
                "belljar.leaks",
                "report",
                "belljar.reports",
                reports.toString(),
                "junit.jupiter.testmethod.order.default",
                MethodOrderer.MethodName.class.getName()));
        settings.putAll(more);
        return Printed.by(() -> {
                    summary = mode.launch(settings, fixtures);
                    assertThatCode(this::undo).doesNotThrowAnyException();
                })
                .out();
    }

    /** Returns each entry of the report as fixture, kind and name. */
    List<String> leaksOf(Mode mode, Class<?>... fixtures) throws IOException {
        report(mode, Map.of(), fixtures);
        assertThat(summary.getFailures()).isEmpty();
        assertThat(summary.getTestsSucceededCount()).isPositive();
        return entries();
    }

    List<String> entries() throws IOException {
        return ENTRY.matcher(json())
                .results()
                .map(entry -> entry.group(1) + " " + entry.group(2) + " " + entry.group(3))
                .toList();
    }

    String json() throws IOException {
        return Files.readString(reports.resolve("leaks.json"));
    }
}
