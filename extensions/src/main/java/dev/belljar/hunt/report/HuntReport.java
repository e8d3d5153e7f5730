package dev.belljar.hunt.report;

import dev.belljar.hunt.model.tests.SelectedTest;
import dev.belljar.hunt.model.tests.ShortNames;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * What a hunt found, without what the user has declared to be known.
 *
 * @param findings the most harmful first
 * @param stopped the tests that hung or ended the JVM, and how
 * @param otherFailures what else fails the build
 * @param ignored how many findings and stopped tests were left out
 */
public record HuntReport(
        List<FindingReport> findings,
        Map<SelectedTest, String> stopped,
        List<ReportedTest> otherFailures,
        int ignored,
        ShortNames names,
        Extent extent) {

    public HuntReport {
        findings = findings.stream().sorted(FindingReport.BY_HARM).toList();
    }

    /** Returns, say, {@code 2 findings so far, 1 ignored}. */
    public static String headline(int count, boolean complete, long ignored) {
        return (count == 0 ? "no findings" : count == 1 ? "1 finding" : count + " findings")
                + (complete ? "" : " so far")
                + (ignored == 0 ? "" : ", " + ignored + " ignored");
    }

    /** Returns the same with further notes, and with what was not tried. */
    public HuntReport adding(List<String> notes, List<String> notTried) {
        return new HuntReport(findings, stopped, otherFailures, ignored, names, extent.adding(notes, notTried));
    }

    /** Returns the same with each finding marked as not being about this recorded failure. */
    public HuntReport insteadOf(String recorded) {
        List<FindingReport> marked = findings.stream()
                .map(each -> new FindingReport(each.finding(), names, each.replay(), Optional.of(recorded)))
                .toList();
        return new HuntReport(marked, stopped, otherFailures, ignored, names, extent);
    }

    /** Returns each failure that the build is to show. */
    public List<ReportedTest> failures() {
        return Stream.of(
                        findings.stream()
                                .filter(each -> !each.isAboutRepeating())
                                .map(FindingReport::toFailure),
                        withoutCause().stream(),
                        findings.stream()
                                .filter(FindingReport::isAboutRepeating)
                                .map(FindingReport::toFailure))
                .flatMap(Function.identity())
                .toList();
    }

    /** Returns the failures that are no findings. */
    List<ReportedTest> withoutCause() {
        List<ReportedTest> failures = new ArrayList<>();
        stopped.forEach((test, reason) -> {
            String title = names.ofTest(test.name()) + " " + reason;
            failures.add(ReportedTest.failed(
                    title,
                    new Rows(title + ", and was left out of the rest of the hunt."
                            + (reason.startsWith("hung") ? " If it is only slow, raise belljar.hunt.timeout." : ""))));
        });
        failures.addAll(otherFailures);
        return failures;
    }
}
