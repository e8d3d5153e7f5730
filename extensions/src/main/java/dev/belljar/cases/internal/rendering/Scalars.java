package dev.belljar.cases.internal.rendering;

import dev.belljar.internal.text.Text;
import java.io.File;
import java.io.InputStream;
import java.io.Reader;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.Calendar;
import java.util.Collection;
import java.util.Date;
import java.util.Enumeration;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Spliterator;
import java.util.TimeZone;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Shows values that have no parts to show, alike on every machine and JDK. */
final class Scalars {

    /** Looking inside would use these up or block. */
    private static final List<Class<?>> ONE_SHOT = List.of(
            Stream.class,
            IntStream.class,
            LongStream.class,
            DoubleStream.class,
            Iterator.class,
            Spliterator.class,
            Enumeration.class,
            InputStream.class,
            Reader.class);

    private static final int DOUBLE_DIGITS = 15;
    private static final int FLOAT_DIGITS = 6;

    private Scalars() {}

    /** Returns escaped text, of which only the first characters up to the limit count, or null for any other value. */
    static @Nullable String show(Object value, int limit) {
        if (value instanceof Integer || value instanceof Long || value instanceof Boolean) {
            return value.toString();
        }
        if (TypeNames.isGenerated(value.getClass())) {
            return opaque(value);
        }
        if (value instanceof CharSequence text) {
            return Text.quote(text.subSequence(0, Math.min(text.length(), limit)));
        }
        if (value instanceof Character character) {
            return "'" + (character == '\'' || character == '\\' ? "\\" : "") + Text.escape(value.toString()) + "'";
        }
        if (value instanceof Double number) {
            return shortest(number, DOUBLE_DIGITS, candidate -> number.equals(candidate.doubleValue()));
        }
        if (value instanceof Float number) {
            return shortest(number, FLOAT_DIGITS, candidate -> number.equals(candidate.floatValue()));
        }
        if (value instanceof byte[] bytes && bytes.length > 0) {
            return "0x" + HexFormat.of().formatHex(bytes, 0, Math.min(bytes.length, limit));
        }
        String text = withoutDefaults(value);
        return text == null ? null : Text.escape(text);
    }

    static String opaque(Object value) {
        return "<" + TypeNames.of(value.getClass()) + ">";
    }

    /** The own text of these depends on the machine's time zone, its zone rules or its file separator. */
    private static @Nullable String withoutDefaults(Object value) {
        if (value instanceof Date date && value.getClass() == Date.class) {
            return date.toInstant().toString();
        }
        if (value instanceof Calendar calendar) {
            return ((Calendar) calendar.clone()).toInstant().toString();
        }
        if (value instanceof TimeZone zone) {
            return zone.getID();
        }
        if (value instanceof Path || value instanceof File) {
            String path = value.toString().replace(File.separatorChar, '/');
            return path.isBlank() ? Text.quote(path) : path;
        }
        return value instanceof Class<?> type ? TypeNames.qualified(type) + ".class" : null;
    }

    /** Returns the kind of a value that must not be looked into, or null for any other. */
    static @Nullable String oneShot(Object value) {
        for (Class<?> type : ONE_SHOT) {
            if (type.isInstance(value)) {
                return "<" + type.getSimpleName() + ">";
            }
        }
        return isLazyView(value) ? "<Iterable>" : null;
    }

    /** An anonymous Iterable is a lazy view, and the toString that it inherits may walk it without end. */
    static boolean isLazyView(Object value) {
        return value instanceof Iterable<?>
                && !(value instanceof Collection<?>)
                && value.getClass().isAnonymousClass();
    }

    /** Before JDK 19, some numbers print with more digits than they need: 2e23 as 1.9999999999999998E23. */
    private static String shortest(Number number, int safeDigits, Predicate<BigDecimal> readsBack) {
        String text = number.toString();
        if (text.length() <= safeDigits + 1 || !Double.isFinite(number.doubleValue())) {
            return text;
        }
        BigDecimal exact = new BigDecimal(number.doubleValue());
        BigDecimal rounded;
        int digits = 2;
        do {
            rounded = exact.round(new MathContext(digits++, RoundingMode.HALF_EVEN));
        } while (!readsBack.test(rounded));
        int exponent = text.contains("E") ? rounded.precision() - rounded.scale() - 1 : 0;
        String plain = rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString();
        return plain + (plain.contains(".") ? "" : ".0") + (exponent == 0 ? "" : "E" + exponent);
    }
}
