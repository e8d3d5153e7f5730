package dev.belljar.properties.internal;

import dev.belljar.internal.platform.ObservedProperties;
import dev.belljar.internal.platform.Router;
import dev.belljar.internal.scope.Scope;
import java.util.Collection;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.function.Executable;

/**
 * Lets a scope that runs alone change the JVM's own properties, and puts them back afterwards. It compares them with a snapshot,
 * because code that has kept the JVM's object changes it unobserved.
 */
@SuppressWarnings("ReferenceEquality")
public final class InPlaceProperties implements ObservedProperties.Observer, Executable {

    private final Properties installed = System.getProperties();
    private final ObservedProperties observed;
    private final ScopeProperties scoped;
    private final @Nullable InPlaceProperties enclosing;
    private final ObservedProperties.@Nullable Observer outerObserver;

    /** What the last test inside this scope has restored, unless a change has been observed since. */
    private volatile @Nullable Snapshot restored;

    private InPlaceProperties(Scope scope, @Nullable ScopeProperties outer, Set<String> declaredKeys) {
        Properties jvm = Router.behind(installed);
        enclosing = installed instanceof ObservedProperties current
                        && current.observer() instanceof InPlaceProperties observer
                ? observer
                : null;
        observed = enclosing != null
                ? enclosing.observed
                : SharedCopies.of(scope.run()).observed(jvm);
        outerObserver = observed.observer();
        Snapshot known = enclosing == null || enclosing.scoped != outer ? null : enclosing.restored;
        Snapshot before = known != null ? known : SharedCopies.of(scope.run()).snapshotOf(jvm);
        scoped = ScopeProperties.inPlace(scope, outer, declaredKeys, jvm, before);
    }

    public static ScopeProperties open(Scope scope, @Nullable ScopeProperties outer, Set<String> declaredKeys) {
        InPlaceProperties opened = new InPlaceProperties(scope, outer, declaredKeys);
        scope.onClose(opened);
        if (outer != null && outer.router == opened.installed) {
            new Snapshot(outer.values()).restore(opened.observed.original());
        }
        opened.observed.observeWith(opened);
        System.setProperties(opened.observed);
        return opened.scoped;
    }

    @Override
    public void reading(Object key) {
        scoped.initialisers.reading(key, scoped);
    }

    @Override
    public void exposing() {
        restored = null;
    }

    @Override
    public <T extends @Nullable Object> T changing(Collection<?> keys, Properties jvm, Function<Properties, T> call) {
        restored = null;
        T result = call.apply(jvm);
        scoped.initialisers.changed(keys, scoped, jvm, List::of);
        return result;
    }

    /** Puts all back. */
    @Override
    public void execute() {
        observed.observeWith(outerObserver);
        Snapshot before = scoped.restore();
        if (enclosing != null) {
            enclosing.restored = before;
        }
        System.setProperties(installed);
    }
}
