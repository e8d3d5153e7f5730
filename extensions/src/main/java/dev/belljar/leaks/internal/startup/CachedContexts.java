package dev.belljar.leaks.internal.startup;

import dev.belljar.internal.config.AnnotationLookup;
import dev.belljar.internal.platform.Classes;
import dev.belljar.internal.platform.PrivateNames;
import java.lang.annotation.Annotation;
import java.util.OptionalInt;
import java.util.stream.Stream;

/** What can be known of Spring's cache of application contexts without depending on Spring. */
public final class CachedContexts {

    private static final ClassValue<Boolean> USERS = new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
            return Stream.of(type.getAnnotations()).anyMatch(CachedContexts::isSprings)
                    || AnnotationLookup.of(type).has(CachedContexts::isSprings)
                    || (Classes.isInner(type) && get(type.getEnclosingClass()));
        }
    };

    private CachedContexts() {}

    public static boolean areUsedBy(Class<?> testClass) {
        return USERS.get(testClass);
    }

    /** Returns how many contexts have begun to start in this JVM, or nothing if this version of Spring does not tell. */
    static OptionalInt starts(Class<?> testClass) {
        try {
            Object cache = Classes.valueOf(
                    Class.forName(PrivateNames.CONTEXT_LOADING.className(), true, testClass.getClassLoader()),
                    PrivateNames.CONTEXT_CACHE.name(),
                    null);
            return OptionalInt.of(
                    (Integer) cache.getClass().getMethod("getMissCount").invoke(cache));
        } catch (ReflectiveOperationException | RuntimeException | LinkageError otherVersion) {
            return OptionalInt.empty();
        }
    }

    /** An annotation's text has its type, and the extension or runner that it names. */
    private static boolean isSprings(Annotation annotation) {
        return annotation.toString().contains(PrivateNames.SPRING_TESTS);
    }
}
