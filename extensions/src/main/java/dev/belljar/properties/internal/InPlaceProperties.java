package dev.belljar.properties.internal;

import dev.belljar.internal.platform.Router;
import dev.belljar.internal.scope.Scope;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/** Lets a scope that runs alone change the JVM's own properties, and puts them back afterwards. */
@SuppressWarnings("ReferenceEquality")
public final class InPlaceProperties {

    private InPlaceProperties() {}

    public static ScopeProperties open(Scope scope, @Nullable ScopeProperties outer) {
        Properties installed = System.getProperties();
        Properties jvm = Router.behind(installed);
        Snapshot before = new Snapshot(jvm);
        scope.onClose(() -> {
            before.restore(jvm);
            System.setProperties(installed);
        });
        if (outer != null && outer.router == installed) {
            new Snapshot(outer.values).restore(jvm);
        }
        System.setProperties(jvm);
        return new ScopeProperties(scope, jvm, outer == null ? before : outer.original(), null);
    }
}
