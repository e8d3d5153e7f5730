package dev.belljar.internal;

import dev.belljar.internal.config.Settings;
import dev.belljar.internal.platform.JupiterVersion;
import dev.belljar.internal.scope.EngineRun;
import dev.belljar.internal.scope.Scope;
import dev.belljar.internal.scope.Scopes;
import java.lang.reflect.Constructor;
import java.lang.reflect.Parameter;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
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
 * Stands for some {@link FeatureExtension}s in Jupiter's auto-detection. Any Jupiter loads it, whether or not the build uses Belljar.
 * So it implements only what Jupiter 5.5 has, and does nothing unless a setting asks and that Jupiter is new enough.
 */
public abstract class AutoDetectedExtension extends MethodInterceptor
        implements ExecutionCondition,
                BeforeAllCallback,
                TestInstancePostProcessor,
                BeforeEachCallback,
                ParameterResolver,
                AfterEachCallback,
                AfterAllCallback {

    private volatile @Nullable List<FeatureExtension> extensions;

    /** Returns the extensions that the settings ask for. It is called once, before any test can change them. */
    protected abstract List<FeatureExtension> extensionsFor(Settings settings);

    /** Called before any of the extensions, if there are any. */
    protected void switchedOn(EngineRun run) {}

    /** Called for each class, if there are extensions. */
    protected void classOpened(Scope scope) {}

    @Override
    public final ExtensionContextScope getTestInstantiationExtensionContextScope(ExtensionContext root) {
        return ExtensionContextScope.TEST_METHOD;
    }

    @Override
    public final ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
        for (FeatureExtension extension : in(context)) {
            extension.evaluateExecutionCondition(context);
        }
        if (!in(context).isEmpty() && context.getTestMethod().isEmpty()) {
            classOpened(Scopes.openAndBindIfAbsent(context));
        }
        return ConditionEvaluationResult.enabled("Belljar disables no test");
    }

    @Override
    public final void beforeAll(ExtensionContext context) {
        for (FeatureExtension extension : in(context)) {
            extension.beforeAll(context);
        }
    }

    @Override
    public final <T> T interceptTestClassConstructor(
            Invocation<T> invocation, ReflectiveInvocationContext<Constructor<T>> constructor, ExtensionContext context)
            throws Throwable {
        for (FeatureExtension extension : in(context)) {
            extension.startBeforeConstruction(context);
        }
        return invocation.proceed();
    }

    @Override
    public final void postProcessTestInstance(Object instance, ExtensionContext context) {
        for (FeatureExtension extension : in(context)) {
            if (extension instanceof InjectingExtension injecting) {
                injecting.postProcessTestInstance(instance, context);
            }
        }
    }

    @Override
    public final void beforeEach(ExtensionContext context) {
        for (FeatureExtension extension : in(context)) {
            extension.beforeEach(context);
        }
    }

    @Override
    public final boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
        if (parameter.getDeclaringExecutable() instanceof Constructor) {
            // The arguments are resolved before the constructor is intercepted.
            for (FeatureExtension extension : in(context)) {
                extension.startBeforeConstruction(context);
            }
        }
        return resolverOf(parameter, context).isPresent();
    }

    @Override
    public final @Nullable Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
        return resolverOf(parameter, context).orElseThrow().resolveParameter(parameter, context);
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
        for (FeatureExtension extension : in(context)) {
            extension.afterEach(context);
        }
    }

    @Override
    public final void afterAll(ExtensionContext context) {
        for (FeatureExtension extension : in(context)) {
            extension.afterAll(context);
        }
    }

    /** The test's author has not asked for Belljar, so a JDK type is left to any resolver that may offer it. */
    private Optional<InjectingExtension> resolverOf(ParameterContext parameter, ExtensionContext context) {
        for (FeatureExtension extension : in(context)) {
            if (extension instanceof InjectingExtension injecting
                    && injecting.supportsParameter(parameter, context)
                    && (injecting.isAskedFor(parameter.getParameter())
                            || isUncontested(parameter, Scopes.openAndBindIfAbsent(context)))) {
                return Optional.of(injecting);
            }
        }
        return Optional.empty();
    }

    private boolean isUncontested(ParameterContext parameter, Scope scope) {
        Predicate<Parameter> belljars = earlier -> in(scope.context()).stream()
                .anyMatch(extension -> extension instanceof InjectingExtension injecting
                        && injecting.mayResolve(earlier, scope.annotations()));
        return ResolutionProbe.isHarmless(parameter, scope, belljars)
                && !ResolutionProbe.findsCompetitor(parameter, scope);
    }

    @Override
    final <T extends @Nullable Object> T around(Invocation<T> invocation, ExtensionContext context) throws Throwable {
        return in(context).isEmpty() ? invocation.proceed() : FeatureExtension.proceed(invocation, context);
    }

    private List<FeatureExtension> in(ExtensionContext context) {
        List<FeatureExtension> known = extensions;
        return known != null ? known : create(context);
    }

    private synchronized List<FeatureExtension> create(ExtensionContext context) {
        if (extensions != null) {
            return extensions;
        }
        List<FeatureExtension> created = JupiterVersion.IS_SUPPORTED
                ? extensionsFor(new Settings(context.getRoot()::getConfigurationParameter))
                : List.of();
        if (!created.isEmpty()) {
            switchedOn(EngineRun.startIfAbsent(context));
        }
        extensions = created;
        return created;
    }
}
