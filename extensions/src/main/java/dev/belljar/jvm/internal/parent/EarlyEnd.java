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
     * What the parent has seen.
     *
     * @param detail for a hang the method and its timeout, and for an exit the thread unless it is the test's
     * @param sent what the child has sent for its stack trace, or has given up for
     * @param leftovers the folders to remove if the test passes, or null unless a test method was running that is to exit
     * @param note the message of the child's failure note, or the empty text
     */
    record Facts(
            Cause cause,
            int status,
            String detail,
            Optional<Throwable> sent,
            @Nullable List<String> leftovers,
            String note,
            String lastOutput) {}

    final transient Facts facts;

    EarlyEnd(Facts facts) {
        super(facts.cause().name(), null, false, false);
        this.facts = facts;
    }
}
