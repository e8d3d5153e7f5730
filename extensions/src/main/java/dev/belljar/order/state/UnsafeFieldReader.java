package dev.belljar.order.state;

import static java.util.Objects.requireNonNull;

import dev.belljar.internal.platform.PrivateNames;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads fields without initialising a class, running any of its code or opening its module to the tests. Only the JDK's internal
 * {@code Unsafe} can, so this is used in the hunt's own forks and nowhere else.
 */
final class UnsafeFieldReader {

    /** Where a field lies. The base is null unless the field is static. */
    record Address(@Nullable Object base, long offset, Class<?> type) {}

    private final Object unsafe;
    private final Map<String, MethodHandle> methods = new HashMap<>();
    private final MethodHandle reference;

    /** The JDK must have exported {@link PrivateNames#UNSAFE_PACKAGE} to this class. */
    UnsafeFieldReader() {
        try {
            unsafe = Class.forName(PrivateNames.UNSAFE_PACKAGE + ".Unsafe")
                    .getMethod("getUnsafe")
                    .invoke(null);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("This JDK does not let the hunt read static fields", e);
        }
        reference = getter("getReference", Object.class, Object.class);
    }

    boolean isInitialised(Class<?> type) {
        return !(Boolean) call("shouldBeInitialized", boolean.class, Class.class, type);
    }

    Address addressOf(Field field) {
        boolean isStatic = Modifier.isStatic(field.getModifiers());
        return new Address(
                isStatic ? call("staticFieldBase", Object.class, Field.class, field) : null,
                (Long) call(isStatic ? "staticFieldOffset" : "objectFieldOffset", long.class, Field.class, field),
                field.getType());
    }

    /** Returns the field's value; a primitive's bits come as a {@link Long}. */
    @Nullable
    Object read(Address address, @Nullable Object owner) {
        Object base = address.base() != null ? address.base() : requireNonNull(owner);
        try {
            if (!address.type().isPrimitive()) {
                return (Object) reference.invokeExact(base, address.offset());
            }
            MethodHandle getter = switch (address.type().getName()) {
                case "long", "double" -> getter("getLong", long.class, long.class);
                case "int", "float" -> getter("getInt", int.class, long.class);
                case "short", "char" -> getter("getShort", short.class, long.class);
                default -> getter("getByte", byte.class, long.class);
            };
            return (long) getter.invokeExact(base, address.offset());
        } catch (Throwable e) {
            throw new IllegalStateException("Cannot read a field", e);
        }
    }

    private MethodHandle getter(String name, Class<?> type, Class<?> widened) {
        MethodHandle known = methods.get(name);
        return known != null
                ? known
                : methods.computeIfAbsent(
                        name,
                        key -> find(name, MethodType.methodType(type, Object.class, long.class))
                                .asType(MethodType.methodType(widened, Object.class, long.class)));
    }

    private Object call(String name, Class<?> type, Class<?> parameter, Object argument) {
        MethodHandle method = methods.computeIfAbsent(name, key -> find(name, MethodType.methodType(type, parameter)));
        try {
            return method.invoke(argument);
        } catch (Throwable e) {
            throw new IllegalStateException("Cannot inspect " + argument, e);
        }
    }

    private MethodHandle find(String name, MethodType type) {
        try {
            return MethodHandles.lookup()
                    .findVirtual(unsafe.getClass(), name, type)
                    .bindTo(unsafe);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("This JDK does not let the hunt read static fields", e);
        }
    }
}
