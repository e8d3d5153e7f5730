package dev.belljar.random;

/** Draws from the generator of the test that the calling thread works for. */
final class FollowingRandom extends PortableRandom {

    private static final long serialVersionUID = 1;

    /** The constructor of {@link java.util.Random} sets a seed, which is no test's. */
    private final boolean constructed;

    FollowingRandom() {
        constructed = true;
    }

    @Override
    @SuppressWarnings("UnsynchronizedOverridesSynchronized") // The test's generator takes its own lock.
    public void setSeed(long seed) {
        if (constructed) {
            followed().setSeed(seed);
        }
    }

    @Override
    public boolean nextBoolean() {
        return followed().nextBoolean();
    }

    @Override
    public void nextBytes(byte[] bytes) {
        followed().nextBytes(bytes);
    }

    @Override
    public double nextExponential() {
        return followed().nextExponential();
    }

    @Override
    public String toString() {
        return "SeededRandom.ofRunningTest()";
    }

    @Override
    long drawWhole(long least, long greatest) {
        return followed().drawWhole(least, greatest);
    }

    @Override
    double drawDouble(double origin, double bound) {
        return followed().drawDouble(origin, bound);
    }

    @Override
    float drawFloat(float origin, float bound) {
        return followed().drawFloat(origin, bound);
    }

    @Override
    double drawGaussian(double mean, double deviation) {
        return followed().drawGaussian(mean, deviation);
    }

    private static SeededRandom followed() {
        return RandomFeature.FOLLOWED.get();
    }
}
