package dev.belljar.cases.internal.rendering;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.platform.commons.support.ReflectionSupport;

/** Reads the state of users' objects. The JDK's own fields stay unread, as they differ between its versions. */
public final class FieldReader {

    private static final ClassValue<List<Field>> FIELDS = new ClassValue<>() {
        @Override
        protected List<Field> computeValue(Class<?> type) {
            if (belongsToJdk(type)) {
                return List.of();
            }
            Stream<Field> own = Arrays.stream(type.getDeclaredFields())
                    .filter(field -> !Modifier.isStatic(field.getModifiers()) && !field.isSynthetic());
            Class<?> parent = type.getSuperclass();
            return Stream.concat(parent == null ? Stream.empty() : get(parent).stream(), own)
                    .toList();
        }
    };

    private FieldReader() {}

    /** Returns the instance fields, inherited ones first. */
    public static List<Field> of(Class<?> type) {
        return FIELDS.get(type);
    }

    /** Reads through JUnit, to which a test module is open already. */
    public static @Nullable Object read(Field field, Object owner) throws Exception {
        return ReflectionSupport.tryToReadFieldValue(field, owner).get();
    }

    static boolean areReadable(Class<?> type) {
        return !belongsToJdk(type)
                && type.getModule().isOpen(type.getPackageName(), ReflectionSupport.class.getModule());
    }

    public static boolean belongsToJdk(Class<?> type) {
        ClassLoader loader = type.getClassLoader();
        return loader == null || loader.equals(ClassLoader.getPlatformClassLoader());
    }
}
