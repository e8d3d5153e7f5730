package dev.belljar.time;

import dev.belljar.internal.InjectingExtension;

/**
 * Gives a test a clock that stands still until the test moves it.
 *
 * <pre>{@code
 * @Test
 * @ExtendWith(ClockExtension.class)
 * void standsStill(Clock clock) {
 *     Instant start = clock.instant();
 *
 *     assertEquals(Duration.ZERO, Duration.between(start, clock.instant()));
 * }
 * }</pre>
 *
 * <p>The extension fills parameters of type {@link TestClock}, {@link java.time.Clock} and
 * {@link java.time.InstantSource}. {@link WithClock} and {@code @Deterministic} register it too.
 *
 * @see WithClock
 * @since 0.1.0
 */
public final class ClockExtension extends InjectingExtension {

    /**
     * Creates the extension.
     *
     * @since 0.1.0
     */
    public ClockExtension() {
        super(new ClockFeature());
    }
}
