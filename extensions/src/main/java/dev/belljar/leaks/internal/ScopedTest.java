package dev.belljar.leaks.internal;

import dev.belljar.internal.ClassLevelCode;
import dev.belljar.internal.running.TestIdentity;
import dev.belljar.internal.scope.IsolatedTests;
import dev.belljar.internal.scope.Scope;
import dev.belljar.leaks.internal.startup.CachedContexts;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.commons.support.AnnotationSupport;
import org.junit.platform.commons.support.ModifierSupport;

/** Describes a test or class from its scope. */
record ScopedTest(Scope scope, IgnoreRules ignores) implements TrackedTest.Description {

    @Override
    public String name() {
        TestIdentity test = TestIdentity.of(scope.context());
        String folder = test.testClass().getPackageName();
        return (folder.isEmpty() ? "" : folder + ".") + test.shortName();
    }

    @Override
    public boolean cleansUp() {
        return scope.kind() == Scope.Kind.CLASS
                ? scope.endsThreads() || cleansUp(scope.context())
                : scope.kind() == Scope.Kind.TEST;
    }

    @Override
    public boolean liesInUnheardCleanUp() {
        return Stream.iterate(scope.parent(), Objects::nonNull, Scope::parent).anyMatch(Scope::endsThreads)
                || Stream.iterate(
                                scope.context().getParent(),
                                Optional::isPresent,
                                each -> each.flatMap(ExtensionContext::getParent))
                        .map(Optional::orElseThrow)
                        .anyMatch(outer -> outer.getTestClass().isPresent() && cleansUp(outer));
    }

    private static boolean cleansUp(ExtensionContext ofClass) {
        Class<?> type = ofClass.getRequiredTestClass();
        return ClassLevelCode.isDeclaredBy(type)
                || ofClass.getTestInstanceLifecycle().equals(Optional.of(TestInstance.Lifecycle.PER_CLASS))
                || AnnotationSupport.findAnnotatedFields(type, AutoClose.class).stream()
                        .anyMatch(ModifierSupport::isStatic);
    }

    @Override
    public boolean hasCachedContext() {
        return scope.context().getTestClass().filter(CachedContexts::areUsedBy).isPresent();
    }

    @Override
    public boolean runsAlone() {
        return IsolatedTests.include(scope);
    }
}
