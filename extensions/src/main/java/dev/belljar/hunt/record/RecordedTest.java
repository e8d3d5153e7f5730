package dev.belljar.hunt.record;

import java.util.Locale;
import java.util.Optional;

/**
 * One run of a test method with all its invocations, or a class whose own code has failed.
 *
 * @param name such as {@code shop.CartTest#adds}
 * @param root the class that the build has selected in order to run it: its top-level class, or a suite
 * @param start in milliseconds after the start of the JVM's first test plan
 */
public record RecordedTest(
        String name, String root, long start, long millis, Result result, Optional<RecordedFailure> failure) {

    public enum Result {
        PASSED,
        FAILED,
        /** It has begun, so unlike a skipped test it may have changed something. */
        ABORTED,
        SKIPPED;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public String className() {
        return classOf(name);
    }

    /** Whether it stands for a class whose own code has failed. */
    public boolean isClass() {
        return failed() && !name.contains("#");
    }

    public boolean failed() {
        return result == Result.FAILED;
    }

    /** Two tests that only share a millisecond may have run one after the other. */
    boolean overlaps(RecordedTest other) {
        return result != Result.SKIPPED && start < other.start + other.millis && other.start < start + millis;
    }

    static String classOf(String name) {
        int method = name.indexOf('#');
        return method < 0 ? name : name.substring(0, method);
    }
}
