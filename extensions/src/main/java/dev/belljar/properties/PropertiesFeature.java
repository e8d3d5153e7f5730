package dev.belljar.properties;

import dev.belljar.internal.ClassLevelCode;
import dev.belljar.internal.InjectedFeature;
import dev.belljar.internal.config.AnnotationLookup;
import dev.belljar.internal.config.ConfiguredValue;
import dev.belljar.internal.running.TestIdentity;
import dev.belljar.internal.scope.IsolatedTests;
import dev.belljar.internal.scope.Scope;
import dev.belljar.properties.internal.InPlaceProperties;
import dev.belljar.properties.internal.PerThreadProperties;
import dev.belljar.properties.internal.ScopeProperties;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gives each scope its system properties, and applies its annotations to them. */
final class PropertiesFeature implements InjectedFeature<TestProperties> {

    @Override
    public Class<TestProperties> type() {
        return TestProperties.class;
    }

    @Override
    public void start(Scope scope) {
        ScopeProperties outer = ScopeProperties.OF_SCOPE.nearest(scope.parent());
        AnnotationLookup annotations = scope.annotations();
        Map<String, ConfiguredValue<DeclaredProperties.Change>> changes =
                !(scope.addsNoSettings() && outer != null) && annotations.has(DeclaredProperties::declares)
                        ? declaredFor(scope, outer).changes()
                        : Map.of();
        boolean inPlace =
                !scope.run().parallel() || annotations.has(JvmWideProperties.class) || IsolatedTests.include(scope);
        if (!inPlace
                && changes.isEmpty()
                && scope.kind() == Scope.Kind.CLASS
                && !ClassLevelCode.isDeclaredBy(scope.context().getRequiredTestClass())) {
            // The class holds no lock, so a restorer may run between its tests, and would take its view away.
            return;
        }
        ScopeProperties scoped = inPlace
                ? InPlaceProperties.open(scope, outer, changes.keySet())
                : PerThreadProperties.open(scope, outer, changes.keySet());
        scoped.repeatInitialiser();
        changes.forEach((key, change) -> change.value().apply(key, scoped.valuesToChange()));
        ScopeProperties.OF_SCOPE.set(scope, scoped);
        scope.note().add("properties", scoped::describe);
    }

    @Override
    public TestProperties create(Scope scope, AnnotationLookup annotations) {
        return new TestProperties(scope);
    }

    /** The invocations of a template share what was read for the first. */
    private static Declared declaredFor(Scope scope, @Nullable ScopeProperties outer) {
        Scope parent = scope.parent();
        Scope holder = parent != null && parent.kind() == Scope.Kind.TEMPLATE ? parent : scope;
        return holder.shared(
                Declared.class,
                () -> new Declared(scope.annotations()
                        .nearestByKey(
                                new DeclaredProperties(
                                        TestIdentity.of(scope.context()).testClass(),
                                        text -> scope.run().build().console().warn(text)),
                                outer == null ? null : outer.scope().annotations())));
    }

    private record Declared(Map<String, ConfiguredValue<DeclaredProperties.Change>> changes) {}
}
