package dev.belljar.order;

import java.util.List;

/**
 * How one execution of a test ended.
 *
 * @param changes what it changed, if the fork was scanning
 */
record Result(Subject subject, Verdict verdict, String message, List<StateChange> changes) {

    enum Verdict {
        PASSED,
        FAILED,
        /** It hung, or ended the JVM. */
        STOPPED,
        SKIPPED
    }

    boolean passed() {
        return verdict == Verdict.PASSED;
    }

    boolean failed() {
        return verdict == Verdict.FAILED || verdict == Verdict.STOPPED;
    }
}
