package dev.belljar.random;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Random} that returns the values it was given, in order, to steer code into one branch.
 *
 * <pre>{@code
 * @Test
 * void returnsItsScript() {
 *     Random random = ScriptedRandom.of(5, 0.25, true);
 *
 *     assertEquals(5, random.nextInt(6));
 *     assertEquals(0.25, random.nextDouble());
 *     assertTrue(random.nextBoolean());
 * }
 * }</pre>
 *
 * <p>A call throws an {@link AssertionError} if the script is used up, or if the next value does not fit the type or
 * the bounds of the call. {@code nextBytes} takes one whole number from the script for each byte. {@code setSeed} has
 * no effect.
 *
 * @since 0.1.0
 */
public final class ScriptedRandom extends PortableRandom {

    private static final long serialVersionUID = 1;

    /** Booleans, longs and doubles. */
    private final Serializable[] script;

    /** How many values have been returned. */
    private int used;

    private ScriptedRandom(Serializable[] script) {
        this.script = script;
    }

    /**
     * Returns a generator that gives just these values.
     *
     * @param values whole numbers for {@code nextInt} and {@code nextLong}, floating-point numbers for {@code nextDouble},
     *     {@code nextFloat}, {@code nextGaussian} and {@code nextExponential}, booleans for {@code nextBoolean}
     * @return a generator at the start of the script
     * @since 0.1.0
     */
    public static ScriptedRandom of(Object... values) {
        return new ScriptedRandom(
                Arrays.stream(values).map(ScriptedRandom::widen).toArray(Serializable[]::new));
    }

    @Override
    public boolean nextBoolean() {
        return take(Boolean.class, value -> true, "a boolean");
    }

    @Override
    public void nextBytes(byte[] bytes) {
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) drawWhole(Byte.MIN_VALUE, 0xff);
        }
    }

    @Override
    public double nextExponential() {
        return drawDouble(0, Double.POSITIVE_INFINITY);
    }

    @Override
    public synchronized String toString() {
        return "ScriptedRandom[" + used + " of " + Arrays.toString(script) + " used]";
    }

    @Override
    long drawWhole(long least, long greatest) {
        return take(
                Long.class,
                value -> least <= value && value <= greatest,
                "a whole number from " + least + " to " + greatest);
    }

    @Override
    double drawDouble(double origin, double bound) {
        return take(Double.class, value -> origin <= value && value < bound, fraction(origin, bound));
    }

    @Override
    float drawFloat(float origin, float bound) {
        return take(
                        Double.class,
                        value -> origin <= value.floatValue() && value.floatValue() < bound,
                        fraction(origin, bound))
                .floatValue();
    }

    @Override
    double drawGaussian(double mean, double deviation) {
        return take(Double.class, Double::isFinite, "a finite floating-point number");
    }

    private synchronized <T> T take(Class<T> type, Predicate<T> fits, String wanted) {
        if (used == script.length) {
            throw new AssertionError("ScriptedRandom: the script " + Arrays.toString(script)
                    + " is used up, and the code asks for " + wanted + ". Add a value.");
        }
        Object value = script[used];
        if (!type.isInstance(value) || !fits.test(type.cast(value))) {
            throw new AssertionError("ScriptedRandom: the code asks for " + wanted + ", but value " + (used + 1)
                    + " of the script " + Arrays.toString(script) + " is " + value + ". Change that value.");
        }
        used++;
        return type.cast(value);
    }

    private static String fraction(Number origin, Number bound) {
        return "a floating-point number from " + origin + " to below " + bound;
    }

    private static Serializable widen(@Nullable Object value) {
        if (value instanceof Integer || value instanceof Long || value instanceof Short || value instanceof Byte) {
            return ((Number) value).longValue();
        }
        if (value instanceof Double || value instanceof Float) {
            return ((Number) value).doubleValue();
        }
        if (value instanceof Boolean flag) {
            return flag;
        }
        throw new IllegalArgumentException("ScriptedRandom: a script cannot hold "
                + (value == null
                        ? "null"
                        : "a value of type " + value.getClass().getSimpleName())
                + ". List whole numbers, floating-point numbers and booleans one by one, as in of(3, 0.25, true).");
    }
}
