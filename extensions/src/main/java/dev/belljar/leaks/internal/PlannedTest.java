package dev.belljar.leaks.internal;

import dev.belljar.internal.config.AnnotationLookup;
import dev.belljar.internal.running.TestSources;
import dev.belljar.leaks.internal.startup.CachedContexts;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.junit.platform.commons.JUnitException;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.launcher.TestIdentifier;

/** Describes a test or container from what the launcher knows of it. */
record PlannedTest(TestIdentifier identifier, @Nullable TrackedTest parent, IgnoreRules configured)
        implements TrackedTest.Description {

    @Override
    public String name() {
        return TestSources.nameOf(identifier, UnaryOperator.identity())
                .orElseGet(() -> (parent == null ? "" : parent.description.name() + "#") + identifier.getDisplayName());
    }

    @Override
    public IgnoreRules ignores() {
        try {
            return annotations().map(configured::at).orElse(configured);
        } catch (JUnitException badAnnotationOrNoSuchMethod) {
            return configured;
        }
    }

    /** Any engine may have its own kind of class-level clean-up. */
    @Override
    public boolean cleansUp() {
        return true;
    }

    @Override
    public boolean hasCachedContext() {
        return classWithContext().isPresent();
    }

    /** Returns the class that this is, if it has a cached context. */
    Optional<Class<?>> classWithContext() {
        try {
            return identifier.getSource().orElse(null) instanceof ClassSource source
                    ? Optional.<Class<?>>of(source.getJavaClass()).filter(CachedContexts::areUsedBy)
                    : Optional.empty();
        } catch (JUnitException | LinkageError cannotBeLoadedByName) {
            return Optional.empty();
        }
    }

    private Optional<AnnotationLookup> annotations() {
        Optional<AnnotationLookup> outer = parent != null && parent.description instanceof PlannedTest test
                ? test.annotations()
                : Optional.empty();
        return identifier
                .getSource()
                .flatMap(TestSources::elementOf)
                .map(element ->
                        outer.map(annotations -> annotations.at(element)).orElseGet(() -> AnnotationLookup.of(element)))
                .or(() -> outer);
    }
}
