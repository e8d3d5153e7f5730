package dev.belljar.internal;

import java.lang.reflect.Method;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.parallel.ResourceAccessMode;
import org.junit.jupiter.api.parallel.ResourceLocksProvider;
import org.junit.jupiter.api.parallel.Resources;

/**
 * Keeps tests apart from those that change the JVM's properties, locale or zone for all threads, but not from each other.
 *
 * <p>A class takes the locks only if it has {@link ClassLevelCode}. Once a class holds any lock, JUnit moves those of its
 * methods up to it, and one method with a write lock makes the whole class sequential.
 */
public final class ReadLocks implements ResourceLocksProvider {

    private static final Set<ResourceLocksProvider.Lock> LOCKS = Stream.of(
                    Resources.SYSTEM_PROPERTIES, Resources.LOCALE, Resources.TIME_ZONE)
            .map(key -> new ResourceLocksProvider.Lock(key, ResourceAccessMode.READ))
            .collect(Collectors.toUnmodifiableSet());

    public ReadLocks() {}

    @Override
    public Set<ResourceLocksProvider.Lock> provideForClass(Class<?> testClass) {
        return ClassLevelCode.isDeclaredBy(testClass) ? LOCKS : Set.of();
    }

    @Override
    public Set<ResourceLocksProvider.Lock> provideForNestedClass(List<Class<?>> enclosingTypes, Class<?> testClass) {
        return provideForClass(testClass);
    }

    @Override
    public Set<ResourceLocksProvider.Lock> provideForMethod(
            List<Class<?>> enclosingTypes, Class<?> testClass, Method testMethod) {
        return LOCKS;
    }
}
