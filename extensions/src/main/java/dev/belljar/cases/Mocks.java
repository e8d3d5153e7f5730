package dev.belljar.cases;

import dev.belljar.internal.platform.Classes;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;
import org.junit.platform.commons.support.ReflectionSupport;

/**
 * Recognises Mockito's inline mocks, which have the class of the real thing. Their fields are empty, and any call but
 * {@code toString} would count as an interaction of the test.
 */
final class Mocks {

    /** Mockito gives this class to the boot loader when it starts to mock inline. Asking Mockito earlier would attach its agent. */
    private static final String SIGN_OF_INLINE_MOCKS =
            "org.mockito.internal.creation.bytebuddy.inject.MockMethodDispatcher";

    private static final @Nullable Method DETAILS = Classes.find("org.mockito.Mockito")
            .flatMap(mockito -> ReflectionSupport.findMethod(mockito, "mockingDetails", Object.class))
            .orElse(null);

    private static volatile boolean mockingInline;

    private Mocks() {}

    static boolean isInlineMock(Object value) {
        if (DETAILS == null || value instanceof String || value instanceof Integer) {
            return false;
        }
        try {
            if (!mockingInline) {
                Class.forName(SIGN_OF_INLINE_MOCKS, false, null);
                mockingInline = true;
            }
            return Boolean.TRUE.equals(
                    DETAILS.getReturnType().getMethod("isMock").invoke(DETAILS.invoke(null, value)));
        } catch (ReflectiveOperationException noInlineMocks) {
            return false;
        }
    }
}
