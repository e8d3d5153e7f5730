package dev.belljar.internal;

import dev.belljar.internal.platform.JupiterVersion;
import dev.belljar.internal.scope.Preparation;
import dev.belljar.internal.scope.Scope;
import dev.belljar.internal.scope.ScopeLocal;
import dev.belljar.internal.scope.Scopes;
import dev.belljar.internal.scope.ThreadOwner;
import java.lang.reflect.Constructor;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.DynamicTestInvocationContext;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;
import org.junit.jupiter.api.extension.TestInstanceFactoryContext;
import org.junit.jupiter.api.extension.TestInstancePreConstructCallback;

/** Starts a feature once in each scope, at the earliest callback that JUnit offers for it. */
public abstract class FeatureExtension extends MethodInterceptor
        implements ExecutionCondition,
                TestInstancePreConstructCallback,
                BeforeAllCallback,
                BeforeEachCallback,
                AfterEachCallback,
                AfterAllCallback {

    private static final ConditionEvaluationResult ENABLED = ConditionEvaluationResult.enabled(null);

    /** The features that have started in a scope. JUnit makes the callbacks for one context one after the other. */
    private static final ScopeLocal<Start> STARTS = new ScopeLocal<>();

    private final Feature feature;

    protected FeatureExtension(Feature feature) {
        if (!JupiterVersion.IS_SUPPORTED) {
            throw new ExtensionConfigurationException(
                    JupiterVersion.tooOldFor(getClass().getSimpleName()));
        }
        this.feature = feature;
    }

    @Override
    public final ExtensionContextScope getTestInstantiationExtensionContextScope(ExtensionContext root) {
        return ExtensionContextScope.TEST_METHOD;
    }

    /**
     * The only callback before a template's argument sources run, which must see their class's settings, and before the
     * callbacks of extensions that are registered earlier.
     */
    @Override
    public final ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
        prepareOrHoldBack(Scopes.openAndBindIfAbsent(context));
        return ENABLED;
    }

    @Override
    public final void preConstructTestInstance(TestInstanceFactoryContext factory, ExtensionContext context) {
        startBeforeConstruction(List.of(this), context);
    }

    @Override
    public final <T> T interceptTestClassConstructor(
            Invocation<T> invocation, ReflectiveInvocationContext<Constructor<T>> constructor, ExtensionContext context)
            throws Throwable {
        return construct(invocation, context);
    }

    @Override
    public final void beforeAll(ExtensionContext context) {
        enter(Scopes.openAndBindIfAbsent(context));
    }

    @Override
    public final void beforeEach(ExtensionContext context) {
        enter(Scopes.openAndBindIfAbsent(context));
    }

    @Override
    public final void afterEach(ExtensionContext context) {
        Scopes.openAndBindIfAbsent(context).verify();
    }

    @Override
    public final void afterAll(ExtensionContext context) {
        Scopes.openAndBindIfAbsent(context).verify();
    }

    @Override
    public final void interceptDynamicTest(
            Invocation<@Nullable Void> invocation, DynamicTestInvocationContext test, ExtensionContext context)
            throws Throwable {
        runDynamicTest(List.of(this), invocation, context);
    }

    @Override
    final <T extends @Nullable Object> T around(Invocation<T> invocation, ExtensionContext context) throws Throwable {
        return proceed(invocation, context);
    }

    /** Does what must come before the callbacks of all other extensions. The class or test may yet turn out to be disabled. */
    void prepare(Scope scope) {}

    /** Whether the feature has anything to do in the scope before a value is asked for. */
    boolean isNeededIn(Scope scope) {
        return true;
    }

    /** Lets objects that outlive the tests {@linkplain FollowedValue follow} the feature's value in the scope. */
    void offerIn(Scope scope) {}

    final void prepareOrHoldBack(Scope scope) {
        if (scope.kind() == Scope.Kind.TEST) {
            // JUnit makes the instance of a test before it evaluates conditions, and that of a class afterwards.
            scope.preparation().callbacksRun();
        }
        try {
            prepare(scope);
        } catch (ExtensionConfigurationException problem) {
            holdBack(problem, start(scope), scope);
        }
    }

    /** Does what must come before {@code @BeforeAll} or {@code @BeforeEach}, once it is certain that they run. */
    void enter(Scope scope) {
        if (scope.kind() == Scope.Kind.CLASS) {
            scope.preparation().end();
        }
        startOrThrow(scope);
    }

    /** Starts the features for the test or class whose instance is about to be constructed. */
    static void startBeforeConstruction(List<FeatureExtension> extensions, ExtensionContext context) {
        Scope scope = Scopes.openAndBindIfAbsent(context);
        // Static initialisers run once, so they must not run under the settings of whichever test comes first.
        ClassLevelCode.runStaticInitialiser(scope);
        for (FeatureExtension extension : extensions) {
            if (extension.isNeededIn(scope)) {
                extension.start(scope);
            }
        }
        scope.preparation().extensionsRun();
    }

    static <T> T construct(Invocation<T> invocation, ExtensionContext context) throws Throwable {
        Preparation preparation = Scopes.openAndBindIfAbsent(context).preparation();
        preparation.constructorRuns();
        T instance = invocation.proceed();
        preparation.extensionsRun();
        return instance;
    }

    static void runDynamicTest(
            List<FeatureExtension> extensions, Invocation<@Nullable Void> invocation, ExtensionContext context)
            throws Throwable {
        Scope scope = Scopes.openAndBindIfAbsent(context);
        try {
            extensions.forEach(extension -> extension.startOrThrow(scope));
            proceed(invocation, context);
            scope.verify();
        } catch (Throwable failure) {
            scope.recordFailure(failure);
            throw failure;
        }
    }

    /** Starts the feature in the scope unless it has started, and throws what is wrong with its settings. */
    final void startOrThrow(Scope scope) {
        ExtensionConfigurationException problem = start(scope).problem;
        if (problem != null) {
            throw problem;
        }
    }

    /** Whether this instance acts in the scope. Of two that are registered, only the first does. */
    final boolean actsIn(Scope scope) {
        return start(scope).extension == this;
    }

    /**
     * JUnit constructs the test instance before it looks whether the test is disabled. A bad setting is therefore held back
     * until the test runs, or asks for a value.
     */
    private Start start(Scope scope) {
        Start latest = STARTS.own(scope);
        for (Start each = latest; each != null; each = each.earlier) {
            if (each.extension.getClass() == getClass()) {
                return each;
            }
        }
        if (latest == null) {
            scope.run().build().announceFeatures(scope.context()::getUniqueId);
        }
        Start start = new Start(this, latest);
        STARTS.set(scope, start);
        offerIn(scope);
        try {
            feature.start(scope);
        } catch (ExtensionConfigurationException problem) {
            holdBack(problem, start, scope);
        }
        return start;
    }

    private static void holdBack(ExtensionConfigurationException problem, Start start, Scope scope) {
        if (start.problem == null) {
            start.problem = problem;
            scope.note().add("not applied", () -> causedFailure(scope, problem) ? null : problem.getMessage());
        }
    }

    private static boolean causedFailure(Scope scope, Exception problem) {
        return scope.context()
                .getExecutionException()
                .map(thrown -> thrown.equals(problem) || problem.equals(thrown.getCause()))
                .orElse(true);
    }

    /** An interceptor further out, such as a timeout's, may have moved the call to another thread. */
    @SuppressWarnings("try")
    static <T extends @Nullable Object> T proceed(Invocation<T> invocation, ExtensionContext context) throws Throwable {
        Scope scope = Scopes.openAndBindIfAbsent(context);
        scope.preparation().end();
        scope.keepEvidenceIfFailed();
        if (ThreadOwner.lastBound() == scope) {
            return invocation.proceed();
        }
        try (ThreadOwner.Lease lease = ThreadOwner.run(scope)) {
            return invocation.proceed();
        }
    }

    private static final class Start {
        final FeatureExtension extension;
        final @Nullable Start earlier;

        @Nullable
        ExtensionConfigurationException problem;

        Start(FeatureExtension extension, @Nullable Start earlier) {
            this.earlier = earlier;
            this.extension = extension;
        }
    }
}
