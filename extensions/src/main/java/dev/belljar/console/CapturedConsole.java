package dev.belljar.console;

import static java.util.Objects.requireNonNull;

import dev.belljar.internal.scope.Scope;
import dev.belljar.internal.scope.ThreadOwner;

/**
 * What a test has printed so far. Bytes are read as UTF-8 or, where they are not valid as that, in the default charset.
 *
 * <p>Each stream holds 16 MiB. Once a test has printed more, reading that stream throws an {@link AssertionError}. An instance
 * that a class received gives the output of whichever of its tests calls it, and otherwise the class's.
 */
public final class CapturedConsole {

    private final Scope scope;

    CapturedConsole(Scope scope) {
        this.scope = scope;
    }

    /** {@return all that went to {@code System.out}} */
    public String out() {
        return capture().out.whole();
    }

    /** {@return all that went to {@code System.err}} */
    public String err() {
        return capture().err.whole();
    }

    private Capture capture() {
        return requireNonNull(Capture.OF_SCOPE.nearest(ThreadOwner.currentWithin(scope)));
    }
}
