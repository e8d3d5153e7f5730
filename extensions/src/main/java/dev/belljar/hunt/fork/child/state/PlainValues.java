package dev.belljar.hunt.fork.child.state;

import dev.belljar.internal.platform.PrivateNames;
import dev.belljar.internal.text.Names;
import java.io.File;
import java.lang.reflect.Proxy;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.net.URL;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.logging.Level;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Names values that are not taken apart, without running code of the project. */
final class PlainValues {

    /**
     * A part of the JVM's own state.
     *
     * @param restore makes it the JVM's state again
     */
    record JvmValue(String text, Runnable restore) {}

    private static final List<Class<?>> PLAIN = List.of(
            String.class,
            Boolean.class,
            Character.class,
            Byte.class,
            Short.class,
            Integer.class,
            Long.class,
            Float.class,
            Double.class,
            BigDecimal.class,
            BigInteger.class,
            Class.class,
            Locale.class,
            Charset.class,
            Currency.class,
            File.class,
            Path.class,
            URI.class,
            URL.class,
            UUID.class,
            Pattern.class,
            Level.class);

    private static final Pattern GENERATED = Pattern.compile(PrivateNames.GENERATED_CLASS_SUFFIX);

    private static final ClassValue<Boolean> IS_PLAIN = new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
            return Enum.class.isAssignableFrom(type)
                    || type == JvmValue.class
                    || (type.getClassLoader() == null
                            && (PLAIN.stream().anyMatch(plain -> plain.isAssignableFrom(type))
                                    || (type.getPackageName().equals("java.time") && !type.isHidden())));
        }
    };

    private static final ClassValue<String> NAMES = new ClassValue<>() {
        @Override
        protected String computeValue(Class<?> type) {
            if (Proxy.isProxyClass(type) && type.getInterfaces().length > 0) {
                return "proxy of " + get(type.getInterfaces()[0]);
            }
            String name =
                    Names.withoutPackage(GENERATED.matcher(type.getTypeName()).replaceFirst(""));
            return type.getName().contains(PrivateNames.LAMBDA_CLASS)
                    ? "lambda in " + name
                    : type.getName().contains(PrivateNames.MOCKITO_CLASS) ? "mock of " + name : name;
        }
    };

    private PlainValues() {}

    /** Whether the text of such a value says all about it. */
    static boolean isPlain(Class<?> type) {
        return IS_PLAIN.get(type);
    }

    static boolean isGenerated(Class<?> type) {
        return GENERATED.matcher(type.getName()).find();
    }

    /** Returns a plain value's text, and the short name of the class for anything else. It is the same in every JVM. */
    static String textOf(@Nullable Object value) {
        if (value instanceof Enum<?> constant) {
            return constant.name();
        }
        if (value instanceof Class<?> type) {
            return NAMES.get(type) + ".class";
        }
        if (value instanceof JvmValue state) {
            return state.text();
        }
        return value == null || isPlain(value.getClass()) ? String.valueOf(value) : NAMES.get(value.getClass());
    }

    /** Compares by identity, except for values that are created anew each time that they are read. */
    static boolean same(@Nullable Object one, @Nullable Object other) {
        if (one == other || one == null || other == null) {
            return one == other;
        }
        if (one instanceof JvmValue) {
            return textOf(one).equals(textOf(other));
        }
        boolean copied = one instanceof String
                || one instanceof Boolean
                || one instanceof Character
                || one instanceof PrimitiveArray
                || (one instanceof Number && one.getClass().getClassLoader() == null);
        return copied && one.equals(other);
    }
}
