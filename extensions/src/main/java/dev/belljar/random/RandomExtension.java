package dev.belljar.random;

import dev.belljar.internal.InjectingExtension;

/**
 * Gives a test a random generator that has the same values in every run.
 *
 * <pre>{@code
 * @Test
 * @ExtendWith(RandomExtension.class)
 * void knowsItsSeed(SeededRandom random) {
 *     assertEquals(SeededRandom.of(random.seed()).nextLong(), random.nextLong());
 * }
 * }</pre>
 *
 * <p>The extension fills parameters of type {@link SeededRandom}, {@link java.util.Random} and
 * {@link java.util.random.RandomGenerator}. It derives the generator's seed from the setting {@code belljar.seed} and
 * from the test's identity. {@link WithRandom} and {@code @Deterministic} register it too.
 *
 * @see WithRandom
 * @since 0.1.0
 */
public final class RandomExtension extends InjectingExtension {

    /**
     * Creates the extension.
     *
     * @since 0.1.0
     */
    public RandomExtension() {
        super(new RandomFeature());
    }
}
