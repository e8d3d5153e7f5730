package dev.belljar.properties.internal;

import dev.belljar.internal.running.RunningTest;
import dev.belljar.internal.running.RunningTests;
import dev.belljar.internal.running.ThreadOrigin;
import dev.belljar.internal.scope.EngineRun;
import dev.belljar.internal.scope.Scope;
import java.util.Collections;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** What threads of no known test have written in one parallel run. It is kept apart from all views and the JVM's own properties. */
@SuppressWarnings("ReferenceEquality")
final class StrayWrites implements AutoCloseable {

    /** The threads of a class see only each other's writes. All other threads have no scope. */
    private record Place(@Nullable ScopeProperties scoped, Object key) {}

    final DroppedValues dropped;
    final StaticInitialisers initialisers;

    private final RunningTests running;
    private final Runnable stopObserving;
    private final Map<Place, StrayWrite> writes = new ConcurrentHashMap<>();
    private final Set<RunningTest> withViews =
            Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

    private volatile boolean open = true;

    StrayWrites(EngineRun run) {
        running = run.running();
        dropped = new DroppedValues(run.build().console());
        initialisers = StaticInitialisers.of(run.build());
        stopObserving = running.beforeEachStart(() -> writes.values().removeIf(write -> !write.outlastsStart()));
    }

    /** Whether the run goes on. Code may keep the router for longer. */
    boolean isOpen() {
        return open;
    }

    /** Notes that the threads of the test and its classes may from now on be working for a test with a view. */
    void viewOpened(RunningTest test) {
        RunningTest each = test;
        while (each != null && withViews.add(each)) {
            each = each.parent();
        }
    }

    boolean isPlain(RunningTest test) {
        return !withViews.contains(test) && ScopeProperties.OF_SCOPE.nearest(Scope.heldBy(test)) == null;
    }

    /** Returns who may be behind a write that the calling thread makes now. */
    PossibleWriters writers() {
        return PossibleWriters.among(running.innermost(), ThreadOrigin.starter(), this::isPlain);
    }

    /** Returns where the calling thread looks the key up, if it would otherwise do so in the given properties. */
    Properties over(Properties base, @Nullable ScopeProperties scoped, Object key) {
        StrayWrite write = writes.isEmpty() ? null : writes.get(new Place(scoped, key));
        if (write == null || !write.isVisible()) {
            return base;
        }
        Properties only = new Properties(1);
        PropertyEdit.set(only, key, write.value);
        return only;
    }

    /** Returns the given properties, or a copy with the writes that the calling thread sees. */
    Properties over(Properties base, @Nullable ScopeProperties scoped) {
        Properties seen = base;
        for (Map.Entry<Place, StrayWrite> entry : writes.entrySet()) {
            if (entry.getKey().scoped() == scoped && entry.getValue().isVisible()) {
                seen = seen == base ? (Properties) base.clone() : seen;
                PropertyEdit.set(seen, entry.getKey().key(), entry.getValue().value);
            }
        }
        return seen;
    }

    void add(@Nullable ScopeProperties scoped, Object key, StrayWrite write) {
        writes.put(new Place(scoped, key), write);
    }

    void forget(@Nullable ScopeProperties scoped, Object key) {
        writes.remove(new Place(scoped, key));
        dropped.forget(key);
    }

    @Override
    public void close() {
        open = false;
        writes.clear();
        PerThreadProperties.removeIfIdle();
        stopObserving.run();
    }
}
