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
    private final Properties jvm = Router.behind(installed);
    private final ObservedProperties observed;
    private final ScopeProperties scoped;
    private ObservedProperties.@Nullable Observer outerObserver;

    private InPlaceProperties(Scope scope, @Nullable ScopeProperties outer, Set<String> declaredKeys) {
        SharedCopies copies = SharedCopies.of(scope.run());
        observed = copies.observed(jvm);
        scoped = ScopeProperties.inPlace(scope, outer, declaredKeys, jvm, copies.snapshotOf(jvm));
    }

    public static ScopeProperties open(Scope scope, @Nullable ScopeProperties outer, Set<String> declaredKeys) {
        InPlaceProperties opened = new InPlaceProperties(scope, outer, declaredKeys);
        scope.onClose(opened);
        if (outer != null && outer.router == opened.installed) {
            new Snapshot(outer.values()).restore(opened.jvm);
        }
        opened.outerObserver = opened.observed.observeWith(opened);
        System.setProperties(opened.observed);
        return opened.scoped;
    }

    @Override
    public void reading(Object key) {
        scoped.initialisers.reading(key, scoped);
    }

    @Override
    public <T extends @Nullable Object> T changing(Collection<?> keys, Properties jvm, Function<Properties, T> call) {
        T result = call.apply(jvm);
        scoped.initialisers.changed(keys, scoped, jvm, List::of);
        return result;
    }

    /** Puts all back. */
    @Override
    public void execute() {
        observed.observeWith(outerObserver);
        scoped.restore();
        System.setProperties(installed);
    }
}
