package dev.belljar.order.model;

import java.util.List;

/**
 * How one execution of a test ended.
 *
 * @param changes what it changed, if the fork was scanning
 */
public record TestResult(SelectedTest test, Verdict verdict, String message, List<StateChange> changes) {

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
