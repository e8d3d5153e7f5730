package dev.belljar.random;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Random} whose values depend on its seed alone, so that a test gets the same values in every run.
 *
 * <pre>{@code
 * @Test
 * @WithRandom
 * void picksOneOfTheCurrencies(SeededRandom random) {
 *     List<String> currencies = List.of("CHF", "EUR", "USD");
 *
 *     assertTrue(currencies.contains(random.pick(currencies)));
 * }
 * }</pre>
 *
 * <p>The values of a seed are the same on every JDK and in every release of Belljar. They differ from those of
 * {@code new Random(seed)}.
 *
 * <p>Threads may share an instance, but their timing then decides which thread gets which value. Give each thread a
 * {@link #fork}.
 *
 * @since 0.1.0
 */
public final class SeededRandom extends PortableRandom {

    private static final long serialVersionUID = 1;
    private static final String ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";

    /** The seed. {@link Random}'s constructor sets it before an initialiser could. */
    private long seed;

    /** The seed, plus one step for each 64 bits drawn. */
    private long state;

    record Position(long seed, long state) {}

    private SeededRandom() {}

    /**
     * Returns a generator that works without JUnit.
     *
     * @param seed any number
     * @return a generator at the start of the seed's stream
     * @since 0.1.0
     */
    public static SeededRandom of(long seed) {
        SeededRandom random = new SeededRandom();
        random.setSeed(seed);
        return random;
    }

    /**
     * Returns a generator that draws, on each call, from the generator of the test that the calling thread works for. Give it to
     * what outlives a test, such as a Spring context or a singleton. It may be created at any time, and the test need not declare a
     * parameter.
     *
     * <p>It finds the test and its generator as {@code TestClock.ofRunningTest()} finds a clock. What a context draws while it
     * starts thus comes from the generator of the class, and changes no test's values. A draw throws {@link IllegalStateException}
     * if the test is not known or has no generator.
     *
     * @return a generator that keeps no state of its own
     * @since 0.3.0
     */
    public static Random ofRunningTest() {
        return new FollowingRandom();
    }

    /**
     * {@return the seed from which {@link #of} and {@link WithRandom} give this stream again}
     *
     * @since 0.1.0
     */
    public synchronized long seed() {
        return seed;
    }

    /**
     * Returns an independent generator, for a thread or a dynamic test. The fork gives the same values however many
     * this generator has drawn, and creating it draws nothing from this generator.
     *
     * @param label the name that tells the fork from this generator's other forks
     * @return a generator that depends on the seed and the label alone
     * @since 0.1.0
     */
    public SeededRandom fork(String label) {
        return of(SeedDerivation.derive(seed(), label));
    }

    synchronized Position position() {
        return new Position(seed, state);
    }

    synchronized void moveTo(Position position) {
        seed = position.seed();
        state = position.state();
    }

    /**
     * {@return a version 4 UUID}
     *
     * @since 0.1.0
     */
    public synchronized UUID uuid() {
        long high = (bits() & ~0xf000L) | 0x4000L;
        return new UUID(high, (bits() >>> 2) | Long.MIN_VALUE);
    }

    /**
     * Returns one of the choices, each with the same chance.
     *
     * @param <T> the type of the choices
     * @param choices a list that is not empty
     * @return the chosen element
     * @since 0.1.0
     */
    public <T extends @Nullable Object> T pick(List<? extends T> choices) {
        if (choices.isEmpty()) {
            throw new IllegalArgumentException("Cannot pick from an empty list. Give at least one choice.");
        }
        return choices.get(nextInt(choices.size()));
    }

    /**
     * Returns the elements in a random order.
     *
     * @param <T> the type of the elements
     * @param elements a list, which stays as it is
     * @return a new, modifiable list
     * @since 0.1.0
     */
    public <T extends @Nullable Object> List<T> shuffled(List<? extends T> elements) {
        List<T> shuffled = new ArrayList<>(elements);
        for (int last = shuffled.size() - 1; last > 0; last--) {
            Collections.swap(shuffled, last, nextInt(last + 1));
        }
        return shuffled;
    }

    /**
     * Returns a text of ASCII letters and digits.
     *
     * @param length the number of characters
     * @return the text
     * @since 0.1.0
     */
    public String string(int length) {
        if (length < 0) {
            throw new IllegalArgumentException("The length must not be negative, but is " + length);
        }
        char[] text = new char[length];
        for (int i = 0; i < length; i++) {
            text[i] = ALPHABET.charAt(nextInt(ALPHABET.length()));
        }
        return new String(text);
    }

    /**
     * Starts the stream that {@link #of} gives for the seed.
     *
     * @since 0.1.0
     */
    @Override
    public synchronized void setSeed(long seed) {
        this.seed = seed;
        this.state = seed;
    }

    @Override
    public boolean nextBoolean() {
        return bits() < 0;
    }

    @Override
    public void nextBytes(byte[] bytes) {
        long bits = 0;
        for (int i = 0; i < bytes.length; i++) {
            bits = i % Long.BYTES == 0 ? bits() : bits >>> Byte.SIZE;
            bytes[i] = (byte) bits;
        }
    }

    @Override
    public double nextExponential() {
        return -StrictMath.log1p(-unit());
    }

    @Override
    public String toString() {
        return "SeededRandom[seed=" + seed() + "]";
    }

    @Override
    long drawWhole(long least, long greatest) {
        long span = greatest - least;
        if (span == -1) {
            return bits();
        }
        long mask = span == 0 ? 0 : -1L >>> Long.numberOfLeadingZeros(span);
        long offset = bits() & mask;
        while (Long.compareUnsigned(offset, span) > 0) {
            offset = bits() & mask;
        }
        return least + offset;
    }

    @Override
    double drawDouble(double origin, double bound) {
        double share = unit();
        // Weighting the ends cannot overflow, as their difference can.
        return Math.max(origin, Math.min(origin * (1 - share) + bound * share, Math.nextDown(bound)));
    }

    @Override
    float drawFloat(float origin, float bound) {
        return Math.min((float) drawDouble(origin, bound), Math.nextDown(bound));
    }

    @Override
    double drawGaussian(double mean, double deviation) {
        double radius = StrictMath.sqrt(2 * nextExponential());
        return mean + deviation * radius * StrictMath.cos(2 * Math.PI * unit());
    }

    private double unit() {
        return (double) (bits() >>> 11) * 0x1.0p-53;
    }

    private synchronized long bits() {
        state += SeedDerivation.STEP;
        return SeedDerivation.mix(state);
    }
}
