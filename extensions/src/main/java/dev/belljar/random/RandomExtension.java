package dev.belljar.random;

import dev.belljar.internal.InjectingExtension;

/**
 * Gives parameters of type {@link SeededRandom}, {@link java.util.Random} and {@link java.util.random.RandomGenerator} a
 * generator whose seed derives from the root seed and the test's identity.
 *
 * @see WithRandom
 */
public final class RandomExtension extends InjectingExtension {

    /** Creates the extension. */
    public RandomExtension() {
        super(new RandomFeature());
    }
}
