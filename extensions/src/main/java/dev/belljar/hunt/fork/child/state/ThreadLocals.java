package dev.belljar.hunt.fork.child.state;

import dev.belljar.internal.platform.PrivateNames;
import java.lang.ref.Reference;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Reads thread-locals on the calling thread. {@link ThreadLocal#get} would create the initial value. */
final class ThreadLocals {

    /** A thread-local that has no value on this thread has no part. */
    @SuppressWarnings("unchecked")
    static final Shape SHAPE = new Shape(Shape.Kind.WRAPPER, List.of(), ThreadLocals::valueOf, (local, parts) -> {
        if (parts.isEmpty()) {
            ((ThreadLocal<?>) local).remove();
        } else {
            ((ThreadLocal<@Nullable Object>) local).set(parts.get(0));
        }
    });

    private static final Map<String, Optional<UnsafeFields.Address>> FIELDS = new ConcurrentHashMap<>();

    private ThreadLocals() {}

    private static List<@Nullable Object> valueOf(Object local) {
        Object map = field(
                Thread.currentThread(),
                Thread.class,
                local instanceof InheritableThreadLocal
                        ? PrivateNames.INHERITABLE_THREAD_LOCALS_FIELD
                        : PrivateNames.THREAD_LOCALS_FIELD);
        if (map != null
                && field(map, map.getClass(), PrivateNames.THREAD_LOCAL_ENTRIES_FIELD) instanceof Object[] table) {
            for (Object entry : table) {
                if (entry instanceof Reference<?> key && key.get() == local) {
                    return Collections.singletonList(
                            field(entry, entry.getClass(), PrivateNames.THREAD_LOCAL_VALUE_FIELD));
                }
            }
        }
        return Collections.emptyList();
    }

    private static @Nullable Object field(Object owner, Class<?> type, String name) {
        return FIELDS.computeIfAbsent(
                        name,
                        key -> UnsafeFields.declaredBy(type).stream()
                                .filter(field -> field.getName().equals(name))
                                .findFirst()
                                .map(UnsafeFields::addressOf))
                .map(address -> address.read(owner))
                .orElse(null);
    }
}
