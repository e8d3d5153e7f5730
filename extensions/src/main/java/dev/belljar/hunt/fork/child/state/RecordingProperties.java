package dev.belljar.hunt.fork.child.state;

import dev.belljar.hunt.model.state.Leaf;
import dev.belljar.hunt.model.state.StateKind;
import java.util.Enumeration;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** System properties that tell which of them are used, be it by the project, a library or the JDK. */
@SuppressWarnings("UnsynchronizedOverridesSynchronized")
final class RecordingProperties extends Properties {

    private static final long serialVersionUID = 1;

    /** Takes a name as in {@link Leaf}, and whether it is about to be written. */
    private final transient BiConsumer<String, Boolean> listener;

    RecordingProperties(Properties contents, BiConsumer<String, Boolean> listener) {
        contents.stringPropertyNames().forEach(key -> super.put(key, contents.getProperty(key)));
        contents.forEach(super::put);
        this.listener = listener;
    }

    @Override
    public @Nullable String getProperty(String key) {
        used(key, false);
        return super.getProperty(key);
    }

    @Override
    public @Nullable Object get(Object key) {
        used(key, false);
        return super.get(key);
    }

    @Override
    public Object getOrDefault(Object key, Object fallback) {
        used(key, false);
        return super.getOrDefault(key, fallback);
    }

    @Override
    public boolean containsKey(Object key) {
        used(key, false);
        return super.containsKey(key);
    }

    @Override
    public @Nullable Object put(Object key, Object value) {
        used(key, true);
        return super.put(key, value);
    }

    @Override
    public @Nullable Object remove(Object key) {
        used(key, true);
        return super.remove(key);
    }

    @Override
    public Set<Map.Entry<Object, Object>> entrySet() {
        allUsed();
        return super.entrySet();
    }

    @Override
    public Set<Object> keySet() {
        allUsed();
        return super.keySet();
    }

    @Override
    public Enumeration<Object> keys() {
        allUsed();
        return super.keys();
    }

    @Override
    public void forEach(BiConsumer<? super Object, ? super Object> action) {
        allUsed();
        super.forEach(action);
    }

    /** What is serialized has no use for a listener. */
    private Object writeReplace() {
        Properties plain = new Properties();
        plain.putAll(this);
        return plain;
    }

    private void used(Object key, boolean writes) {
        if (key instanceof String name) {
            listener.accept(StateKind.PROPERTY.named(name), writes);
        }
    }

    private void allUsed() {
        listener.accept(Leaf.ALL_PROPERTIES, false);
    }
}
