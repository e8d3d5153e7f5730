package dev.belljar.jvm;

import static java.util.Objects.requireNonNull;

import dev.belljar.internal.scope.Scope;
import dev.belljar.internal.scope.Scopes;
import dev.belljar.jvm.internal.MethodKind;
import dev.belljar.jvm.internal.Side;
import dev.belljar.jvm.internal.child.InChild;
import dev.belljar.jvm.internal.parent.Host;
import dev.belljar.jvm.internal.parent.StandIn;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.Optional;
import java.util.stream.Stream;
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
import org.junit.jupiter.api.extension.InvocationInterceptor.Invocation;
import org.junit.jupiter.api.extension.LifecycleMethodExecutionExceptionHandler;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;
import org.junit.jupiter.api.extension.TestExecutionExceptionHandler;
import org.junit.jupiter.api.extension.TestInstanceFactoryContext;
import org.junit.jupiter.api.extension.TestInstancePreConstructCallback;
import org.junit.jupiter.api.extension.TestTemplateInvocationContext;
import org.junit.jupiter.api.extension.TestTemplateInvocationContextProvider;
import org.junit.jupiter.api.extension.TestWatcher;
import org.opentest4j.TestAbortedException;

/** Connects {@link InOwnJvm} to JUnit. The same annotation registers it in both JVMs, so it passes each call on to the right {@link Side}. */
final class JvmExtension
        implements ExecutionCondition,
                TestInstancePreConstructCallback,
                BeforeAllCallback,
                BeforeEachCallback,
                InvocationInterceptor,
                LifecycleMethodExecutionExceptionHandler,
                TestExecutionExceptionHandler,
                TestTemplateInvocationContextProvider,
                TestWatcher,
                AfterEachCallback,
                AfterAllCallback {

    private static final ConditionEvaluationResult ENABLED = ConditionEvaluationResult.enabled(null);

    @Override
    public ExtensionContextScope getTestInstantiationExtensionContextScope(ExtensionContext root) {
        return ExtensionContextScope.TEST_METHOD;
    }

    @Override
    public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
        return sideOf(context).isWanted() ? ENABLED : ConditionEvaluationResult.disabled(Side.NOT_WANTED);
    }

    /** JUnit constructs an instance even for a test that a condition disables. */
    @Override
    public void preConstructTestInstance(TestInstanceFactoryContext factory, ExtensionContext context) {
        if (!sideOf(context).isWanted()) {
            throw new TestAbortedException(Side.NOT_WANTED);
        }
    }

    @Override
    public <T> T interceptTestClassConstructor(
            Invocation<T> invocation, ReflectiveInvocationContext<Constructor<T>> constructor, ExtensionContext context)
            throws Throwable {
        return sideOf(context).construct(invocation);
    }

    /** No other callback tells that a template is about to run. */
    @Override
    public boolean supportsTestTemplate(ExtensionContext context) {
        sideOf(context).readingArguments();
        return false;
    }

    @Override
    public Stream<TestTemplateInvocationContext> provideTestTemplateInvocationContexts(ExtensionContext context) {
        return Stream.empty();
    }

    @Override
    public void testDisabled(ExtensionContext context, Optional<String> reason) {
        SkippedInParent.warnIfChildMightDiffer(context);
    }

    @Override
    public void beforeAll(ExtensionContext context) {
        sideOf(context).before();
    }

    @Override
    public void beforeEach(ExtensionContext context) {
        sideOf(context).before();
    }

    @Override
    public void interceptBeforeAllMethod(
            Invocation<@Nullable Void> invocation, ReflectiveInvocationContext<Method> method, ExtensionContext context)
            throws Throwable {
        sideOf(context).invoke(MethodKind.BEFORE_ALL, method.getExecutable(), invocation);
    }

    @Override
    public void interceptBeforeEachMethod(
            Invocation<@Nullable Void> invocation, ReflectiveInvocationContext<Method> method, ExtensionContext context)
            throws Throwable {
        sideOf(context).invoke(MethodKind.BEFORE_EACH, method.getExecutable(), invocation);
    }

    @Override
    public void interceptTestMethod(
            Invocation<@Nullable Void> invocation, ReflectiveInvocationContext<Method> method, ExtensionContext context)
            throws Throwable {
        sideOf(context).invoke(MethodKind.TEST, method.getExecutable(), invocation);
    }

    @Override
    public void interceptTestTemplateMethod(
            Invocation<@Nullable Void> invocation, ReflectiveInvocationContext<Method> method, ExtensionContext context)
            throws Throwable {
        sideOf(context).invoke(MethodKind.TEST_TEMPLATE, method.getExecutable(), invocation);
    }

    @Override
    public <T> T interceptTestFactoryMethod(
            Invocation<T> invocation, ReflectiveInvocationContext<Method> method, ExtensionContext context)
            throws Throwable {
        return sideOf(context).invoke(MethodKind.TEST_FACTORY, method.getExecutable(), invocation);
    }

    @Override
    public void interceptDynamicTest(
            Invocation<@Nullable Void> invocation, DynamicTestInvocationContext test, ExtensionContext context)
            throws Throwable {
        sideOf(context).invokeDynamicTest(invocation);
    }

    @Override
    public void interceptAfterEachMethod(
            Invocation<@Nullable Void> invocation, ReflectiveInvocationContext<Method> method, ExtensionContext context)
            throws Throwable {
        sideOf(context).invoke(MethodKind.AFTER_EACH, method.getExecutable(), invocation);
    }

    @Override
    public void interceptAfterAllMethod(
            Invocation<@Nullable Void> invocation, ReflectiveInvocationContext<Method> method, ExtensionContext context)
            throws Throwable {
        sideOf(context).invoke(MethodKind.AFTER_ALL, method.getExecutable(), invocation);
    }

    @Override
    public void handleBeforeAllMethodExecutionException(ExtensionContext context, Throwable failure) throws Throwable {
        sideOf(context).handleLifecycleFailure(failure);
    }

    @Override
    public void handleBeforeEachMethodExecutionException(ExtensionContext context, Throwable failure) throws Throwable {
        sideOf(context).handleLifecycleFailure(failure);
    }

    @Override
    public void handleAfterEachMethodExecutionException(ExtensionContext context, Throwable failure) throws Throwable {
        sideOf(context).handleLifecycleFailure(failure);
    }

    @Override
    public void handleAfterAllMethodExecutionException(ExtensionContext context, Throwable failure) throws Throwable {
        sideOf(context).handleLifecycleFailure(failure);
    }

    @Override
    public void handleTestExecutionException(ExtensionContext context, Throwable failure) throws Throwable {
        sideOf(context).handleTestFailure(failure);
    }

    @Override
    public void afterEach(ExtensionContext context) {
        sideOf(context).after();
    }

    @Override
    public void afterAll(ExtensionContext context) {
        sideOf(context).after();
    }

    private static Side sideOf(ExtensionContext context) {
        Scope scope = Scopes.openAndBindIfAbsent(context);
        return scope.shared(
                Side.class, () -> scope.isStandIn() ? new StandIn(scope, hostOf(scope)) : new InChild(scope));
    }

    /** An invocation has the annotations of its template, but not a child of its own. */
    private static Host hostOf(Scope scope) {
        Scope parent = scope.parent();
        boolean invocation = parent != null && parent.annotations() == scope.annotations();
        Optional<String> origin = invocation ? Optional.empty() : DeclaredJvm.originAt(scope.annotations());
        return origin.isEmpty()
                ? hostOf(requireNonNull(parent))
                : scope.shared(
                        Host.class, () -> new Host(scope, () -> DeclaredJvm.read(scope.annotations(), origin.get())));
    }
}
