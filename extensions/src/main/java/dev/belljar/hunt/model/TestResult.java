package dev.belljar.hunt.model;

import dev.belljar.hunt.model.state.Trace;
import dev.belljar.hunt.model.tests.SelectedTest;
import java.time.Duration;
import java.util.regex.Pattern;

/**
 * How one execution of a test ended.
 *
 * @param isLate whether it failed only after later tests of its class had run: in a tear-down, or when a parameterized class came round again
 * @param trace what it did, if the fork was scanning
 */
public record TestResult(
        SelectedTest test, Verdict verdict, String message, boolean isLate, Duration time, Trace trace) {

    /** The failure of a test that does not exist under some variation. */
    public static final String NOT_FOUND =
            "The fork did not find this test. Its name, or which tests its class has, depends on the machine.";

    private static final Pattern VARYING = Pattern.compile("@\\p{XDigit}+|\\d+");

    public enum Verdict {
        PASSED,
        FAILED,
        /** It hung, or ended the JVM. */
        STOPPED,
        /** It did so after it had failed. The failure counts, since a user may have chosen to ignore stopped tests. */
        FAILED_AND_STOPPED,
        SKIPPED
    }

    public boolean passed() {
        return verdict == Verdict.PASSED;
    }

    /** Numbers and identity hashes differ from run to run, and do not count. */
    public boolean failsLike(String other) {
        return failed()
                && VARYING.matcher(message)
                        .replaceAll("")
                        .equals(VARYING.matcher(other).replaceAll(""));
    }

    public boolean failed() {
        return verdict != Verdict.PASSED && verdict != Verdict.SKIPPED;
    }
}
