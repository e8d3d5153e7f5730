package dev.belljar.internal.platform;

import java.util.Collection;
import java.util.Map;
import java.util.Properties;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Stands in front of the JVM's properties, passes every call on to them, and tells an observer which keys are used. */
@SuppressWarnings("serial")
public final class ObservedProperties extends DelegatingProperties implements Router<Properties> {

    /** Called on the thread that uses the properties, perhaps while the JDK initialises a part of itself. */
    public interface Observer {

        /** Called before the key is read. */
        void reading(Object key);

        /** Called before a collection is handed out through which any key can be changed. */
        default void exposing() {}

        /** Makes a call that may change the keys. */
        <T extends @Nullable Object> T changing(Collection<?> keys, Properties jvm, Function<Properties, T> call);
    }

    private final Properties jvm;
    private volatile @Nullable Observer observer;

    public ObservedProperties(Properties jvm) {
        this.jvm = jvm;
        copyDefaultsOf(jvm);
    }

    public @Nullable Observer observer() {
        return observer;
    }

    /** Code may keep this object for longer than any observer. */
    public void observeWith(@Nullable Observer next) {
        observer = next;
    }

    @Override
    public Properties original() {
        return jvm;
    }

    @Override
    protected Properties target() {
        return jvm;
    }

    @Override
    protected Properties targetForReading(Object key) {
        Observer current = observer;
        if (current != null) {
            current.reading(key);
        }
        return jvm;
    }

    @Override
    protected Map<Object, Object> targetForViews() {
        Observer current = observer;
        if (current != null) {
            current.exposing();
        }
        return jvm;
    }

    @Override
    protected <T extends @Nullable Object> T change(Collection<?> keys, Function<Properties, T> call) {
        Observer current = observer;
        return current == null ? call.apply(jvm) : current.changing(keys, jvm, call);
    }
}
