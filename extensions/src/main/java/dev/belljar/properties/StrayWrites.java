package dev.belljar.properties;

import dev.belljar.internal.RunningTest;
import dev.belljar.internal.RunningTests;
import dev.belljar.internal.SharedThreads;
import dev.belljar.internal.ThreadName;
import dev.belljar.internal.ThreadOrigin;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** What threads of no known test have written in one parallel run. It is kept apart from the JVM's own properties. */
@SuppressWarnings("ReferenceEquality")
final class StrayWrites implements AutoCloseable {

    private static final int MOST_REMEMBERED = 3;

    private final RunningTests running;
    private final Runnable stopObserving;
    private final Map<Object, StrayWrite> writes = new ConcurrentHashMap<>();
    private final Set<RunningTest> aroundViews =
            Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

    /** The latest writers by key, for tests that fail because a value is gone. Replaced and never changed. */
    private volatile Map<Object, ThreadName> writers = Map.of();

    private volatile boolean open = true;

    StrayWrites(RunningTests running) {
        this.running = running;
        this.stopObserving = running.beforeEachStart(() -> writes.values().removeIf(write -> !write.outlastsStart()));
    }

    /** Whether the run goes on. Code may keep the routing for longer. */
    boolean isOpen() {
        return open;
    }

    /** Returns the latest keys that were written, each with its thread. */
    Map<Object, ThreadName> writers() {
        return writers;
    }

    /** Notes that the threads of the test's class may from now on be working for a test with a view. */
    void viewOpened(RunningTest test) {
        RunningTest outer = test.parent();
        while (outer != null && aroundViews.add(outer)) {
            outer = outer.parent();
        }
    }

    /** Returns where the calling thread looks the key up, if it would otherwise do so in the given properties. */
    Properties over(Properties base, Object key) {
        StrayWrite write = writes.get(key);
        if (write == null || !write.isVisible()) {
            return base;
        }
        Properties only = new Properties(1);
        Edit.set(only, key, write.value);
        return only;
    }

    /** Returns the given properties, or a copy with the writes that the calling thread sees. */
    Properties over(Properties base) {
        Properties seen = base;
        for (Map.Entry<Object, StrayWrite> entry : writes.entrySet()) {
            if (entry.getValue().isVisible()) {
                seen = seen == base ? (Properties) base.clone() : seen;
                Edit.set(seen, entry.getKey(), entry.getValue().value);
            }
        }
        return seen;
    }

    synchronized void add(Object key, @Nullable Object value) {
        writes.put(
                key,
                new StrayWrite(
                        value,
                        running.innermost().stream().filter(RunningTest::isTest).toList(),
                        plainStarter()));
        Map<Object, ThreadName> latest = new LinkedHashMap<>(writers);
        latest.remove(key);
        if (latest.size() == MOST_REMEMBERED) {
            latest.remove(latest.keySet().iterator().next());
        }
        latest.put(key, SharedThreads.caller());
        writers = latest;
    }

    /** To be called when a plain test has written the key, or a thread has put back the value that was there. */
    synchronized void forget(Object key) {
        writes.remove(key);
        Map<Object, ThreadName> latest = new LinkedHashMap<>(writers);
        latest.remove(key);
        writers = latest;
    }

    @Override
    public void close() {
        open = false;
        writes.clear();
        Routing.removeIfIdle();
        stopObserving.run();
    }

    private @Nullable RunningTest plainStarter() {
        RunningTest starter = ThreadOrigin.starter();
        return starter != null && starter.isRunning() && isPlain(starter) && !aroundViews.contains(starter)
                ? starter
                : null;
    }

    static boolean isPlain(RunningTest test) {
        return Layer.SLOT.nearest(test.scope()) == null;
    }
}
