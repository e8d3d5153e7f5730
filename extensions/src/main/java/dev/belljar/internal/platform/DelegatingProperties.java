package dev.belljar.internal.platform;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.Charset;
import java.util.Collection;
import java.util.Enumeration;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Properties} that holds nothing, and passes each call to the one that the calling thread should see. It takes no
 * lock of its own, so tests do not wait for each other.
 */
@SuppressWarnings({"UnsynchronizedOverridesSynchronized", "serial"})
public abstract class DelegatingProperties extends Properties {

    /** Returns what the calling thread sees. */
    protected abstract Properties target();

    /** Returns what the calling thread sees, for a look-up of the key. */
    protected Properties targetForReading(Object key) {
        return target();
    }

    /** Returns what the calling thread sees, for a copy of all of it. */
    protected Properties targetForCopying() {
        return target();
    }

    /** Returns the map whose key, value and entry collections the calling thread gets. */
    protected Map<Object, Object> targetForViews() {
        return target();
    }

    /** Makes a call that may change these keys in what the calling thread sees. */
    protected <T extends @Nullable Object> T change(Collection<?> keys, Function<Properties, T> call) {
        return call.apply(target());
    }

    /** Returns a map for {@link #targetForViews} whose changes each pass through {@link #change}. */
    protected final Map<Object, Object> routedEntries() {
        return new RoutedEntries(this);
    }

    /** A {@code Properties} that has this one as its defaults reads the field directly. */
    protected final void copyDefaultsOf(Properties other) {
        defaults = new Properties();
        for (String key : other.stringPropertyNames()) {
            if (!other.containsKey(key)) {
                defaults.put(key, other.getProperty(key));
            }
        }
    }

    @Override
    public @Nullable Object setProperty(String key, String value) {
        return change(List.of(key), target -> target.setProperty(key, value));
    }

    @Override
    public @Nullable String getProperty(String key) {
        return targetForReading(key).getProperty(key);
    }

    @Override
    public String getProperty(String key, String defaultValue) {
        return targetForReading(key).getProperty(key, defaultValue);
    }

    @Override
    public @Nullable Object get(Object key) {
        return targetForReading(key).get(key);
    }

    @Override
    public Object getOrDefault(Object key, Object defaultValue) {
        return targetForReading(key).getOrDefault(key, defaultValue);
    }

    @Override
    public boolean containsKey(Object key) {
        return targetForReading(key).containsKey(key);
    }

    @Override
    public Enumeration<?> propertyNames() {
        return targetForCopying().propertyNames();
    }

    @Override
    public Set<String> stringPropertyNames() {
        return target().stringPropertyNames();
    }

    @Override
    public void load(Reader reader) throws IOException {
        loadWith(loaded -> loaded.load(reader));
    }

    @Override
    public void load(InputStream in) throws IOException {
        loadWith(loaded -> loaded.load(in));
    }

    @Override
    public void loadFromXML(InputStream in) throws IOException {
        loadWith(loaded -> loaded.loadFromXML(in));
    }

    @Override
    public void store(Writer writer, String comments) throws IOException {
        target().store(writer, comments);
    }

    @Override
    public void store(OutputStream out, String comments) throws IOException {
        target().store(out, comments);
    }

    @Override
    public void storeToXML(OutputStream out, String comment, Charset charset) throws IOException {
        target().storeToXML(out, comment, charset);
    }

    @Override
    public void list(PrintStream out) {
        target().list(out);
    }

    @Override
    public void list(PrintWriter out) {
        target().list(out);
    }

    @Override
    public int size() {
        return target().size();
    }

    @Override
    public boolean isEmpty() {
        return target().isEmpty();
    }

    @Override
    public Enumeration<Object> keys() {
        return target().keys();
    }

    @Override
    public Enumeration<Object> elements() {
        return target().elements();
    }

    @Override
    public boolean contains(Object value) {
        return target().containsValue(value);
    }

    @Override
    public boolean containsValue(Object value) {
        return target().containsValue(value);
    }

    @Override
    public @Nullable Object put(Object key, Object value) {
        return change(List.of(key), target -> target.put(key, value));
    }

    @Override
    public @Nullable Object remove(Object key) {
        return change(List.of(key), target -> target.remove(key));
    }

    @Override
    public boolean remove(Object key, Object value) {
        return change(List.of(key), target -> target.remove(key, value));
    }

    @Override
    public void putAll(Map<?, ?> entries) {
        update(entries.keySet(), target -> target.putAll(entries));
    }

    @Override
    public void clear() {
        update(target().keySet(), target -> target.clear());
    }

    @Override
    public Set<Object> keySet() {
        return targetForViews().keySet();
    }

    @Override
    public Collection<Object> values() {
        return targetForViews().values();
    }

    @Override
    public Set<Map.Entry<Object, Object>> entrySet() {
        return targetForViews().entrySet();
    }

    @Override
    public void forEach(BiConsumer<? super Object, ? super Object> action) {
        target().forEach(action);
    }

    @Override
    public void replaceAll(BiFunction<? super Object, ? super Object, ?> function) {
        update(target().keySet(), target -> target.replaceAll(function));
    }

    @Override
    public @Nullable Object putIfAbsent(Object key, Object value) {
        return change(List.of(key), target -> target.putIfAbsent(key, value));
    }

    @Override
    public @Nullable Object replace(Object key, Object value) {
        return change(List.of(key), target -> target.replace(key, value));
    }

    @Override
    public boolean replace(Object key, Object oldValue, Object newValue) {
        return change(List.of(key), target -> target.replace(key, oldValue, newValue));
    }

    @Override
    public @Nullable Object computeIfAbsent(Object key, Function<? super Object, ?> function) {
        return change(List.of(key), target -> target.computeIfAbsent(key, function));
    }

    @Override
    public @Nullable Object computeIfPresent(Object key, BiFunction<? super Object, ? super Object, ?> function) {
        return change(List.of(key), target -> target.computeIfPresent(key, function));
    }

    @Override
    public @Nullable Object compute(Object key, BiFunction<? super Object, ? super Object, ?> function) {
        return change(List.of(key), target -> target.compute(key, function));
    }

    @Override
    public @Nullable Object merge(Object key, Object value, BiFunction<? super Object, ? super Object, ?> function) {
        return change(List.of(key), target -> target.merge(key, value, function));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return target().equals(other);
    }

    @Override
    public int hashCode() {
        return target().hashCode();
    }

    @Override
    public String toString() {
        return target().toString();
    }

    /** Returns a plain copy of what the calling thread sees. */
    @Override
    public Object clone() {
        return targetForCopying().clone();
    }

    /** Serialises what the calling thread sees. */
    protected final Object writeReplace() {
        return target().clone();
    }

    private void update(Set<?> keys, Consumer<Properties> call) {
        change(keys, target -> {
            call.accept(target);
            return target;
        });
    }

    /** What was read before a failure counts, as in any {@link Properties}. */
    private void loadWith(Loader loader) throws IOException {
        Properties loaded = new Properties();
        try {
            loader.fill(loaded);
        } finally {
            putAll(loaded);
        }
    }

    private interface Loader {
        void fill(Properties empty) throws IOException;
    }
}
