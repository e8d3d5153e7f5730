package dev.belljar.hunt.fork.child.state;

import static java.util.Objects.requireNonNull;

import dev.belljar.internal.platform.PrivateNames;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes fields without initialising a class, running any of its code or opening its module to the tests. Only the JDK's
 * internal {@code Unsafe} can, so this is used in the hunt's own forks and nowhere else. The JDK must have exported {@link
 * PrivateNames#UNSAFE_PACKAGE} to this class.
 */
final class UnsafeFields {

    /** Where a field lies. The base is null unless the field is static. */
    record Address(String name, @Nullable Object base, long offset, Accessors accessors) {

        @Nullable
        Object read(@Nullable Object owner) {
            try {
                return (Object) accessors.getter().invokeExact(base != null ? base : requireNonNull(owner), offset);
            } catch (Throwable e) {
                throw new IllegalStateException("Cannot read the field " + name, e);
            }
        }

        /** The value must have been read from this field. */
        void write(@Nullable Object owner, @Nullable Object value) {
            try {
                accessors.setter().invoke(base != null ? base : requireNonNull(owner), offset, value);
            } catch (Throwable e) {
                throw new IllegalStateException("Cannot write the field " + name, e);
            }
        }
    }

    record Accessors(MethodHandle getter, MethodHandle setter) {}

    private static final Object UNSAFE = findUnsafe();
    private static final Map<Class<?>, Accessors> ACCESSORS = new ConcurrentHashMap<>();
    private static final MethodHandle UNINITIALISED = find("shouldBeInitialized", boolean.class, Class.class);
    private static final MethodHandle STATIC_BASE = find("staticFieldBase", Object.class, Field.class);
    private static final MethodHandle STATIC_OFFSET = find("staticFieldOffset", long.class, Field.class);
    private static final MethodHandle OBJECT_OFFSET = find("objectFieldOffset", long.class, Field.class);

    private UnsafeFields() {}

    /** A class whose initialiser is still running is not initialised. */
    static boolean isInitialised(Class<?> type) {
        try {
            return !(boolean) UNINITIALISED.invokeExact(type);
        } catch (Throwable e) {
            throw new IllegalStateException("Cannot inspect " + type, e);
        }
    }

    static Address addressOf(Field field) {
        Accessors accessors = ACCESSORS.computeIfAbsent(
                field.getType().isPrimitive() ? field.getType() : Object.class, UnsafeFields::accessorsOf);
        try {
            return Modifier.isStatic(field.getModifiers())
                    ? new Address(
                            field.getName(),
                            (Object) STATIC_BASE.invokeExact(field),
                            (long) STATIC_OFFSET.invokeExact(field),
                            accessors)
                    : new Address(field.getName(), null, (long) OBJECT_OFFSET.invokeExact(field), accessors);
        } catch (Throwable e) {
            throw new IllegalStateException("Cannot inspect " + field, e);
        }
    }

    /** Returns none if the type of one is missing from the class path. */
    static List<Field> declaredBy(Class<?> type) {
        try {
            return List.of(type.getDeclaredFields());
        } catch (LinkageError e) {
            return List.of();
        }
    }

    private static Accessors accessorsOf(Class<?> type) {
        String name = type.isPrimitive()
                ? Character.toUpperCase(type.getName().charAt(0))
                        + type.getName().substring(1)
                : "Reference";
        return new Accessors(
                find("get" + name, type, Object.class, long.class)
                        .asType(MethodType.methodType(Object.class, Object.class, long.class)),
                find("put" + name, void.class, Object.class, long.class, type));
    }

    private static Object findUnsafe() {
        try {
            return Class.forName(PrivateNames.UNSAFE_PACKAGE + ".Unsafe")
                    .getMethod("getUnsafe")
                    .invoke(null);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("This JDK does not let the hunt read static fields", e);
        }
    }

    private static MethodHandle find(String name, Class<?> result, Class<?>... parameters) {
        try {
            return MethodHandles.lookup()
                    .findVirtual(UNSAFE.getClass(), name, MethodType.methodType(result, parameters))
                    .bindTo(UNSAFE);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("This JDK does not let the hunt read static fields", e);
        }
    }
}
