package dev.belljar.testkit.order;

import dev.belljar.testkit.Mode;
import dev.belljar.testkit.Printed;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;
import org.junit.platform.launcher.listeners.TestExecutionSummary;

/** A real hunt through fixture classes, with their enclosing classes left out of all names. */
record HuntRun(TestExecutionSummary summary, String printed, String json) {

    private static final Pattern FINDING = Pattern.compile(
            "\\{\"kind\": \"(.*?)\", \"culprits\": (\\[.*?]), \"victims\": (\\[.*?]), \"state\": (\\[.*?]), \"replay\"");

    static HuntRun execute(Path reports, Map<String, String> more, Class<?>... fixtures) throws IOException {
        Map<String, String> settings =
                new HashMap<>(Map.of("belljar.hunt", "true", "belljar.reports", reports.toString()));
        settings.putAll(more);
        AtomicReference<TestExecutionSummary> summary = new AtomicReference<>();
        Printed printed = Printed.by(() -> summary.set(Mode.SEQUENTIAL.launch(settings, fixtures)));
        Path file = reports.resolve("hunt.json");
        return new HuntRun(summary.get(), shorten(printed.out()), Files.exists(file) ? Files.readString(file) : "");
    }

    /** Returns each finding as kind, culprits, victims and state. */
    List<String> findings() {
        return findingsIn(json);
    }

    static List<String> findingsIn(String json) {
        return FINDING.matcher(shorten(json))
                .results()
                .map(each -> String.join(" ", each.group(1), each.group(2), each.group(3), each.group(4))
                        .replace("\"", ""))
                .toList();
    }

    List<String> failures() {
        return summary.getFailures().stream()
                .map(failure -> shorten(failure.getException().getMessage()))
                .toList();
    }

    /** Returns the names of the tests that failed. */
    List<String> titles() {
        return summary.getFailures().stream()
                .map(failure -> shorten(failure.getTestIdentifier().getDisplayName()))
                .toList();
    }

    private static String shorten(String text) {
        return text.replaceAll("(dev\\.belljar\\.testkit\\.order\\.)?\\b\\w+Test\\$", "");
    }
}
