package dev.belljar.order;

import org.jspecify.annotations.Nullable;

/**
 * One result of the hunt, which the build shows as a test.
 *
 * @param title the test's name, which says what was found: some tools show nothing else
 */
record ReportedTest(String title, @Nullable Throwable failure) {

    static ReportedTest passed(String title) {
        return new ReportedTest(title, null);
    }

    static ReportedTest couldNotRun(Throwable cause) {
        return new ReportedTest("the hunt could not run", cause);
    }

    /** Where the hunt stood when it found something is of no interest, so the failure has no stack trace. */
    static ReportedTest failed(String title, String text) {
        AssertionError failure = new AssertionError(text);
        failure.setStackTrace(new StackTraceElement[0]);
        return new ReportedTest(title, failure);
    }

    static String row(String label, String value) {
        return String.format("\n    %-10s%s", label, value);
    }
}
