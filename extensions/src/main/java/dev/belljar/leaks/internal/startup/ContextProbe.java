package dev.belljar.leaks.internal.startup;

import dev.belljar.internal.platform.ObservedProperties;
import dev.belljar.internal.platform.PrivateNames;
import java.util.Collection;
import java.util.Properties;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Finds out when a class starts its context, for a listener of the launcher. No event comes between {@code @BeforeAll} and that start,
 * but a context reads system properties before it changes anything. So the probe observes those while the class runs.
 *
 * <p>In a parallel run it must not replace the properties, and takes all the time up to the class's first test.
 */
@SuppressWarnings("ReferenceEquality")
public final class ContextProbe implements ObservedProperties.Observer {

    private final ContextStarts contexts;
    private final Class<?> testClass;
    private final Thread thread = Thread.currentThread();
    private final Properties found = System.getProperties();
    private final @Nullable ObservedProperties observed;

    private ContextStarts.@Nullable Span span;
    private boolean waiting = true;

    private ContextProbe(ContextStarts contexts, Class<?> testClass, boolean parallel) {
        this.contexts = contexts;
        this.testClass = testClass;
        this.observed = parallel ? null : new ObservedProperties(found);
    }

    /** To be called on the thread that runs the class, as it starts. */
    public static ContextProbe install(ContextStarts contexts, Class<?> testClass, boolean parallel) {
        ContextProbe probe = new ContextProbe(contexts, testClass, parallel);
        if (probe.observed == null) {
            probe.begin();
        } else {
            probe.observed.observeWith(probe);
            System.setProperties(probe.observed);
        }
        return probe;
    }

    public synchronized void testStarted() {
        end();
        waiting = false;
    }

    /** The next test may need a new context. */
    public synchronized void testFinished() {
        waiting = true;
    }

    public synchronized void remove() {
        end();
        if (observed != null) {
            observed.observeWith(null);
            if (System.getProperties() == observed) {
                System.setProperties(found);
            }
        }
    }

    @Override
    public void reading(Object key) {
        if (thread == Thread.currentThread() && waiting && PrivateNames.CONTEXT_LOADING.isOnStack()) {
            begin();
        }
    }

    @Override
    public <T extends @Nullable Object> T changing(Collection<?> keys, Properties jvm, Function<Properties, T> call) {
        if (thread != Thread.currentThread()) {
            return call.apply(jvm);
        }
        if (!PrivateNames.CONTEXT_LOADING.isOnStack()) {
            // A constructor that receives beans runs after the start, and so may @BeforeAll.
            end();
            return call.apply(jvm);
        }
        T result = call.apply(jvm);
        // A context that starts inside a test has no span, since nothing would show where that ends.
        keys.forEach(key -> contexts.setProperty(key, jvm.get(key)));
        return result;
    }

    private synchronized void begin() {
        waiting = false;
        span = observed == null ? contexts.beginRoughly(testClass) : contexts.begin(testClass);
    }

    private synchronized void end() {
        ContextStarts.Span ending = span;
        span = null;
        if (ending != null) {
            ending.end();
        }
    }
}
