package dev.belljar.properties;

import dev.belljar.internal.ClassLevelCode;
import dev.belljar.internal.Given;
import dev.belljar.internal.InjectedFeature;
import dev.belljar.internal.IsolatedTests;
import dev.belljar.internal.Scope;
import dev.belljar.internal.Site;
import dev.belljar.internal.TestIdentity;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gives each scope its layer of system properties, and applies its annotations to it. */
final class PropertiesFeature implements InjectedFeature<TestProperties> {

    @Override
    public Class<TestProperties> type() {
        return TestProperties.class;
    }

    @Override
    public void start(Scope scope) {
        Layer outer = Layer.SLOT.nearest(scope.parent());
        Site site = scope.site();
        Map<String, Given<DeclaredProperties.Change>> changes = site.has(DeclaredProperties::declares)
                ? declaredFor(scope, outer).changes()
                : Map.of();
        boolean inPlace = !scope.run().parallel() || site.has(JvmWideProperties.class) || IsolatedTests.include(scope);
        if (!inPlace
                && changes.isEmpty()
                && scope.kind() == Scope.Kind.CLASS
                && !ClassLevelCode.isDeclaredBy(scope.context().getRequiredTestClass())) {
            // The class holds no lock, so a restorer may run between its tests, and would take its view away.
            return;
        }
        Layer layer = inPlace ? InPlace.open(scope, outer) : Routing.open(scope, outer, changes.keySet());
        changes.forEach((key, change) -> change.value().apply(key, layer.values));
        Layer.SLOT.set(scope, layer);
        scope.facts().add("properties", layer::describe);
    }

    @Override
    public TestProperties create(Scope scope, Site site) {
        return new TestProperties(scope);
    }

    /** The invocations of a template share what was read for the first. */
    private static Declared declaredFor(Scope scope, @Nullable Layer outer) {
        Scope parent = scope.parent();
        Scope holder = parent != null && parent.kind() == Scope.Kind.TEMPLATE ? parent : scope;
        return holder.shared(
                Declared.class,
                () -> new Declared(scope.site()
                        .nearestByKey(
                                new DeclaredProperties(
                                        TestIdentity.of(scope.context()).testClass(),
                                        text -> scope.run().build().console().warn(text)),
                                outer == null ? null : outer.scope.site())));
    }

    private record Declared(Map<String, Given<DeclaredProperties.Change>> changes) {}
}
