package dev.belljar.hunt.fork.child.state;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A copy of the start of an array. It shows only the length, because bytes and characters are often keys. */
final class PrimitiveArray {

    static final Shape SHAPE = new Shape(
            Shape.Kind.SUMMARY,
            List.of(),
            value -> Collections.singletonList(new PrimitiveArray(value)),
            (value, parts) -> ((PrimitiveArray) requireNonNull(parts.get(0))).copyTo(value));

    private final Object start;
    private final int length;

    private PrimitiveArray(Object array) {
        length = Array.getLength(array);
        start = Array.newInstance(array.getClass().getComponentType(), Math.min(length, Shapes.MOST_ELEMENTS));
        System.arraycopy(array, 0, start, 0, Array.getLength(start));
    }

    /** Returns the text that characters or bytes would spell. */
    Optional<String> asText() {
        return Optional.ofNullable(
                start instanceof char[] chars
                        ? new String(chars)
                        : start instanceof byte[] bytes ? new String(bytes, UTF_8) : null);
    }

    private void copyTo(Object array) {
        System.arraycopy(start, 0, array, 0, Array.getLength(start));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PrimitiveArray array && Objects.deepEquals(start, array.start);
    }

    @Override
    public int hashCode() {
        return Arrays.deepHashCode(new Object[] {start});
    }

    @Override
    public String toString() {
        return start.getClass().getComponentType() + "[" + length + "]";
    }
}
