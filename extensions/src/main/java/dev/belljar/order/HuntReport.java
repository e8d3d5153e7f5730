package dev.belljar.order;

import dev.belljar.internal.Json;
import dev.belljar.internal.Listing;
import dev.belljar.internal.Text;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;

/**
 * What a hunt found, for the console, the build tool and {@code hunt.json}.
 *
 * @param stopped the tests that hung or ended the JVM, and how
 * @param left what the hunt did not get to
 */
record HuntReport(
        List<Finding> findings,
        Map<Subject, String> stopped,
        List<String> left,
        int forks,
        Duration elapsed,
        Map<String, String> replaySettings) {

    static String minutes(Duration duration) {
        return String.format(Locale.ROOT, "%d:%02d", duration.toMinutes(), duration.toSecondsPart());
    }

    String headline() {
        int count = findings.size() + stopped.size();
        return (count == 0 ? "no findings" : count == 1 ? "1 finding" : count + " findings")
                + (left.isEmpty() ? "" : " so far");
    }

    /** Returns the message of each failure that the build is to show. */
    List<String> failures() {
        List<String> failures =
                new ArrayList<>(findings.stream().map(this::describe).toList());
        stopped.forEach((test, reason) ->
                failures.add(Text.escape(test.name()) + " " + reason + ", and was left out of the rest of the hunt."
                        + (reason.startsWith("hung") ? " If it is only slow, raise belljar.hunt.timeout." : "")));
        return failures;
    }

    void print(Path file) {
        List<String> lines = new ArrayList<>(List.of("Hunt " + minutes(elapsed) + "  " + headline() + ", in " + forks
                + " forks. Report: " + Text.escape(file.toString())));
        if (!left.isEmpty()) {
            lines.add("The hunt did not get to: " + Listing.of(left, Text::escape) + ".");
        }
        lines.forEach(System.out::println);
    }

    String json() {
        List<String> entries = findings.stream()
                .map(finding -> Json.object(
                        "kind",
                        finding.kind(),
                        "culprits",
                        finding.culprits(),
                        "victims",
                        names(finding),
                        "state",
                        finding.state(),
                        "replay",
                        replay(finding)))
                .toList();
        List<String> stoppers = stopped.entrySet().stream()
                .map(entry -> Json.object("test", entry.getKey().name(), "reason", entry.getValue()))
                .toList();
        return "{\"version\": 1, \"complete\": " + left.isEmpty() + ", \"findings\": " + Json.lines(entries)
                + ", \"stopped\": " + Json.lines(stoppers) + ", \"left\": " + Json.value(left) + ", \"forks\": " + forks
                + "}\n";
    }

    private String describe(Finding finding) {
        StringBuilder text = new StringBuilder(finding.title());
        BiConsumer<String, String> row = (label, value) -> text.append(String.format("\n    %-10s%s", label, value));
        if (!finding.state().isEmpty()) {
            row.accept("through", Listing.of(finding.state(), Text::escape));
        }
        if (finding.victims().size() > 1) {
            row.accept("victims", Listing.of(names(finding), Text::escape));
        }
        row.accept("failure", finding.failure());
        row.accept("replay", replay(finding));
        return text.toString();
    }

    private String replay(Finding finding) {
        return Replay.command(finding.replay(), replaySettings);
    }

    private static List<String> names(Finding finding) {
        return finding.victims().stream().map(Subject::name).toList();
    }
}
