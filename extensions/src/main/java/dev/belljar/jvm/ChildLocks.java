package dev.belljar.jvm;

import java.lang.reflect.Method;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.ResourceLocksProvider;
import org.junit.platform.commons.support.AnnotationSupport;

/**
 * Has JUnit run the tests that share a child one after the other, on one thread. It does so below whatever holds a write lock. No
 * two classes or methods have the same lock, so children still run side by side, which {@code @Execution(SAME_THREAD)} would prevent.
 */
final class ChildLocks implements ResourceLocksProvider {

    @Override
    public Set<ResourceLocksProvider.Lock> provideForClass(Class<?> testClass) {
        return lockOf(testClass.getName());
    }

    @Override
    public Set<ResourceLocksProvider.Lock> provideForNestedClass(List<Class<?>> enclosingTypes, Class<?> testClass) {
        return lockOf(enclosingTypes + testClass.getName());
    }

    @Override
    public Set<ResourceLocksProvider.Lock> provideForMethod(
            List<Class<?>> enclosingTypes, Class<?> testClass, Method testMethod) {
        return AnnotationSupport.isAnnotated(testMethod, Test.class)
                ? Set.of()
                : lockOf(enclosingTypes + testClass.getName() + testMethod);
    }

    private static Set<ResourceLocksProvider.Lock> lockOf(String name) {
        return Set.of(new ResourceLocksProvider.Lock("dev.belljar.jvm:" + name));
    }
}
