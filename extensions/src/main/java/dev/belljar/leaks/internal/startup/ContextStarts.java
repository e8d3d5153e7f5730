package dev.belljar.leaks.internal.startup;

import dev.belljar.internal.config.Settings;
import dev.belljar.internal.running.BuildRun;
import dev.belljar.internal.running.StartUps;
import dev.belljar.leaks.internal.watch.LeakKind;
import dev.belljar.leaks.internal.watch.Watch;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The values that contexts have given to the JVM's state. It compares that state before and after each time in which one may start. */
public final class ContextStarts implements AutoCloseable {

    /** The watches of these kinds know for themselves who has made a change. */
    private static final Set<LeakKind> OF_THREADS =
            EnumSet.of(LeakKind.THREAD, LeakKind.CLASS_LOADER, LeakKind.STATIC_MOCK);

    /** What frameworks set as a rule. Where a test may have made a change just as well, no other kind is put down to a context. */
    private static final Set<LeakKind> USUAL = EnumSet.of(LeakKind.PROPERTY, LeakKind.LOGGING);

    private record Value(
            LeakKind kind, Object key, @Nullable Object value) {}

    /** A time in which a context may start. */
    @FunctionalInterface
    interface Span {
        void end();
    }

    private final Settings settings;
    private final BuildRun build;
    private final StartUps startUps;
    private final Runnable stopListening;
    private final Map<LeakKind, Watch> watches = new EnumMap<>(LeakKind.class);
    private final Map<Object, Span> preparations = new HashMap<>();
    private final Set<Value> values = new HashSet<>();
    private final Set<Class<?>> withScopes = new HashSet<>();
    private int starts;

    public ContextStarts(Settings settings, BuildRun build) {
        this.settings = settings;
        this.build = build;
        this.startUps = build.startUps();
        this.stopListening = startUps.listen(this::preparing);
    }

    /** Whether a context, or a superclass's initialiser that Belljar has let stand, gave the key this value. */
    public synchronized boolean gave(LeakKind kind, Object key, @Nullable Object value, boolean besideOtherTests) {
        return (values.contains(new Value(kind, key, value)) && (!besideOtherTests || USUAL.contains(kind)))
                || (kind == LeakKind.PROPERTY && startUps.isKept(key, value));
    }

    @Override
    public void close() {
        stopListening.run();
    }

    synchronized Span begin(Class<?> testClass) {
        int startsBefore = starts;
        Map<LeakKind, Map<?, ?>> before = read();
        return () -> end(testClass, startsBefore, before);
    }

    /** Begins a span that also holds the class's own set-up. It counts only if no scope tells more exactly. */
    synchronized Span beginRoughly(Class<?> testClass) {
        int startsBefore = starts;
        Map<LeakKind, Map<?, ?>> before = read();
        before.keySet().retainAll(USUAL);
        return () -> {
            if (!hasScopes(testClass)) {
                end(testClass, startsBefore, before);
            }
        };
    }

    synchronized void setProperty(Object key, @Nullable Object value) {
        values.add(new Value(LeakKind.PROPERTY, key, value));
    }

    private void preparing(Object preparation, Class<?> testClass, boolean underWay) {
        if (!CachedContexts.areUsedBy(testClass)) {
            return;
        }
        synchronized (this) {
            withScopes.add(testClass);
            Span earlier =
                    underWay ? preparations.put(preparation, begin(testClass)) : preparations.remove(preparation);
            if (earlier != null) {
                earlier.end();
            }
        }
    }

    private synchronized boolean hasScopes(Class<?> testClass) {
        return withScopes.contains(testClass);
    }

    private synchronized void end(Class<?> testClass, int startsBefore, Map<LeakKind, Map<?, ?>> before) {
        OptionalInt counted = CachedContexts.starts(testClass);
        starts = counted.orElse(starts);
        if (counted.isPresent() && starts == startsBefore) {
            return;
        }
        read().forEach((kind, now) -> {
            Watch.changedKeys(before.getOrDefault(kind, now), now)
                    .forEach(key -> values.add(new Value(kind, key, now.get(key))));
        });
    }

    private Map<LeakKind, Map<?, ?>> read() {
        Map<LeakKind, Map<?, ?>> state = new EnumMap<>(LeakKind.class);
        for (LeakKind kind : LeakKind.values()) {
            if (!OF_THREADS.contains(kind)) {
                Watch watch = watches.computeIfAbsent(kind, absent -> kind.newWatch(settings, build.tool()));
                state.put(kind, watch.read());
            }
        }
        return state;
    }
}
