package dev.belljar.order.model;

import java.time.Duration;

/**
 * How one execution of a test ended.
 *
 * @param trace what it did, if the fork was scanning
 */
public record TestResult(SelectedTest test, Verdict verdict, String message, Duration time, Trace trace) {

    public enum Verdict {
        PASSED,
        FAILED,
        /** It hung, or ended the JVM. */
        STOPPED,
        SKIPPED
    }

    public boolean passed() {
        return verdict == Verdict.PASSED;
    }

    public boolean failed() {
        return verdict == Verdict.FAILED || verdict == Verdict.STOPPED;
    }
}
