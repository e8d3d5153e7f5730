package dev.belljar.properties.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Properties} held at one moment. Every test takes one and few change anything, so it is a flat list in the order
 * of iteration, which is much quicker to take and to compare than a map.
 */
@SuppressWarnings("ReferenceEquality")
final class Snapshot {

    /** Keys and values in turn. */
    private final List<Object> entries;

    private volatile @Nullable Map<Object, Object> asMap;

    Snapshot(Properties properties) {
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

    /** Touches only what differs, so that other threads never find a key missing that stays. */
    void restore(Properties properties) {
        Comparison comparison = new Comparison();
        properties.forEach(comparison);
        if (comparison.inStep && comparison.position == entries.size()) {
            comparison.added.forEach(properties::remove);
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
