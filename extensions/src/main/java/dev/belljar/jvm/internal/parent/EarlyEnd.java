package dev.belljar.jvm.internal.parent;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A child has ended, or had to be ended, while it had work to do. {@link EarlyEndReport} says what that means for a test. */
final class EarlyEnd extends RuntimeException {

    private static final long serialVersionUID = 1;

    enum Cause {
        /** It never came to its main class. */
        NO_START,
        EXIT,
        /** It ended without running its shutdown hooks. */
        HALT,
        CRASH,
        /** JUnit has thrown what no test can fail with. */
        GAVE_UP,
        /** A method did not stop at its timeout. */
        HANG,
        /** It began to exit and did not get through. */
        STUCK_EXIT
    }

    /**
     * What is known of a running test method that is to exit.
     *
     * @param hasChecks whether a feature is going to check the test at its end
     * @param leftovers the folders to remove if the test passes
     * @param failedCheck what those checks have thrown at the exit
     */
    record AwaitedExit(boolean hasChecks, List<String> leftovers, Optional<Throwable> failedCheck) {}

    /**
     * What the parent has seen.
     *
     * @param detail a clause or sentence about the method that hangs, the thread that exits unless it is the test's, or the crash report
     * @param sent what the child has sent for its stack trace, or has given up for
     * @param awaited null unless the end can be the exit that a test is to make
     * @param note the message of the child's failure note, or the empty text
     */
    record Facts(
            Cause cause,
            int status,
            String detail,
            Optional<Throwable> sent,
            @Nullable AwaitedExit awaited,
            String note,
            String lastOutput) {}

    final transient Facts facts;

    EarlyEnd(Facts facts) {
        super(facts.cause().name(), null, false, false);
        this.facts = facts;
    }
}
