package dev.belljar.internal.running;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** Tells the leak detection what is set up once for many tests, and is therefore no leak of the first. */
public final class StartUps {

    /** Hears when extensions begin and cease to prepare a test or class. The first argument tells preparations apart. */
    @FunctionalInterface
    public interface Listener {
        void preparing(Object preparation, Class<?> testClass, boolean underWay);
    }

    private final Map<Object, Optional<Object>> keptProperties = new ConcurrentHashMap<>();
    private final List<Listener> listeners = new CopyOnWriteArrayList<>();

    StartUps() {}

    /** Says that Belljar has chosen not to undo a change of the property. */
    public void keepProperty(Object key, @Nullable Object value) {
        keptProperties.put(key, Optional.ofNullable(value));
    }

    public boolean isKept(Object key, @Nullable Object value) {
        return Optional.ofNullable(value).equals(keptProperties.get(key));
    }

    /** Tells the listener until the result is run. */
    public Runnable listen(Listener listener) {
        listeners.add(listener);
        return () -> listeners.remove(listener);
    }

    public boolean hasListener() {
        return !listeners.isEmpty();
    }

    public void preparing(Object preparation, Class<?> testClass, boolean underWay) {
        for (Listener listener : listeners) {
            listener.preparing(preparation, testClass, underWay);
        }
    }
}
