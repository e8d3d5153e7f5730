package dev.belljar.internal;

import dev.belljar.internal.scope.Scope;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.platform.commons.support.AnnotationSupport;
import org.junit.platform.commons.support.HierarchyTraversalMode;
import org.junit.platform.commons.support.ModifierSupport;
import org.junit.platform.commons.support.ReflectionSupport;

/** Tells whether a test class runs code outside its tests, which then needs locks and isolation of its own. */
public final class ClassLevelCode {

    /** Known by name, because JUnit 5.12 does not have them. */
    private static final Set<String> CALLBACKS =
            Set.of("BeforeParameterizedClassInvocation", "AfterParameterizedClassInvocation");

    /** Looking a class up by name is slow, and every test would do it. */
    private static final ClassValue<Boolean> INITIALISED = new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
            try {
                Class.forName(type.getName(), true, type.getClassLoader());
                return true;
            } catch (ClassNotFoundException notFromItsOwnLoader) {
                // JUnit initialises it a moment later.
                return false;
            }
        }
    };

    private static final ClassValue<Boolean> DECLARED = new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
            return findIn(type);
        }
    };

    private ClassLevelCode() {}

    /** It goes by the class alone, because locks are chosen before any setting can be read. */
    public static boolean isDeclaredBy(Class<?> type) {
        return DECLARED.get(type);
    }

    private static boolean findIn(Class<?> type) {
        return AnnotationSupport.findAnnotation(type, TestInstance.class)
                        .filter(instance -> instance.value() == TestInstance.Lifecycle.PER_CLASS)
                        .isPresent()
                || !ReflectionSupport.findMethods(type, ClassLevelCode::isCallback, HierarchyTraversalMode.TOP_DOWN)
                        .isEmpty()
                || hasStaticExtension(type)
                || AnnotationSupport.findRepeatableAnnotations(type, ExtendWith.class).stream()
                        .flatMap(extendWith -> Arrays.stream(extendWith.value()))
                        .anyMatch(ClassLevelCode::isForeignCallback);
    }

    /** Runs the static initialiser of a test's class now, if it has not run yet. */
    public static void runStaticInitialiser(Scope scope) {
        if (scope.kind() == Scope.Kind.TEST && !scope.isStandIn()) {
            INITIALISED.get(scope.context().getRequiredTestClass());
        }
    }

    static boolean hasStaticExtension(Class<?> type) {
        return AnnotationSupport.findAnnotatedFields(type, RegisterExtension.class).stream()
                .anyMatch(ModifierSupport::isStatic);
    }

    private static boolean isCallback(Method method) {
        return AnnotationSupport.isAnnotated(method, BeforeAll.class)
                || AnnotationSupport.isAnnotated(method, AfterAll.class)
                || Arrays.stream(method.getAnnotations())
                        .anyMatch(annotation ->
                                CALLBACKS.contains(annotation.annotationType().getSimpleName()));
    }

    private static boolean isForeignCallback(Class<?> extension) {
        return !MethodInterceptor.class.isAssignableFrom(extension)
                && (BeforeAllCallback.class.isAssignableFrom(extension)
                        || AfterAllCallback.class.isAssignableFrom(extension));
    }
}
