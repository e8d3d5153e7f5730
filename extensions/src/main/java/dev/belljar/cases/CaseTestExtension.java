package dev.belljar.cases;

import dev.belljar.cases.internal.binding.ArgumentSources;
import dev.belljar.cases.internal.binding.CaseOptions;
import dev.belljar.cases.internal.binding.MethodBinding;
import dev.belljar.cases.internal.naming.CaseName;
import dev.belljar.cases.internal.naming.NamePattern;
import dev.belljar.cases.internal.naming.UniqueNames;
import dev.belljar.cases.internal.rendering.Renderers;
import dev.belljar.internal.config.ConfiguredValue;
import dev.belljar.internal.scope.EngineRun;
import dev.belljar.internal.scope.Scopes;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.TestTemplateInvocationContext;
import org.junit.jupiter.api.extension.TestTemplateInvocationContextProvider;
import org.junit.platform.commons.JUnitException;
import org.junit.platform.commons.support.AnnotationSupport;

/** Turns each row of a {@link CaseTest}'s sources into an invocation, one row at a time. */
final class CaseTestExtension implements TestTemplateInvocationContextProvider {

    private static final String NAME_SETTING = "belljar.cases.name";
    private static final String JUNIT_NAME_SETTING = "junit.jupiter.params.displayname.default";
    private static final String JUNIT_NO_NAME = "{default_display_name}";
    private static final String DEFAULT_NAME = "[{index}] {arguments}";

    @Override
    public boolean supportsTestTemplate(ExtensionContext context) {
        return AnnotationSupport.isAnnotated(context.getTestMethod(), CaseTest.class);
    }

    @Override
    public Stream<TestTemplateInvocationContext> provideTestTemplateInvocationContexts(ExtensionContext context) {
        EngineRun run = Scopes.openAndBindIfAbsent(context).run();
        CaseTest annotation = AnnotationSupport.findAnnotation(context.getTestMethod(), CaseTest.class)
                .orElseThrow();
        MethodBinding binding = new MethodBinding(
                context,
                new CaseOptions(
                        annotation.quoteTextArguments(),
                        annotation.autoCloseArguments(),
                        annotation.allowZeroInvocations()));
        NamePattern pattern = pattern(annotation.name(), binding, run, context);
        Renderers renderers = run.shared(Renderers.class, settings -> RendererLoader.load());
        UniqueNames names = new UniqueNames(pattern.startsWithIndex());
        AtomicInteger count = new AtomicInteger();
        return ArgumentSources.rows(binding, context).map(row -> {
            int index = count.incrementAndGet();
            CaseName name = nameOrClose(binding.toClose(row), () -> pattern.nameOf(row, index, renderers));
            return new CaseInvocation(binding, row, index, names.shorten(name, index), name);
        });
    }

    @Override
    public boolean mayReturnZeroTestTemplateInvocationContexts(ExtensionContext context) {
        return AnnotationSupport.findAnnotation(context.getTestMethod(), CaseTest.class)
                .filter(CaseTest::allowZeroInvocations)
                .isPresent();
    }

    private static NamePattern pattern(String name, MethodBinding binding, EngineRun run, ExtensionContext context) {
        Function<ConfiguredValue<String>, NamePattern> parse =
                text -> new NamePattern(text, binding, context.getDisplayName());
        if (!name.isEmpty() && !name.equals(JUNIT_NO_NAME)) {
            return parse.apply(new ConfiguredValue<>(name, binding.origin()));
        }
        return run.settings()
                .get(NAME_SETTING)
                .map(parse)
                .or(() -> context.getConfigurationParameter(JUNIT_NAME_SETTING)
                        .flatMap(text -> ifItFits(new ConfiguredValue<>(text.strip(), JUNIT_NAME_SETTING), parse)))
                .orElseGet(() -> parse.apply(new ConfiguredValue<>(DEFAULT_NAME, binding.origin())));
    }

    /** JUnit's setting is written for JUnit, which lets pass a position that the method lacks. So it fails no test here. */
    private static Optional<NamePattern> ifItFits(
            ConfiguredValue<String> text, Function<ConfiguredValue<String>, NamePattern> parse) {
        try {
            return Optional.of(parse.apply(text));
        } catch (JUnitException misfit) {
            return Optional.empty();
        }
    }

    /** A row without a name never runs, so nothing else would close its arguments. */
    private static CaseName nameOrClose(List<AutoCloseable> arguments, Supplier<CaseName> naming) {
        try {
            return naming.get();
        } catch (RuntimeException problem) {
            for (AutoCloseable argument : arguments) {
                try {
                    argument.close();
                } catch (Exception e) {
                    problem.addSuppressed(e);
                }
            }
            throw problem;
        }
    }
}
