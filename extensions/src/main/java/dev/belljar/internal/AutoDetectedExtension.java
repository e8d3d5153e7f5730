package dev.belljar.internal;

import dev.belljar.internal.config.Settings;
import dev.belljar.internal.platform.JupiterVersion;
import dev.belljar.internal.scope.EngineRun;
import dev.belljar.internal.scope.Scope;
import dev.belljar.internal.scope.Scopes;
import java.lang.reflect.Constructor;
import java.lang.reflect.Parameter;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;

/**
 * Stands for some {@link FeatureExtension}s in Jupiter's auto-detection. Any Jupiter loads it, whether or not the build uses Belljar.
 * So it implements only what Jupiter 5.5 has, and does nothing unless a setting asks and that Jupiter is new enough.
 */
public abstract class AutoDetectedExtension extends ExtensionGroup {

    private volatile @Nullable List<FeatureExtension> extensions;

    /** Returns the extensions that the settings ask for. It is called once, before any test can change them. */
    protected abstract List<FeatureExtension> extensionsFor(Settings settings);

    /** Called before any of the extensions, if there are any. */
    protected void switchedOn(EngineRun run) {}

    /** Called for each class, if there are extensions. */
    protected void classOpened(Scope scope) {}

    @Override
    public final <T> T interceptTestClassConstructor(
            Invocation<T> invocation, ReflectiveInvocationContext<Constructor<T>> constructor, ExtensionContext context)
            throws Throwable {
        startBeforeConstruction(context);
        return super.interceptTestClassConstructor(invocation, constructor, context);
    }

    @Override
    public final ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
        ConditionEvaluationResult result = super.evaluateExecutionCondition(context);
        if (!in(context).isEmpty() && context.getTestMethod().isEmpty()) {
            classOpened(Scopes.openAndBindIfAbsent(context));
        }
        return result;
    }

    @Override
    public final boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
        if (parameter.getDeclaringExecutable() instanceof Constructor) {
            // The arguments are resolved before the constructor is intercepted.
            startBeforeConstruction(context);
        }
        return super.supportsParameter(parameter, context);
    }

    /** The test's author has not asked for Belljar, so a JDK type is left to any resolver that may offer it. */
    @Override
    final boolean resolves(InjectingExtension extension, ParameterContext parameter, ExtensionContext context) {
        return super.resolves(extension, parameter, context)
                && (extension.isAskedFor(parameter.getParameter())
                        || isUncontested(parameter, Scopes.openAndBindIfAbsent(context)));
    }

    private boolean isUncontested(ParameterContext parameter, Scope scope) {
        Predicate<Parameter> belljars = earlier -> in(scope.context()).stream()
                .anyMatch(extension -> extension instanceof InjectingExtension injecting
                        && injecting.mayResolve(earlier, scope.annotations()));
        return ResolutionProbe.isHarmless(parameter, scope, belljars)
                && !ResolutionProbe.findsCompetitor(parameter, scope);
    }

    @Override
    final List<FeatureExtension> in(ExtensionContext context) {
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
