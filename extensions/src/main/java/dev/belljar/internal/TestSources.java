package dev.belljar.internal;

import java.lang.reflect.AnnotatedElement;
import java.util.Optional;
import org.junit.platform.engine.TestSource;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.descriptor.MethodSource;

/** Leads from what a launcher knows of a test to the element that carries its annotations. */
public final class TestSources {

    private TestSources() {}

    /** Returns the class or method, and throws a {@code JUnitException} if it cannot be loaded by its name. */
    public static Optional<AnnotatedElement> elementOf(TestSource source) {
        if (source instanceof MethodSource method) {
            return Optional.of(method.getJavaMethod());
        }
        return source instanceof ClassSource type ? Optional.of(type.getJavaClass()) : Optional.empty();
    }
}
