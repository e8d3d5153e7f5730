package dev.belljar.order.state;

import dev.belljar.internal.platform.PrivateNames;
import dev.belljar.order.model.Fingerprint;
import java.io.PrintStream;
import java.lang.ref.Reference;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes the {@link Fingerprint} of a value, breadth first and within bounds. Equal contents give equal fingerprints. */
final class Fingerprinter {

    private static final int MOST_VALUES = 5_000;

    /** Steps inside the JDK's collections do not count. */
    private static final int DEEPEST = 6;

    private static final List<Class<?>> OPAQUE = List.of(
            Class.class,
            ClassLoader.class,
            Thread.class,
            ThreadGroup.class,
            Module.class,
            Reference.class,
            AccessibleObject.class,
            Pattern.class,
            PrintStream.class);

    private record Step(Object value, int depth) {}

    private final UnsafeFieldReader reader;
    private final Map<Class<?>, List<UnsafeFieldReader.Address>> layouts = new HashMap<>();
    private final Map<String, UnsafeFieldReader.Address> named = new HashMap<>();
    private final Deque<Step> queue = new ArrayDeque<>();
    private Set<Object> seen = Set.of();
    private long hash;
    private long size;
    private int values;

    Fingerprinter(UnsafeFieldReader reader) {
        this.reader = reader;
    }

    Fingerprint fingerprint(@Nullable Object root) {
        hash = 0;
        size = 0;
        values = 0;
        seen = Collections.newSetFromMap(new IdentityHashMap<>(4));
        add(root, 0);
        while (!queue.isEmpty() && values < MOST_VALUES) {
            expand(queue.remove());
        }
        queue.clear();
        return new Fingerprint(hash, size);
    }

    private void add(@Nullable Object value, int depth) {
        values++;
        if (value instanceof Long || value instanceof Integer) {
            mix(((Number) value).longValue());
            size += depth <= 1 && values <= 4 ? ((Number) value).longValue() : 0;
        } else if (value == null || value instanceof String) {
            mix(Objects.hashCode(value));
        } else {
            mix((value instanceof Class<?> type ? type : value.getClass())
                    .getName()
                    .hashCode());
            if (depth < DEEPEST && seen.add(value)) {
                queue.add(new Step(value, depth));
                size++;
            }
        }
    }

    private void expand(Step step) {
        Object value = step.value();
        int depth = step.depth() + (isJdks(value.getClass()) ? 0 : 1);
        if (value instanceof Object[] elements) {
            // Empty slots are mostly spare capacity.
            for (int i = 0; i < Math.min(elements.length, 4 * MOST_VALUES) && values < MOST_VALUES; i++) {
                if (elements[i] != null) {
                    add(elements[i], step.depth());
                    size++;
                }
            }
        } else if (value.getClass().isArray()) {
            for (int i = 0; i < Array.getLength(value) && values++ < MOST_VALUES; i++) {
                mix(Objects.hashCode(Array.get(value, i)));
            }
        } else if (value instanceof ThreadLocal<?> local) {
            add(valueOnThisThread(local), depth);
        } else {
            layouts.computeIfAbsent(value.getClass(), this::layoutOf)
                    .forEach(address -> add(reader.read(address, value), depth));
        }
    }

    /** {@link ThreadLocal#get} would create the initial value. */
    private @Nullable Object valueOnThisThread(ThreadLocal<?> local) {
        Object map = field(
                Thread.currentThread(),
                Thread.class,
                local instanceof InheritableThreadLocal
                        ? PrivateNames.INHERITABLE_THREAD_LOCALS_FIELD
                        : PrivateNames.THREAD_LOCALS_FIELD);
        if (map != null
                && field(map, map.getClass(), PrivateNames.THREAD_LOCAL_ENTRIES_FIELD) instanceof Object[] table) {
            for (Object entry : table) {
                if (entry instanceof Reference<?> key && local.equals(key.get())) {
                    return field(entry, entry.getClass(), PrivateNames.THREAD_LOCAL_VALUE_FIELD);
                }
            }
        }
        return null;
    }

    private @Nullable Object field(Object owner, Class<?> type, String name) {
        UnsafeFieldReader.Address address = named.computeIfAbsent(
                name,
                key -> fieldsOf(type)
                        .filter(field -> field.getName().equals(name))
                        .findFirst()
                        .map(reader::addressOf)
                        .orElse(null));
        return address == null ? null : reader.read(address, owner);
    }

    private List<UnsafeFieldReader.Address> layoutOf(Class<?> type) {
        if (OPAQUE.stream().anyMatch(opaque -> opaque.isAssignableFrom(type))) {
            return List.of();
        }
        return Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
                .flatMap(Fingerprinter::fieldsOf)
                .filter(field -> !Modifier.isStatic(field.getModifiers()))
                .filter(field -> !isJdks(field.getDeclaringClass())
                        || !PrivateNames.JDK_BOOKKEEPING_FIELDS.contains(field.getName()))
                .map(reader::addressOf)
                .toList();
    }

    /** A field's type may be missing from the class path. */
    static Stream<Field> fieldsOf(Class<?> type) {
        try {
            return Stream.of(type.getDeclaredFields());
        } catch (LinkageError e) {
            return Stream.empty();
        }
    }

    private static boolean isJdks(Class<?> type) {
        return type.getClassLoader() == null;
    }

    private void mix(long value) {
        hash = Long.rotateLeft(hash + value + 1, 23) * 0x9e3779b97f4a7c15L;
    }
}
