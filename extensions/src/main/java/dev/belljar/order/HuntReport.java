package dev.belljar.order;

import dev.belljar.internal.text.Json;
import dev.belljar.internal.text.Listing;
import dev.belljar.internal.text.Text;
import dev.belljar.order.model.Finding;
import dev.belljar.order.model.SelectedTest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;

/**
 * What a hunt found, for the build tool and {@code hunt.json}.
 *
 * @param stopped the tests that hung or ended the JVM, and how
 * @param otherFailures what else fails the build
 * @param left what the hunt did not get to
 * @param replayCommand writes the command that runs a sequence
 */
record HuntReport(
        List<Finding> findings,
        Map<SelectedTest, String> stopped,
        List<ReportedTest> otherFailures,
        List<String> left,
        int forks,
        Duration elapsed,
        Function<List<SelectedTest>, String> replayCommand) {

    static String minutes(Duration duration) {
        return String.format(Locale.ROOT, "%d:%02d", duration.toMinutes(), duration.toSecondsPart());
    }

    String headline() {
        int count = findings.size() + stopped.size();
        return count == 0 ? "no findings" : count == 1 ? "1 finding" : count + " findings";
    }

    /** Returns each failure that the build is to show. */
    List<ReportedTest> failures() {
        List<ReportedTest> failures = new ArrayList<>();
        findings.forEach(finding -> failures.add(ReportedTest.failed(finding.title(), describe(finding))));
        stopped.forEach((test, reason) -> {
            String title = Text.escape(test.name()) + " " + reason;
            failures.add(ReportedTest.failed(
                    title,
                    title + ", and was left out of the rest of the hunt."
                            + (reason.startsWith("hung") ? " If it is only slow, raise belljar.hunt.timeout." : "")));
        });
        failures.addAll(otherFailures);
        return failures;
    }

    List<String> findingsAsJson() {
        return findings.stream()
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
                        replayCommand.apply(finding.replay())))
                .toList();
    }

    List<String> stoppedAsJson() {
        return stopped.entrySet().stream()
                .map(entry -> Json.object("test", entry.getKey().name(), "reason", entry.getValue()))
                .toList();
    }

    private String describe(Finding finding) {
        StringBuilder text = new StringBuilder(finding.title());
        if (!finding.state().isEmpty()) {
            text.append(ReportedTest.row("through", Listing.of(finding.state(), Text::escape)));
        }
        if (finding.victims().size() > 1) {
            text.append(ReportedTest.row("victims", Listing.of(names(finding), Text::escape)));
        }
        return text
                + ReportedTest.row("failure", finding.failure())
                + ReportedTest.row("replay", replayCommand.apply(finding.replay()));
    }

    private static List<String> names(Finding finding) {
        return finding.victims().stream().map(SelectedTest::name).toList();
    }
}
