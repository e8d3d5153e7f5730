package dev.belljar.leaks.internal.watch;

import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One kind of state that a test can leave changed. A new kind is a class that implements {@link #read} and {@link #fix}, listed in
 * {@link LeakKind}. All methods but {@link #outlastsGrace} are called under one lock.
 */
public interface Watch {

    /** Returns the state, in a map that does not change later. Keys and values are compared with {@code equals}. */
    Map<?, ?> read();

    /** Returns the keys whose values differ between two readings. */
    static Set<Object> changedKeys(Map<?, ?> before, Map<?, ?> after) {
        Set<Object> keys = new LinkedHashSet<>(before.keySet());
        keys.addAll(after.keySet());
        keys.removeIf(key -> Objects.equals(before.get(key), after.get(key)));
        return keys;
    }

    /** Says how to avoid the leak. */
    String fix(Object key);

    default String name(Object key) {
        return key.toString();
    }

    default @Nullable String show(Object key, @Nullable Object value) {
        return value == null ? null : value.toString();
    }

    /** Whether the change is one that no test is to blame for. */
    default boolean isHarmless(Object key, @Nullable Object before, @Nullable Object after) {
        return false;
    }

    /** Whether the state itself tells that the change belongs to a cached context. */
    default boolean isOfContext(Object key) {
        return false;
    }

    /** Whether a test may cause the change on behalf of its class, so that only the class's end shows a leak. */
    default boolean mayBelongToClass() {
        return false;
    }

    /** Whether the change still stands after a moment's grace, which began at the given {@link System#nanoTime}. */
    default boolean outlastsGrace(Object key, long since) {
        return true;
    }

    /** Returns those of the candidates that made the latest change of the key, if the state itself tells. */
    default <S extends Suspect> Optional<Set<S>> owners(Object key, Set<S> candidates) {
        return Optional.empty();
    }

    /** Returns the pool that the key's thread belongs to, if it is a thread. */
    default @Nullable ThreadPoolName poolOf(Object key) {
        return null;
    }

    /** Whether something outside this JVM's tests may have made the change. */
    default boolean isSharedWithOtherJvms() {
        return false;
    }

    /** Called on the thread that runs the test or container, after the reading at its start. */
    default void started(Suspect test) {}

    /** Called on the same thread, after the reading at its end. */
    default void finished(Suspect test) {}

    /** Called after the last reading. */
    default void close() {}
}
