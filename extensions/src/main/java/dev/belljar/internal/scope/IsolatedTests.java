package dev.belljar.internal.scope;

import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.platform.commons.support.AnnotationSupport;

/** Tells which tests JUnit runs with no other beside them. */
public final class IsolatedTests {

    private static final ClassValue<Boolean> CLASSES = new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
            return AnnotationSupport.isAnnotated(type, Isolated.class);
        }
    };

    private IsolatedTests() {}

    /** Whether {@code @Isolated} stands on the scope's method, its class or a class around that. */
    public static boolean include(Scope scope) {
        for (ExtensionContext each = scope.context();
                each != null;
                each = each.getParent().orElse(null)) {
            if (each.getTestClass().filter(CLASSES::get).isPresent()) {
                return true;
            }
        }
        return AnnotationSupport.isAnnotated(scope.context().getTestMethod(), Isolated.class);
    }
}
