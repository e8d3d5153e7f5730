package dev.belljar.order;

import dev.belljar.internal.text.Listing;
import dev.belljar.internal.text.Text;
import dev.belljar.order.model.SelectedTest;
import dev.belljar.order.model.TestResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Why a search ended. The hunt has taken the place of the build's tests, so it may pass only if every test has had its turn and
 * every failure is accounted for.
 *
 * @param progress the last line of progress, if the search ended early
 * @param reason what happened, as a clause that "before" can follow
 */
record StopReason(
        Optional<String> progress,
        String reason,
        String fix,
        @Nullable RuntimeException error) {

    static final StopReason FINISHED = new StopReason(Optional.empty(), "the hunt ended", "", null);
    static final StopReason INTERRUPTED =
            new StopReason(Optional.of("interrupted"), "the hunt was interrupted", "Run it again.", null);
    static final StopReason OUT_OF_BUDGET = new StopReason(
            Optional.of("the budget is spent"),
            "the hunt's budget ended",
            "Raise belljar.hunt.budget, which takes values such as 30m, or select fewer tests.",
            null);

    static StopReason brokenBy(RuntimeException error) {
        return new StopReason(Optional.of("stopped by an error"), "an error stopped the hunt", "", error);
    }

    /** Returns a failure for each thing that stands in the way of passing, other than a finding. */
    List<ReportedTest> otherFailures(
            List<SelectedTest> notRun, Optional<String> engineFailure, List<TestResult> unexplained) {
        List<ReportedTest> failures = new ArrayList<>();
        if (error != null) {
            failures.add(ReportedTest.couldNotRun(error));
        } else if (engineFailure.isPresent()) {
            failures.add(failure(
                    "a test engine failed in the hunt's first run",
                    ReportedTest.row("failure", engineFailure.get()),
                    "Run the build without belljar.hunt to see the whole failure."));
        } else if (!notRun.isEmpty() && progress.isPresent()) {
            failures.add(failure(reason + " before the tests had run once", "", fix));
        } else if (!notRun.isEmpty()) {
            failures.add(
                    failure(
                            some(notRun) + " did not run in the hunt's forks",
                            listed(notRun),
                            "The forks select tests by unique ID, which their engine did not find again. Leave them out of the hunt."));
        }
        if (!unexplained.isEmpty()) {
            List<SelectedTest> tests =
                    unexplained.stream().map(TestResult::test).distinct().toList();
            failures.add(failure(
                    some(tests) + " failed, and " + reason + " before the cause was found",
                    listed(tests)
                            + ReportedTest.row("failure", unexplained.get(0).message()),
                    fix));
        }
        return failures;
    }

    private static ReportedTest failure(String title, String rows, String fix) {
        return ReportedTest.failed(title, title + rows + (fix.isEmpty() ? "" : ReportedTest.row("fix", fix)));
    }

    private static String some(List<SelectedTest> tests) {
        return Text.escape(SelectedTest.firstAndCount(tests));
    }

    private static String listed(List<SelectedTest> tests) {
        return tests.size() == 1
                ? ""
                : ReportedTest.row(
                        "tests",
                        Listing.of(tests.stream().map(SelectedTest::name).toList(), Text::escape));
    }
}
