package dev.belljar.properties.internal;

import dev.belljar.internal.platform.DelegatingProperties;
import dev.belljar.internal.platform.Router;
import dev.belljar.internal.scope.Scope;
import dev.belljar.internal.scope.ThreadOwner;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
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
public final class PerThreadProperties extends DelegatingProperties implements Router<Properties> {

    private static final String REPLACED =
            "System.setProperties was called, by this test or by one beside it, while tests ran in parallel."
                    + " That takes every test's own properties away, so this one may have seen wrong values. The call is undone."
                    + " Put @JvmWideProperties on the test that makes it.";

    private static final Object LOCK = new Object();

    /** The routers that have open views, innermost first. There are several only under a restorer on a class. */
    private static final Deque<PerThreadProperties> ACTIVE = new ArrayDeque<>();

    /** What the JVM had first. Whoever puts this back is undoing a replacement, not making one. */
    private static final Properties FIRST = System.getProperties();

    private final Properties jvm;
    private final Snapshot first;
    private final ReadShortcuts shortcuts = new ReadShortcuts();
    private final Map<ScopeProperties, View> views = new ConcurrentHashMap<>();

    /** Those of the run that last opened a view. */
    private volatile StrayWrites strays;

    /** The restorer that has taken this router away and will put it back. */
    private @Nullable String lentTo;

    private PerThreadProperties(Properties jvm, StrayWrites strays) {
        this.jvm = jvm;
        this.first = new Snapshot(jvm);
        this.strays = strays;
        copyDefaultsOf(jvm);
    }

    /** Gives the scope a view of its own, which starts with the values of the outer one. */
    public static ScopeProperties open(Scope scope, @Nullable ScopeProperties outer, Set<String> declaredKeys) {
        StrayWrites strays = scope.run().shared(StrayWrites.class, settings -> new StrayWrites(scope.run()));
        strays.viewOpened(scope.test());
        strays.dropped.tell(scope.threadLog());
        if (outer != null) {
            outer.doubtfulWrites.copyTo(scope.threadLog());
        }
        synchronized (LOCK) {
            PerThreadProperties router = install(scope, strays);
            Properties source = outer != null && outer.router == router ? outer.values() : router.jvm;
            Snapshot start = SharedCopies.of(scope.run()).snapshotOf(source);
            ScopeProperties scoped = ScopeProperties.view(scope, outer, declaredKeys, start, router);
            View view = new View();
            router.views.forEach((other, otherView) -> {
                if (!scope.isWithin(other.scope)) {
                    view.overlapped = true;
                    otherView.overlapped = true;
                }
            });
            router.views.put(scoped, view);
            scope.onClose(() -> router.close(scoped, view));
            router.shortcuts.changing(declaredKeys);
            router.shortcuts.opened(scoped);
            return scoped;
        }
    }

    /** Removes the router unless a view is open, which is another run's then. */
    static void removeIfIdle() {
        synchronized (LOCK) {
            if (System.getProperties() instanceof PerThreadProperties router && router.views.isEmpty()) {
                System.setProperties(router.jvm);
            }
        }
    }

    @Override
    public Properties original() {
        return jvm;
    }

    /** Such a call may hold the lock of its target while the user's code runs, so it must not get what views share. */
    @Override
    protected Properties target() {
        ScopeProperties own = shortcuts.ofRunningTest();
        return own != null ? own.valuesToChange() : shared().seenWhole();
    }

    @Override
    protected Properties targetForReading(Object key) {
        ScopeProperties own = shortcuts.ofRunningTest();
        if (own != null) {
            own.initialisers.reading(key, own);
            return own.values();
        }
        if (shortcuts.mayHaveChanged(key)) {
            return shared().seenFor(key);
        }
        ScopeProperties scoped = ScopeProperties.OF_SCOPE.current();
        return scoped != null && scoped.router == this ? scoped.values() : jvm;
    }

    @Override
    protected Map<Object, Object> targetForViews() {
        SharedThreadAccess access = shared();
        return access.isDirect() ? access.toChange() : routedEntries();
    }

    @Override
    protected <T extends @Nullable Object> T change(Collection<?> keys, Function<Properties, T> call) {
        shortcuts.changing(keys);
        SharedThreadAccess access = shared();
        if (!access.isDirect()) {
            return access.changeIndirectly(call);
        }
        T result = call.apply(access.toChange());
        strays.initialisers.changed(keys, access.scoped(), jvm, this::openViews);
        return result;
    }

    @Override
    protected Properties targetForCopying() {
        Restorers.calling().ifPresent(this::lend);
        return target();
    }

    /** The lock keeps out a view that has been copied and is not listed yet. */
    private List<ScopeProperties> openViews() {
        synchronized (LOCK) {
            return List.copyOf(views.keySet());
        }
    }

    private SharedThreadAccess shared() {
        ScopeProperties scoped = ScopeProperties.OF_SCOPE.current();
        return new SharedThreadAccess(jvm, first, scoped != null && scoped.router == this ? scoped : null, strays);
    }

    private void lend(String restorer) {
        Scope borrower = ThreadOwner.current();
        synchronized (LOCK) {
            lentTo = restorer;
            views.forEach((scoped, view) -> {
                if (borrower == null || !borrower.isWithin(scoped.scope)) {
                    view.disturbance = Restorers.clash(restorer);
                }
            });
        }
    }

    private static PerThreadProperties install(Scope scope, StrayWrites strays) {
        PerThreadProperties active = ACTIVE.peek();
        if (active != null && !active.isInstalled()) {
            String restorer = active.lentTo;
            if (restorer == null) {
                active.reinstall();
            } else if (!active.views.keySet().stream().allMatch(scoped -> scope.isWithin(scoped.scope))) {
                throw new ExtensionConfigurationException(Restorers.clash(restorer));
            }
        }
        Properties installed = System.getProperties();
        PerThreadProperties router = installed instanceof PerThreadProperties existing
                ? existing
                : new PerThreadProperties(installed, strays);
        router.strays = strays;
        if (router.views.isEmpty()) {
            ACTIVE.push(router);
            System.setProperties(router);
        }
        router.lentTo = null;
        return router;
    }

    private void close(ScopeProperties scoped, View view) {
        synchronized (LOCK) {
            if (isInstalled()) {
                lentTo = null;
            } else if (lentTo == null) {
                reinstall();
            }
            views.remove(scoped);
            if (views.isEmpty()) {
                ACTIVE.removeIf(each -> each == this);
            }
            boolean alone = !view.overlapped && scoped.scope.context().getExecutionMode() == ExecutionMode.SAME_THREAD;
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
        boolean restored = found != jvm && (found == FIRST || found instanceof PerThreadProperties);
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
