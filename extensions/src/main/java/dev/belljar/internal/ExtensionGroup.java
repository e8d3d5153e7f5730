package dev.belljar.internal;

import dev.belljar.internal.scope.Scope;
import dev.belljar.internal.scope.Scopes;
import java.lang.reflect.Constructor;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.DynamicTestInvocationContext;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;
import org.junit.jupiter.api.extension.TestInstancePostProcessor;

/**
 * Passes each of JUnit's callbacks on to some {@link FeatureExtension}s. It implements only what Jupiter 5.5 has. An empty group must
 * not load {@code FeatureExtension}, which needs more, so no lambda or method reference here may mention that class.
 */
public abstract class ExtensionGroup extends MethodInterceptor
        implements ExecutionCondition,
                BeforeAllCallback,
                TestInstancePostProcessor,
                BeforeEachCallback,
                ParameterResolver,
                AfterEachCallback,
                AfterAllCallback {

    private static final ConditionEvaluationResult ENABLED =
            ConditionEvaluationResult.enabled("Belljar disables no test");

    ExtensionGroup() {}

    @Override
    public final ExtensionContextScope getTestInstantiationExtensionContextScope(ExtensionContext root) {
        return ExtensionContextScope.TEST_METHOD;
    }

    @Override
    public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
        if (!in(context).isEmpty()) {
            Scope scope = Scopes.openAndBindIfAbsent(context);
            for (FeatureExtension extension : in(context)) {
                if (extension.isNeededIn(scope)) {
                    extension.prepareOrHoldBack(scope);
                }
            }
        }
        return ENABLED;
    }

    @Override
    public final void beforeAll(ExtensionContext context) {
        enter(context);
    }

    @Override
    public <T> T interceptTestClassConstructor(
            Invocation<T> invocation, ReflectiveInvocationContext<Constructor<T>> constructor, ExtensionContext context)
            throws Throwable {
        return in(context).isEmpty() ? invocation.proceed() : FeatureExtension.construct(invocation, context);
    }

    @Override
    public final void postProcessTestInstance(Object instance, ExtensionContext context) {
        Scope scope = in(context).isEmpty() ? null : Scopes.openAndBindIfAbsent(context);
        if (scope != null && !scope.addsNoSettings()) {
            for (FeatureExtension extension : in(context)) {
                if (extension instanceof InjectingExtension injecting) {
                    injecting.constructed(instance, scope);
                }
            }
        }
    }

    @Override
    public final void beforeEach(ExtensionContext context) {
        enter(context);
    }

    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
        return resolverOf(parameter, context) != null;
    }

    @Override
    public final @Nullable Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
        return Objects.requireNonNull(resolverOf(parameter, context)).resolveParameter(parameter, context);
    }

    @Override
    public final void interceptDynamicTest(
            Invocation<@Nullable Void> invocation, DynamicTestInvocationContext test, ExtensionContext context)
            throws Throwable {
        if (in(context).isEmpty()) {
            invocation.proceed();
        } else {
            FeatureExtension.runDynamicTest(in(context), invocation, context);
        }
    }

    @Override
    public final void afterEach(ExtensionContext context) {
        verify(context);
    }

    @Override
    public final void afterAll(ExtensionContext context) {
        verify(context);
    }

    @Override
    final <T extends @Nullable Object> T around(Invocation<T> invocation, ExtensionContext context) throws Throwable {
        return in(context).isEmpty() ? invocation.proceed() : FeatureExtension.proceed(invocation, context);
    }

    /** Returns the extensions that act in the context. */
    abstract List<FeatureExtension> in(ExtensionContext context);

    boolean resolves(InjectingExtension extension, ParameterContext parameter, ExtensionContext context) {
        return extension.supportsParameter(parameter, context);
    }

    final void startBeforeConstruction(ExtensionContext context) {
        if (!in(context).isEmpty()) {
            FeatureExtension.startBeforeConstruction(in(context), context);
        }
    }

    private void enter(ExtensionContext context) {
        if (!in(context).isEmpty()) {
            Scope scope = Scopes.openAndBindIfAbsent(context);
            for (FeatureExtension extension : in(context)) {
                if (extension.isNeededIn(scope)) {
                    extension.enter(scope);
                }
            }
        }
    }

    private void verify(ExtensionContext context) {
        if (!in(context).isEmpty()) {
            Scopes.openAndBindIfAbsent(context).verify();
        }
    }

    /** No two features serve the same type. So if two offer, one has its annotation on the wrong type, and is to say so. */
    private @Nullable InjectingExtension resolverOf(ParameterContext parameter, ExtensionContext context) {
        InjectingExtension resolver = null;
        for (FeatureExtension extension : in(context)) {
            if (extension instanceof InjectingExtension injecting
                    && resolves(injecting, parameter, context)
                    && (resolver == null
                            || !injecting.serves(parameter.getParameter().getType()))) {
                resolver = injecting;
            }
        }
        return resolver;
    }
}
