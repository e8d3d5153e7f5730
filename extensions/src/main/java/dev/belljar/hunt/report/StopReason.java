package dev.belljar.hunt.report;

import dev.belljar.hunt.model.tests.SelectedTest;
import dev.belljar.hunt.model.tests.ShortNames;
import dev.belljar.internal.text.Listing;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Why a search ended. The hunt has taken the place of the build's tests, so it may pass only if every test has had its turn.
 *
 * @param progress the last line of progress, if the search ended early
 * @param reason what happened, as a clause that "before" can follow
 */
public record StopReason(
        Optional<String> progress,
        String reason,
        String fix,
        @Nullable RuntimeException error) {

    public static final StopReason FINISHED = new StopReason(Optional.empty(), "the hunt ended", "", null);
    public static final StopReason INTERRUPTED =
            new StopReason(Optional.of("interrupted"), "the hunt was interrupted", "Run it again.", null);
    public static final StopReason OUT_OF_BUDGET = new StopReason(
            Optional.of("the budget is spent"),
            "the hunt's budget ended",
            "Raise belljar.hunt.budget, which takes values such as 30m, or select fewer tests.",
            null);

    public static StopReason brokenBy(RuntimeException error) {
        return new StopReason(Optional.of("stopped by an error"), "an error stopped the hunt", "", error);
    }

    /** Returns a failure for each thing that stands in the way of passing, other than a finding. */
    public List<ReportedTest> otherFailures(
            List<SelectedTest> notRun, Optional<String> engineFailure, ShortNames names) {
        List<ReportedTest> failures = new ArrayList<>();
        List<String> missed = notRun.stream().map(SelectedTest::name).toList();
        if (error != null) {
            failures.add(ReportedTest.couldNotRun(error));
        } else if (engineFailure.isPresent()) {
            failures.add(
                    failure(
                            "a test engine failed in the hunt's run of the suite",
                            List.of(),
                            engineFailure,
                            "To see the whole failure, run the build without belljar.hunt, and with belljar.hunt.with if variations are named."));
        } else if (!notRun.isEmpty() && progress.isPresent()) {
            failures.add(failure(reason + " before the tests had run once", List.of(), Optional.empty(), fix));
        } else if (!notRun.isEmpty()) {
            failures.add(
                    failure(
                            names.firstAndCount(missed) + " did not run in the hunt's forks",
                            missed.stream().map(names::ofTest).toList(),
                            Optional.empty(),
                            "The forks select tests by unique ID, which their engine did not find again. Leave them out of the hunt."));
        }
        return failures;
    }

    private static ReportedTest failure(String title, List<String> tests, Optional<String> failure, String fix) {
        Rows rows = new Rows(title);
        if (tests.size() > 1) {
            rows.add("tests", Listing.of(tests, UnaryOperator.identity()));
        }
        failure.ifPresent(message -> rows.add("failure", message));
        return ReportedTest.failed(title, fix.isEmpty() ? rows : rows.add("fix", fix));
    }
}
