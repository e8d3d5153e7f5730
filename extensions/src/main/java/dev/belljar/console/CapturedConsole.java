package dev.belljar.console;

import static java.util.Objects.requireNonNull;

import dev.belljar.internal.scope.Scope;
import dev.belljar.internal.scope.ThreadOwner;

/**
 * Returns what a test has printed so far to {@code System.out} and {@code System.err}.
 *
 * <pre>{@code
 * @Test
 * @WithConsole
 * void capturesWarnings(CapturedConsole console) {
 *     System.err.print("disk full");
 *
 *     assertEquals("disk full", console.err());
 * }
 * }</pre>
 *
 * <p>Bytes are decoded as UTF-8 or, where they are not valid UTF-8, in the default charset. Each stream holds 16 MiB.
 * Once a test has printed more, reading that stream throws an {@link AssertionError}.
 *
 * <p>A class can receive an instance too, for example in {@code @BeforeAll}. When one of the class's tests calls that
 * instance, it returns the output of that test. Otherwise it returns the output of the class.
 *
 * @since 0.1.0
 */
public final class CapturedConsole {

    private final Scope scope;

    CapturedConsole(Scope scope) {
        this.scope = scope;
    }

    /**
     * {@return all that went to {@code System.out}}
     *
     * @since 0.1.0
     */
    public String out() {
        return capture().out.whole();
    }

    /**
     * {@return all that went to {@code System.err}}
     *
     * @since 0.1.0
     */
    public String err() {
        return capture().err.whole();
    }

    private Capture capture() {
        return requireNonNull(Capture.OF_SCOPE.nearest(ThreadOwner.currentWithin(scope)));
    }
}
