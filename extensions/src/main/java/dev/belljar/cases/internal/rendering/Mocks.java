package dev.belljar.cases.internal.rendering;

import dev.belljar.internal.platform.Classes;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;
import org.junit.platform.commons.support.ReflectionSupport;

/**
 * Recognises Mockito's inline mocks, which have the class of the real thing. Their fields are empty, and any call but
 * {@code toString} would count as an interaction of the test.
 */
final class Mocks {

    private static final @Nullable Method DETAILS = Classes.find("org.mockito.Mockito")
            .flatMap(mockito -> ReflectionSupport.findMethod(mockito, "mockingDetails", Object.class))
            .orElse(null);

    private Mocks() {}

    static boolean isInlineMock(Object value) {
        if (DETAILS == null || value instanceof String || value instanceof Integer || !Classes.isMockingInline()) {
            return false;
        }
        try {
            return Boolean.TRUE.equals(
                    DETAILS.getReturnType().getMethod("isMock").invoke(DETAILS.invoke(null, value)));
        } catch (ReflectiveOperationException noInlineMocks) {
            return false;
        }
    }
}
