package dev.belljar.cases;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a value's {@code toString} says, less the parts that change from run to run. */
final class OwnText {

    /** The tail of {@code Object.toString}, after an array's descriptor or the name of a class in a package. */
    private static final Pattern IDENTITY_HASH =
            Pattern.compile("(\\[[BCDFIJSZ]|\\w[.$]\\p{Lu}[\\w$]*+;?)@[0-9a-f]{5,8}(?![\\w-]|\\.\\w)");

    private static final Pattern LAMBDA_ADDRESS =
            Pattern.compile("(?<=\\$\\$Lambda)[$\\d]*/0x\\p{XDigit}+@\\p{XDigit}+");

    private static final ClassValue<Boolean> IS_WRITTEN = new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
            try {
                Method toString = type.getMethod("toString");
                // The compiler declares a record's method final, which people hardly ever do.
                return type.isRecord()
                        ? !Modifier.isFinal(toString.getModifiers())
                        : toString.getDeclaringClass() != Object.class;
            } catch (NoSuchMethodException e) {
                throw new AssertionError(e);
            }
        }
    };

    private OwnText() {}

    /** Returns at least the text's first characters up to the limit, or null if nobody wrote one or it is of no use. */
    static @Nullable String of(Object value, int limit) {
        String text = IS_WRITTEN.get(value.getClass()) ? attempt(value::toString) : null;
        if (text == null) {
            return null;
        }
        // Hashes vary in length, so take enough that the cut stays out of sight once they are gone.
        text = text.substring(0, Math.min(text.length(), 8 * limit));
        if (text.contains("@")) {
            text = LAMBDA_ADDRESS.matcher(text).replaceAll("");
            text = IDENTITY_HASH.matcher(text).replaceAll("$1");
            text = text.replace("@" + Integer.toHexString(System.identityHashCode(value)), "");
        }
        return text.startsWith("Mock for ") ? text.replace(", hashCode: " + System.identityHashCode(value), "") : text;
    }

    /** Runs users' code for a text. Whatever goes wrong there, the case must still run. */
    static @Nullable String attempt(Supplier<@Nullable String> source) {
        try {
            String text = source.get();
            return text == null || text.isBlank() ? null : text;
        } catch (Throwable thrown) {
            return null;
        }
    }
}
