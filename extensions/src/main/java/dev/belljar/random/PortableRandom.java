package dev.belljar.random;

import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Expresses every method of {@link Random} through a few draws. The JDK's own versions differ between releases, so none
 * of them may be inherited.
 */
abstract class PortableRandom extends Random {

    private static final long serialVersionUID = 1;

    PortableRandom() {
        super(0);
    }

    /** Returns a value between the two, both included. */
    abstract long drawWhole(long least, long greatest);

    abstract double drawDouble(double origin, double bound);

    abstract float drawFloat(float origin, float bound);

    abstract double drawGaussian(double mean, double deviation);

    @Override
    public int nextInt() {
        return (int) drawWhole(Integer.MIN_VALUE, Integer.MAX_VALUE);
    }

    @Override
    public int nextInt(int bound) {
        return nextInt(0, bound);
    }

    @Override
    public int nextInt(int origin, int bound) {
        return (int) nextLong(origin, bound);
    }

    @Override
    public long nextLong() {
        return drawWhole(Long.MIN_VALUE, Long.MAX_VALUE);
    }

    @Override
    public long nextLong(long bound) {
        return nextLong(0, bound);
    }

    @Override
    public long nextLong(long origin, long bound) {
        checkWholeRange(origin, bound);
        return drawWhole(origin, bound - 1);
    }

    @Override
    public float nextFloat() {
        return drawFloat(0, 1);
    }

    @Override
    public float nextFloat(float bound) {
        return nextFloat(0, bound);
    }

    @Override
    public float nextFloat(float origin, float bound) {
        checkRange(origin, bound);
        return drawFloat(origin, bound);
    }

    @Override
    public double nextDouble() {
        return drawDouble(0, 1);
    }

    @Override
    public double nextDouble(double bound) {
        return nextDouble(0, bound);
    }

    @Override
    public double nextDouble(double origin, double bound) {
        checkRange(origin, bound);
        return drawDouble(origin, bound);
    }

    @Override
    @SuppressWarnings("UnsynchronizedOverridesSynchronized") // Unlike the JDK's, it caches no second value.
    public double nextGaussian() {
        return drawGaussian(0, 1);
    }

    @Override
    public double nextGaussian(double mean, double stddev) {
        if (stddev < 0) {
            throw new IllegalArgumentException("The standard deviation must not be negative, but is " + stddev);
        }
        return drawGaussian(mean, stddev);
    }

    @Override
    public IntStream ints() {
        return ints(Long.MAX_VALUE);
    }

    @Override
    public IntStream ints(long size) {
        return draws(size).mapToInt(each -> nextInt());
    }

    @Override
    public IntStream ints(int origin, int bound) {
        return ints(Long.MAX_VALUE, origin, bound);
    }

    @Override
    public IntStream ints(long size, int origin, int bound) {
        checkWholeRange(origin, bound);
        return draws(size).mapToInt(each -> nextInt(origin, bound));
    }

    @Override
    public LongStream longs() {
        return longs(Long.MAX_VALUE);
    }

    @Override
    public LongStream longs(long size) {
        return draws(size).map(each -> nextLong());
    }

    @Override
    public LongStream longs(long origin, long bound) {
        return longs(Long.MAX_VALUE, origin, bound);
    }

    @Override
    public LongStream longs(long size, long origin, long bound) {
        checkWholeRange(origin, bound);
        return draws(size).map(each -> nextLong(origin, bound));
    }

    @Override
    public DoubleStream doubles() {
        return doubles(Long.MAX_VALUE);
    }

    @Override
    public DoubleStream doubles(long size) {
        return draws(size).mapToDouble(each -> nextDouble());
    }

    @Override
    public DoubleStream doubles(double origin, double bound) {
        return doubles(Long.MAX_VALUE, origin, bound);
    }

    @Override
    public DoubleStream doubles(long size, double origin, double bound) {
        checkRange(origin, bound);
        return draws(size).mapToDouble(each -> nextDouble(origin, bound));
    }

    private static LongStream draws(long size) {
        if (size < 0) {
            throw new IllegalArgumentException("The size must not be negative, but is " + size);
        }
        return LongStream.range(0, size);
    }

    private static void checkWholeRange(long origin, long bound) {
        if (origin >= bound) {
            throw new IllegalArgumentException("The bound must be greater than " + origin + ", but is " + bound);
        }
    }

    private static void checkRange(double origin, double bound) {
        if (!Double.isFinite(origin) || !Double.isFinite(bound) || origin >= bound) {
            throw new IllegalArgumentException(
                    "The range must be finite and not empty, but is from " + origin + " to " + bound);
        }
    }
}
