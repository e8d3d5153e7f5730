package dev.belljar.properties;

import dev.belljar.internal.platform.Router;
import dev.belljar.internal.scope.Scope;
import dev.belljar.internal.scope.ThreadOwner;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.api.parallel.ExecutionMode;

/**
 * The system properties while tests run in parallel: each thread sees the view of the scope that owns it. It is installed
 * from the first view to the end of the run, since a test's thread may write after the test has ended.
 *
 * <p>{@code System.setProperties} cannot be intercepted. A replacement is therefore noticed when a view opens or closes, and
 * when one of the known {@link Restorers} copies the properties in order to replace them.
 */
@SuppressWarnings({"serial", "ReferenceEquality"})
final class Routing extends RoutingProperties implements Router<Properties> {

    private static final String REPLACED =
            "System.setProperties was called, by this test or by one beside it, while tests ran in parallel."
                    + " That takes every test's own properties away, so this one may have seen wrong values. The call is undone."
                    + " Put @JvmWideProperties on the test that makes it.";

    private static final Object LOCK = new Object();

    /** The routings that have open views, innermost first. There are several only under a restorer on a class. */
    private static final Deque<Routing> ACTIVE = new ArrayDeque<>();

    /** What the JVM had first. Whoever puts this back is undoing a replacement, not making one. */
    private static final Properties FIRST = System.getProperties();

    private final Properties jvm;
    private final Snapshot first;
    private final ReadShortcuts shortcuts = new ReadShortcuts();
    private final Map<Layer, View> views = new ConcurrentHashMap<>();

    /** Those of the run that last opened a view. */
    private volatile StrayWrites strays;

    /** The restorer that has taken this routing away and will put it back. */
    private @Nullable String lentTo;

    private Routing(Properties jvm, StrayWrites strays) {
        this.jvm = jvm;
        this.first = new Snapshot(jvm);
        this.strays = strays;
        // A Properties that has this one as its defaults reads this field directly.
        defaults = new Properties();
        jvm.stringPropertyNames().stream()
                .filter(key -> !jvm.containsKey(key))
                .forEach(key -> defaults.put(key, jvm.getProperty(key)));
    }

    /** Gives the scope a view of its own, which starts as a copy of the outer one. */
    static Layer open(Scope scope, @Nullable Layer outer, Collection<String> declaredKeys) {
        StrayWrites strays = scope.run().shared(StrayWrites.class, settings -> new StrayWrites(scope.run()));
        strays.viewOpened(scope.test());
        strays.dropped.tell(scope.threadLog());
        if (outer != null) {
            outer.doubtfulWrites.copyTo(scope.threadLog());
        }
        synchronized (LOCK) {
            Routing routing = install(scope, strays);
            Properties source = outer != null && outer.routing == routing ? outer.values : routing.jvm;
            Snapshot original = outer != null ? outer.original() : new Snapshot(source);
            Layer layer = new Layer(scope, (Properties) source.clone(), original, routing);
            View view = new View();
            routing.views.forEach((other, otherView) -> {
                if (!scope.isWithin(other.scope)) {
                    view.overlapped = true;
                    otherView.overlapped = true;
                }
            });
            routing.views.put(layer, view);
            scope.onClose(() -> routing.close(layer, view));
            routing.shortcuts.changing(declaredKeys);
            routing.shortcuts.opened(layer);
            return layer;
        }
    }

    /** Removes the routing unless a view is open, which is another run's then. */
    static void removeIfIdle() {
        synchronized (LOCK) {
            if (System.getProperties() instanceof Routing routing && routing.views.isEmpty()) {
                System.setProperties(routing.jvm);
            }
        }
    }

    @Override
    public Properties original() {
        return jvm;
    }

    @Override
    Properties target() {
        Layer own = shortcuts.ofRunningTest();
        return own != null ? own.values : shared().seenWhole();
    }

    @Override
    Properties targetForReading(Object key) {
        Layer own = shortcuts.ofRunningTest();
        if (own != null) {
            return own.values;
        }
        if (shortcuts.mayHaveChanged(key)) {
            return shared().seenFor(key);
        }
        Layer layer = Layer.OF_SCOPE.current();
        return layer != null && layer.routing == this ? layer.values : jvm;
    }

    @Override
    Map<Object, Object> targetForViews() {
        SharedAccess access = shared();
        return access.isDirect() ? access.seen() : new RoutedEntries(this);
    }

    @Override
    <T extends @Nullable Object> T change(Collection<?> keys, Function<Properties, T> call) {
        shortcuts.changing(keys);
        return shared().change(call);
    }

    @Override
    Properties targetForCopying() {
        Restorers.calling().ifPresent(this::lend);
        return target();
    }

    private SharedAccess shared() {
        Layer layer = Layer.OF_SCOPE.current();
        return new SharedAccess(jvm, first, layer != null && layer.routing == this ? layer : null, strays);
    }

    private void lend(String restorer) {
        Scope borrower = ThreadOwner.current();
        synchronized (LOCK) {
            lentTo = restorer;
            views.forEach((layer, view) -> {
                if (borrower == null || !borrower.isWithin(layer.scope)) {
                    view.disturbance = Restorers.clash(restorer);
                }
            });
        }
    }

    private static Routing install(Scope scope, StrayWrites strays) {
        Routing active = ACTIVE.peek();
        if (active != null && !active.isInstalled()) {
            String restorer = active.lentTo;
            if (restorer == null) {
                active.reinstall();
            } else if (!active.views.keySet().stream().allMatch(layer -> scope.isWithin(layer.scope))) {
                throw new ExtensionConfigurationException(Restorers.clash(restorer));
            }
        }
        Properties installed = System.getProperties();
        Routing routing = installed instanceof Routing existing ? existing : new Routing(installed, strays);
        routing.strays = strays;
        if (routing.views.isEmpty()) {
            ACTIVE.push(routing);
            System.setProperties(routing);
        }
        routing.lentTo = null;
        return routing;
    }

    private void close(Layer layer, View view) {
        synchronized (LOCK) {
            if (isInstalled()) {
                lentTo = null;
            } else if (lentTo == null) {
                reinstall();
            }
            views.remove(layer);
            if (views.isEmpty()) {
                ACTIVE.removeIf(each -> each == this);
            }
            boolean alone = !view.overlapped && layer.scope.context().getExecutionMode() == ExecutionMode.SAME_THREAD;
            if (view.disturbance != null && !(alone && view.disturbance.equals(REPLACED))) {
                throw new AssertionError(view.disturbance);
            }
        }
    }

    private boolean isInstalled() {
        return System.getProperties() == this;
    }

    private void reinstall() {
        Properties found = System.getProperties();
        boolean restored = found != jvm && (found == FIRST || found instanceof Routing);
        String cause = restored ? Restorers.clash("@RestoreSystemProperties") : REPLACED;
        views.values().forEach(view -> view.disturbance = cause);
        if (restored) {
            lentTo = "@RestoreSystemProperties";
        } else {
            System.setProperties(this);
        }
    }

    private static final class View {
        boolean overlapped;

        @Nullable
        String disturbance;
    }
}
