package dev.belljar.cases;

import dev.belljar.cases.internal.binding.MethodBinding;
import dev.belljar.cases.internal.binding.PublishedArguments;
import dev.belljar.cases.internal.binding.Row;
import dev.belljar.cases.internal.naming.CaseName;
import dev.belljar.internal.ParameterClaims;
import dev.belljar.internal.scope.Scope;
import dev.belljar.internal.scope.Scopes;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.Extension;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.junit.jupiter.api.extension.TestInstanceFactoryContext;
import org.junit.jupiter.api.extension.TestInstancePreConstructCallback;
import org.junit.jupiter.api.extension.TestTemplateInvocationContext;

/**
 * One case: hands its row to the test, and closes the arguments afterwards.
 *
 * <p>It starts at the first callback that reaches it. Which one that is depends on the instance lifecycle and the version
 * of JUnit.
 */
final class CaseInvocation
        implements TestTemplateInvocationContext,
                TestInstancePreConstructCallback,
                ExecutionCondition,
                BeforeEachCallback,
                ParameterResolver {

    private static final ConditionEvaluationResult ENABLED = ConditionEvaluationResult.enabled(null);

    private final MethodBinding binding;
    private final Row row;
    private final int index;
    private final String name;
    private final CaseName fullName;
    private boolean started;

    CaseInvocation(MethodBinding binding, Row row, int index, String name, CaseName fullName) {
        this.binding = binding;
        this.row = row;
        this.index = index;
        this.name = name;
        this.fullName = fullName;
    }

    @Override
    public String getDisplayName(int invocationIndex) {
        return name;
    }

    @Override
    public List<Extension> getAdditionalExtensions() {
        return List.of(this);
    }

    @Override
    public ExtensionContextScope getTestInstantiationExtensionContextScope(ExtensionContext root) {
        return ExtensionContextScope.TEST_METHOD;
    }

    @Override
    public void preConstructTestInstance(TestInstanceFactoryContext factory, ExtensionContext context) {
        start(context);
    }

    /** Called from JUnit 5.13 on, once the test instance has taken the arguments of a parameterized class. */
    @Override
    public void prepareInvocation(ExtensionContext context) {
        start(context);
        PublishedArguments.publish(context, binding, binding.accessor(row, index));
    }

    @Override
    public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
        start(context);
        return ENABLED;
    }

    @Override
    public void beforeEach(ExtensionContext context) {
        start(context);
        binding.checkCount(row);
    }

    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
        return parameter.getDeclaringExecutable().equals(binding.method()) && binding.fills(parameter.getIndex(), row);
    }

    @Override
    public @Nullable Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
        return binding.resolve(parameter, row, index);
    }

    private void start(ExtensionContext context) {
        if (started || context.getTestMethod().isEmpty()) {
            return;
        }
        started = true;
        Scope scope = Scopes.openAndBindIfAbsent(context);
        ParameterClaims.declareArguments(
                scope, Math.min(row.size(), binding.indexed().size()));
        scope.note().add("case", fullName::longForm);
        binding.toClose(row).forEach(argument -> scope.onClose(argument::close));
    }
}
