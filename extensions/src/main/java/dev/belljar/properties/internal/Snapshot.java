package dev.belljar.properties.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Properties} held at one moment. Every test is compared with one, so it is a flat list in the order of iteration,
 * which is much quicker to compare than a map.
 */
@SuppressWarnings("ReferenceEquality")
final class Snapshot {

    /** Keys and values in turn. */
    private final List<Object> entries;

    private final Properties source;

    private volatile @Nullable Map<Object, Object> asMap;
    private @Nullable Properties copy;

    Snapshot(Properties properties) {
        source = properties;
        entries = new ArrayList<>(2 * properties.size());
        properties.forEach((key, value) -> {
            entries.add(key);
            entries.add(value);
        });
    }

    Map<Object, Object> asMap() {
        Map<Object, Object> map = asMap;
        if (map == null) {
            map = new HashMap<>(entries.size());
            for (int i = 0; i < entries.size(); i += 2) {
                map.put(entries.get(i), entries.get(i + 1));
            }
            asMap = map;
        }
        return map;
    }

    /** Returns the same entries over the source's defaults, in an object that must not be changed. */
    synchronized Properties sharedCopy() {
        if (copy == null) {
            copy = (Properties) source.clone();
            restore(copy);
        }
        return copy;
    }

    /** Returns a snapshot in which the key has the value, or none if that is null. */
    Snapshot with(Object key, @Nullable Object value) {
        Properties changed = (Properties) sharedCopy().clone();
        PropertyEdit.set(changed, key, value);
        return new Snapshot(changed);
    }

    /** Whether the properties are the source or its copy, and hold just these entries. It may say no if only their order differs. */
    boolean matches(Properties properties) {
        if (isSharedCopy(properties)) {
            return true;
        }
        if (properties != source) {
            return false;
        }
        Comparison comparison = new Comparison();
        properties.forEach(comparison);
        return comparison.foundAll() && comparison.added.isEmpty();
    }

    private synchronized boolean isSharedCopy(Properties properties) {
        return properties == copy;
    }

    /** Touches only what differs, so that other threads never find a key missing that stays. */
    void restore(Properties properties) {
        Comparison comparison = new Comparison();
        properties.forEach(comparison);
        if (comparison.foundAll()) {
            for (Object key : comparison.added) {
                properties.remove(key);
            }
            return;
        }
        asMap().forEach((key, value) -> {
            if (properties.get(key) != value) {
                properties.put(key, value);
            }
        });
        properties.keySet().retainAll(asMap().keySet());
    }

    /** Walks along the snapshot. If it gets to the end in step, all else that it has met is new. */
    private final class Comparison implements BiConsumer<Object, Object> {
        final List<Object> added = new ArrayList<>(0);
        boolean inStep = true;
        int position;

        boolean foundAll() {
            return inStep && position == entries.size();
        }

        @Override
        public void accept(Object key, Object value) {
            if (position < entries.size() && entries.get(position) == key) {
                inStep &= entries.get(position + 1) == value;
                position += 2;
            } else {
                added.add(key);
            }
        }
    }
}
