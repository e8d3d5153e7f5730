package dev.belljar.leaks.internal;

import dev.belljar.internal.JupiterVersion;
import java.lang.reflect.Constructor;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.DynamicTestInvocationContext;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;

/**
 * What Jupiter's auto-detection finds in place of {@link LeakExtension}. Any Jupiter loads it, whether or not the build uses
 * Belljar, so it implements only what Jupiter 5.5 has, and does nothing on one that is too old for Belljar.
 */
public final class AutoDetectedLeakExtension
        implements ExecutionCondition,
                BeforeAllCallback,
                BeforeEachCallback,
                InvocationInterceptor,
                AfterEachCallback,
                AfterAllCallback {

    private final @Nullable LeakExtension leaks = JupiterVersion.IS_SUPPORTED ? new LeakExtension() : null;

    public AutoDetectedLeakExtension() {}

    @Override
    public ExtensionContextScope getTestInstantiationExtensionContextScope(ExtensionContext root) {
        return ExtensionContextScope.TEST_METHOD;
    }

    /** It comes before any extension's {@code beforeAll}, whose changes would otherwise be the state to return to. */
    @Override
    public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
        return leaks == null
                ? ConditionEvaluationResult.enabled("not used")
                : leaks.evaluateExecutionCondition(context);
    }

    @Override
    public void beforeAll(ExtensionContext context) {
        if (leaks != null) {
            leaks.beforeAll(context);
        }
    }

    @Override
    public <T> T interceptTestClassConstructor(
            Invocation<T> invocation, ReflectiveInvocationContext<Constructor<T>> constructor, ExtensionContext context)
            throws Throwable {
        if (leaks != null) {
            leaks.beforeConstruction(context);
        }
        return invocation.proceed();
    }

    @Override
    public void beforeEach(ExtensionContext context) {
        if (leaks != null) {
            leaks.beforeEach(context);
        }
    }

    @Override
    public void interceptDynamicTest(
            Invocation<@Nullable Void> invocation, DynamicTestInvocationContext test, ExtensionContext context)
            throws Throwable {
        if (leaks == null) {
            invocation.proceed();
        } else {
            leaks.interceptDynamicTest(invocation, test, context);
        }
    }

    @Override
    public void afterEach(ExtensionContext context) {
        if (leaks != null) {
            leaks.afterEach(context);
        }
    }

    @Override
    public void afterAll(ExtensionContext context) {
        if (leaks != null) {
            leaks.afterAll(context);
        }
    }
}
