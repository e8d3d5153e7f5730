package dev.belljar.internal.running;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Holds one instance of each type for its owner, and creates it when it is first asked for. */
public final class SharedValues {

    private final Map<Object, Object> values = new HashMap<>();

    public SharedValues() {}

    public synchronized <T> T get(Class<T> type, Supplier<T> factory) {
        // Not computeIfAbsent, because a factory may ask for other values.
        Object value = values.get(type);
        if (value == null) {
            value = factory.get();
            values.put(type, value);
        }
        return type.cast(value);
    }

    /** Returns the first value that was offered for the key, or null if this is the first. */
    public synchronized @Nullable Object putIfAbsent(Object key, Object value) {
        return values.putIfAbsent(key, value);
    }
}
