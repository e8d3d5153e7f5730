package dev.belljar.internal.scope;

import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.function.Executable;
import org.junit.platform.commons.JUnitException;

/** Runs steps that must all be tried, and keeps the first failure with the later ones suppressed. */
final class FailureCollector {

    private @Nullable Throwable first;

    void attempt(Executable step) {
        try {
            step.execute();
        } catch (Throwable failure) {
            if (first == null) {
                boolean unchecked = failure instanceof RuntimeException || failure instanceof Error;
                first = unchecked ? failure : new JUnitException(failure.toString(), failure);
            } else if (!first.equals(failure)) {
                first.addSuppressed(failure);
            }
        }
    }

    @Nullable
    Throwable first() {
        return first;
    }

    void rethrow() {
        if (first instanceof RuntimeException exception) {
            throw exception;
        }
        if (first instanceof Error error) {
            throw error;
        }
    }
}
