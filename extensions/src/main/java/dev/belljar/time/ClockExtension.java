package dev.belljar.time;

import dev.belljar.internal.InjectingExtension;

/**
 * Gives parameters of type {@link TestClock}, {@link java.time.Clock} and {@link java.time.InstantSource} a clock that
 * stands still until the test moves it.
 *
 * @see WithClock
 */
public final class ClockExtension extends InjectingExtension {

    /** Creates the extension. */
    public ClockExtension() {
        super(new ClockFeature());
    }
}
