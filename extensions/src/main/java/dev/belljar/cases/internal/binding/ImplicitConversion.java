package dev.belljar.cases.internal.binding;

import dev.belljar.internal.platform.ParamsVersion;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.params.converter.ArgumentConversionException;
import org.junit.platform.commons.support.conversion.ConversionException;
import org.junit.platform.commons.support.conversion.ConversionSupport;

/** Fits an argument to a type as the running version of JUnit does when no converter is named. */
final class ImplicitConversion {

    private static final String LOCALE_SETTING = "junit.jupiter.params.arguments.conversion.locale.format";

    /** Each of these widens to all after it. */
    private static final List<Class<?>> NUMBERS =
            List.of(byte.class, short.class, int.class, long.class, float.class, double.class);

    private static final Map<Class<?>, Class<?>> PRIMITIVES = Map.of(
            Boolean.class, boolean.class,
            Character.class, char.class,
            Byte.class, byte.class,
            Short.class, short.class,
            Integer.class, int.class,
            Long.class, long.class,
            Float.class, float.class,
            Double.class, double.class);

    private final ClassLoader loader;
    private final boolean languageTags;

    /** Text that names a class is looked up from the given one. */
    ImplicitConversion(ExtensionContext template, Class<?> from) {
        loader = from.getClassLoader();
        // JUnit 5.13 and 5.14 read language tags on top of ConversionSupport, unless told not to.
        languageTags = ParamsVersion.AT_LEAST_5_13
                && template.getConfigurationParameter(LOCALE_SETTING)
                        .filter(format -> format.strip().equalsIgnoreCase("iso_639"))
                        .isEmpty();
    }

    @Nullable
    Object convert(@Nullable Object value, Class<?> type) {
        if (value == null) {
            if (type.isPrimitive()) {
                throw new ArgumentConversionException("A primitive cannot be null. Use its wrapper type.");
            }
            return null;
        }
        if (type.isInstance(value) || unboxesTo(value, type)) {
            return value;
        }
        if (!(value instanceof String text)) {
            throw new ArgumentConversionException("Only text is converted implicitly, and this is of type "
                    + value.getClass().getTypeName() + ". Change the parameter's type, or add @ConvertWith.");
        }
        try {
            return type == Locale.class && languageTags
                    ? Locale.forLanguageTag(text)
                    : ConversionSupport.convert(text, type, loader);
        } catch (ConversionException e) {
            throw new ArgumentConversionException(e.getMessage(), e);
        }
    }

    private static boolean unboxesTo(Object value, Class<?> type) {
        Class<?> primitive = PRIMITIVES.get(value.getClass());
        if (primitive == null || primitive == boolean.class || primitive == type) {
            return primitive == type;
        }
        return NUMBERS.indexOf(type) > NUMBERS.indexOf(primitive == char.class ? short.class : primitive);
    }
}
