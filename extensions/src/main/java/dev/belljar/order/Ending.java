package dev.belljar.order;

import dev.belljar.internal.text.Listing;
import dev.belljar.internal.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How a search ended. The hunt has taken the place of the build's tests, so it may pass only if every test has had its turn and
 * every failure is accounted for.
 *
 * @param progress the last line of progress, if the search ended early
 * @param reason what happened, as a clause that "before" can follow
 */
record Ending(
        Optional<String> progress,
        String reason,
        String fix,
        @Nullable RuntimeException error) {

    static final Ending FINISHED = new Ending(Optional.empty(), "the hunt ended", "", null);
    static final Ending INTERRUPTED =
            new Ending(Optional.of("interrupted"), "the hunt was interrupted", "Run it again.", null);
    static final Ending OUT_OF_BUDGET = new Ending(
            Optional.of("the budget is spent"),
            "the hunt's budget ended",
            "Raise belljar.hunt.budget, which takes values such as 30m, or select fewer tests.",
            null);

    static Ending brokenBy(RuntimeException error) {
        return new Ending(Optional.of("stopped by an error"), "an error stopped the hunt", "", error);
    }

    /** Returns a failure for each thing that stands in the way of passing, other than a finding. */
    List<Outcome> shortfalls(List<Subject> notRun, Optional<String> engineFailure, List<Result> unexplained) {
        List<Outcome> failures = new ArrayList<>();
        if (error != null) {
            failures.add(Outcome.couldNotRun(error));
        } else if (engineFailure.isPresent()) {
            failures.add(failure(
                    "a test engine failed in the hunt's first run",
                    Outcome.row("failure", engineFailure.get()),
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
            List<Subject> tests =
                    unexplained.stream().map(Result::subject).distinct().toList();
            failures.add(failure(
                    some(tests) + " failed, and " + reason + " before the cause was found",
                    listed(tests) + Outcome.row("failure", unexplained.get(0).message()),
                    fix));
        }
        return failures;
    }

    private static Outcome failure(String title, String rows, String fix) {
        return Outcome.failed(title, title + rows + (fix.isEmpty() ? "" : Outcome.row("fix", fix)));
    }

    private static String some(List<Subject> tests) {
        return Text.escape(Subject.firstAndCount(tests));
    }

    private static String listed(List<Subject> tests) {
        return tests.size() == 1
                ? ""
                : Outcome.row(
                        "tests", Listing.of(tests.stream().map(Subject::name).toList(), Text::escape));
    }
}
