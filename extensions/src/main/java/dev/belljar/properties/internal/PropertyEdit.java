package dev.belljar.properties.internal;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds out what a call would change in a {@link Properties}, so that the changes can go elsewhere. */
final class PropertyEdit {

    private PropertyEdit() {}

    /** Makes the call on a copy, and passes on each key that it has changed. The value is null for one that it has removed. */
    static <T extends @Nullable Object> T onCopyOf(
            Properties seen, Function<Properties, T> call, BiConsumer<Object, @Nullable Object> changes) {
        Properties before = (Properties) seen.clone();
        Recorder after = new Recorder();
        after.putAll(before);
        try {
            return call.apply(after);
        } finally {
            after.forEach((key, value) -> {
                if (!Objects.equals(before.remove(key), value) || after.written.contains(key)) {
                    changes.accept(key, value);
                }
            });
            before.keySet().forEach(key -> changes.accept(key, null));
        }
    }

    /** Returns the keys whose values differ, sorted. */
    static List<String> differences(Properties one, Properties other) {
        return one.equals(other)
                ? List.of()
                : Stream.concat(one.keySet().stream(), other.keySet().stream())
                        .filter(key -> !Objects.equals(one.get(key), other.get(key)))
                        .map(Object::toString)
                        .distinct()
                        .sorted()
                        .toList();
    }

    static void set(Properties properties, Object key, @Nullable Object value) {
        if (value == null) {
            properties.remove(key);
        } else {
            properties.put(key, value);
        }
    }

    /** To set the value that another test's thread has just set is a write too. */
    @SuppressWarnings("serial")
    private static final class Recorder extends Properties {
        final Set<Object> written = new HashSet<>();

        @Override
        public synchronized @Nullable Object put(Object key, Object value) {
            Object old = super.put(key, value);
            written.add(key);
            return old;
        }
    }
}
