package dev.belljar.order.report;

import dev.belljar.internal.text.Listing;
import dev.belljar.internal.text.Text;
import dev.belljar.order.model.Limits;
import dev.belljar.order.model.SelectedTest;
import dev.belljar.order.model.ShortNames;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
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

    /** Returns a sentence for each way in which the search has seen less than it usually does. */
    public List<String> notes() {
        Limits limits = extent.limits();
        List<String> notes = new ArrayList<>(limits.machineNotes());
        if (!limits.notRewritten().isEmpty()) {
            notes.add("Reads could not be recorded in "
                    + listed(limits.notRewritten().keySet()) + " ("
                    + Text.escape(limits.notRewritten().values().iterator().next())
                    + "). Every test counts as a reader of the fields that are used there.");
        }
        if (!limits.keepOwnOrder().isEmpty()) {
            notes.add("The methods of " + listed(limits.keepOwnOrder())
                    + " ran only in the order that their runner or engine chose.");
        }
        if (!limits.mindWatching().isEmpty()) {
            notes.add("Failures of " + listed(limits.mindWatching())
                    + " were passed over, because they occur only while static state is watched.");
        }
        if (!limits.mindOthersRepeating().isEmpty()) {
            notes.add("Failures of " + listed(limits.mindOthersRepeating())
                    + " were passed over, because they occur only after another class has run twice.");
        }
        if (limits.untriedTests() > 0) {
            notes.add(
                    "Weak leads were only sampled: " + limits.untriedTests()
                            + (limits.untriedTests() == 1 ? " test leaves" : " tests leave")
                            + " values that did not meet all their readers. Shards, or another belljar.hunt.seed, try more of them.");
        }
        return notes;
    }

    private String listed(Collection<String> tests) {
        return Listing.of(tests, names::ofTest);
    }
}
