package dev.belljar.properties;

import dev.belljar.internal.platform.Router;
import dev.belljar.internal.scope.Scope;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/** Lets a scope that runs alone change the JVM's own properties, and puts them back afterwards. */
@SuppressWarnings("ReferenceEquality")
final class InPlace {

    private InPlace() {}

    static Layer open(Scope scope, @Nullable Layer outer) {
        Properties installed = System.getProperties();
        Properties jvm = Router.behind(installed);
        Snapshot before = new Snapshot(jvm);
        scope.onClose(() -> {
            before.restore(jvm);
            System.setProperties(installed);
        });
        if (outer != null && outer.routing == installed) {
            new Snapshot(outer.values).restore(jvm);
        }
        System.setProperties(jvm);
        return new Layer(scope, jvm, outer == null ? before : outer.original(), null);
    }
}
