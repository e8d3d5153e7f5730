package dev.belljar.leaks.internal;

import dev.belljar.internal.build.BuildTool;
import dev.belljar.internal.config.Settings;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One kind of state that a test can leave changed. */
interface Watch {

    /** Returns the name of the kind in reports and in what users ignore. */
    String kind();

    /** Returns the state, in a map that does not change later. Keys and values are compared with {@code equals}. */
    Map<?, ?> read();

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

    /** Whether a test may cause the change on behalf of its class, so that only the class's end shows a leak. */
    default boolean mayBelongToClass() {
        return false;
    }

    /** Whether the change still stands after a moment's grace, which began at the given {@link System#nanoTime}. */
    default boolean outlastsGrace(Object key, long since) {
        return true;
    }

    /** Returns those of the candidates that made the latest change of the key, if the state itself tells. */
    default Optional<Set<Node>> owners(Object key, Set<Node> candidates) {
        return Optional.empty();
    }

    /** Returns the pool that the key's thread belongs to, if it is a thread. */
    default @Nullable Pool poolOf(Object key) {
        return null;
    }

    /** Whether something outside this JVM's tests may have made the change. */
    default boolean isSharedWithOtherJvms() {
        return false;
    }

    static List<Watch> all(ThreadOrigins origins, Settings settings, BuildTool tool) {
        return List.of(
                new PropertyWatch(),
                new LocaleWatch(),
                new TimeZoneWatch(),
                new StreamWatch(),
                new ThreadWatch(origins),
                new ClassLoaderWatch(),
                new ExceptionHandlerWatch(),
                new NetworkWatch(),
                new SecurityProviderWatch(),
                new LoggingWatch(),
                new FileWatch(Path.of("").toAbsolutePath(), settings, tool));
    }
}
