package dev.belljar.cases.internal.rendering;

import dev.belljar.internal.platform.PrivateNames;
import dev.belljar.internal.text.Text;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.HexFormat;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a value's {@code toString} says, less the parts that change from run to run. */
public final class ToStringText {

    /** The tail of {@code Object.toString}, after an array's descriptor or the name of a class in a package. */
    private static final Pattern IDENTITY_HASH =
            Pattern.compile("(\\[[BCDFIJSZ]|\\w[.$]\\p{Lu}[\\w$]*+;?)@[0-9a-f]{5,8}(?![\\w-]|\\.\\w)");

    private static final Pattern LAMBDA_ADDRESS = Pattern.compile(
            "(?<=" + Pattern.quote(PrivateNames.LAMBDA_CLASS) + ")[$\\d]*/0x\\p{XDigit}+(@\\p{XDigit}+)?");

    private static final Pattern MOCK_HASH = Pattern.compile("(Mock for [^\\s,]*), hashCode: -?\\d+");

    private static final ClassValue<Method> TO_STRING = methodsNamed("toString");
    private static final ClassValue<Method> HASH_CODE = methodsNamed("hashCode");

    private ToStringText() {}

    /** Returns at least the text's first characters up to the limit, or null if nobody wrote one or it is of no use. */
    static @Nullable String of(Object value, int limit) {
        Class<?> type = value.getClass();
        // Object's toString is asked too, as agents answer there for their mocks, unless it would run the user's
        // hashCode.
        boolean worthAsking = type.isRecord()
                ? isWritten(type) || isFlat(value)
                : isWritten(type) || HASH_CODE.get(type).getDeclaringClass() == Object.class;
        return worthAsking ? written(value, limit) : null;
    }

    /** Returns the text of a mock, proxy or lambda, which has no parts of its own, or else null. */
    static @Nullable String ofStandIn(Object value, int limit) {
        return TypeNames.isGenerated(value.getClass()) || Mocks.isInlineMock(value) ? written(value, limit) : null;
    }

    /** Returns the text of a container or a stream if it says more than a listing of the elements, or else null. */
    static @Nullable String ofContainer(Object value, int limit) {
        Class<?> type = value.getClass();
        Class<?> author = TO_STRING.get(type).getDeclaringClass();
        if (!isWritten(type) || FieldReader.belongsToJdk(author) || (Scalars.isLazyView(value) && author != type)) {
            return null;
        }
        int size = value instanceof Collection<?> all ? all.size() : value instanceof Map<?, ?> map ? map.size() : 0;
        String text = size > Rendering.LIMIT ? null : textOf(value);
        return text == null || isListing(text, value) ? null : withoutHashes(text, value, limit);
    }

    /** Returns the text whoever made it, the compiler included. */
    static @Nullable String any(Object value, int limit) {
        String text = textOf(value);
        return text == null ? null : withoutHashes(text, value, limit);
    }

    /** The compiler declares a record's method final, which people hardly ever do. */
    static boolean isWritten(Class<?> type) {
        Method toString = TO_STRING.get(type);
        return type.isRecord()
                ? !Modifier.isFinal(toString.getModifiers())
                : toString.getDeclaringClass() != Object.class;
    }

    private static @Nullable String written(Object value, int limit) {
        Class<?> type = value.getClass();
        String text = textOf(value);
        if (text == null
                || (text.startsWith(type.getName() + "@")
                        && text.substring(type.getName().length() + 1).chars().allMatch(HexFormat::isHexDigit))
                || (type.isRecord() && !isWritten(type) && text.startsWith(type.getSimpleName() + "["))) {
            return null;
        }
        return withoutHashes(text, value, limit);
    }

    /** Whether the record's text is cheap to make, even if it is the compiler's. */
    private static boolean isFlat(Object record) {
        try {
            for (Field field : FieldReader.of(record.getClass())) {
                Object part = FieldReader.read(field, record);
                if (!(part == null
                        || field.getType().isPrimitive()
                        || part instanceof String
                        || part instanceof Enum<?>)) {
                    return false;
                }
            }
            return true;
        } catch (Exception closed) {
            return false;
        }
    }

    private static boolean isListing(String text, Object value) {
        if (value instanceof Map.Entry<?, ?> entry) {
            return text.equals(entry.getKey() + "=" + entry.getValue());
        }
        return (text.startsWith("[") && text.endsWith("]")) || (text.startsWith("{") && text.endsWith("}"));
    }

    private static String withoutHashes(String whole, Object value, int limit) {
        // Hashes vary in length, so take enough that the cut stays out of sight once they are gone.
        String text = whole.substring(0, Math.min(whole.length(), 8 * limit));
        if (text.contains("@")) {
            text = text.replace("@" + Integer.toHexString(System.identityHashCode(value)), "");
            text = LAMBDA_ADDRESS.matcher(text).replaceAll("");
            text = IDENTITY_HASH.matcher(text).replaceAll("$1");
        }
        if (TypeNames.isGenerated(value.getClass())) {
            text = text.replace(value.getClass().getName(), TypeNames.of(value.getClass()));
        }
        return text.isBlank() ? Scalars.opaque(value) : MOCK_HASH.matcher(text).replaceAll("$1");
    }

    /** The empty text is the right one for some values, such as the root locale, and only quotes can show it. */
    private static @Nullable String textOf(Object value) {
        return attempt(() -> {
            String text = value.toString();
            return "".equals(text) ? Text.quote(text) : text;
        });
    }

    private static ClassValue<Method> methodsNamed(String name) {
        return new ClassValue<>() {
            @Override
            protected Method computeValue(Class<?> type) {
                try {
                    return type.getMethod(name);
                } catch (NoSuchMethodException e) {
                    throw new AssertionError(e);
                }
            }
        };
    }

    /** Runs users' code for a text. Whatever goes wrong there, the case must still run. */
    public static @Nullable String attempt(Supplier<@Nullable String> source) {
        try {
            String text = source.get();
            return text == null || text.isBlank() ? null : text;
        } catch (Throwable thrown) {
            return null;
        }
    }
}
