package dev.belljar.hunt.report;

import org.jspecify.annotations.Nullable;

/**
 * One result of the hunt, which the build shows as a test.
 *
 * @param title the test's name, which says what was found: some tools show nothing else
 */
public record ReportedTest(String title, @Nullable Throwable failure) {

    public static ReportedTest passed(String title) {
        return new ReportedTest(title, null);
    }

    public static ReportedTest couldNotRun(Throwable cause) {
        return new ReportedTest("the hunt could not run", cause);
    }

    /** Where the hunt stood when it found something is of no interest, so the failure has no stack trace. */
    static ReportedTest failed(String title, Rows rows) {
        AssertionError failure = new AssertionError(rows.toString());
        failure.setStackTrace(new StackTraceElement[0]);
        return new ReportedTest(title, failure);
    }
}
