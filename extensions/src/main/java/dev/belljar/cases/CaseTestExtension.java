package dev.belljar.cases;

import dev.belljar.internal.Given;
import dev.belljar.internal.Run;
import dev.belljar.internal.Scope;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.TestTemplateInvocationContext;
import org.junit.jupiter.api.extension.TestTemplateInvocationContextProvider;
import org.junit.platform.commons.support.AnnotationSupport;

/** Turns each row of a {@link CaseTest}'s sources into an invocation, one row at a time. */
final class CaseTestExtension implements TestTemplateInvocationContextProvider {

    private static final String NAME_SETTING = "belljar.cases.name";
    private static final String DEFAULT_NAME = "[{index}] {arguments}";

    @Override
    public boolean supportsTestTemplate(ExtensionContext context) {
        return AnnotationSupport.isAnnotated(context.getTestMethod(), CaseTest.class);
    }

    @Override
    public Stream<TestTemplateInvocationContext> provideTestTemplateInvocationContexts(ExtensionContext context) {
        Run run = Scope.of(context).run();
        Signature signature = new Signature(context);
        NamePattern pattern = new NamePattern(pattern(signature, run), signature, context.getDisplayName());
        Renderers renderers = run.shared(Renderers.class, settings -> Renderers.load());
        UniqueNames names = new UniqueNames(pattern.startsWithIndex());
        AtomicInteger count = new AtomicInteger();
        return ArgumentSources.rows(signature, context).map(row -> {
            int index = count.incrementAndGet();
            CaseName name = nameOrClose(row, () -> pattern.nameOf(row, index, renderers));
            return new CaseInvocation(signature, row, index, names.shorten(name, index), name);
        });
    }

    private static Given<String> pattern(Signature signature, Run run) {
        String name = AnnotationSupport.findAnnotation(signature.method(), CaseTest.class)
                .orElseThrow()
                .name();
        return name.isEmpty()
                ? run.settings().get(NAME_SETTING).orElseGet(() -> new Given<>(DEFAULT_NAME, signature.origin()))
                : new Given<>(name, signature.origin());
    }

    /** A row without a name never runs, so nothing else would close its arguments. */
    private static CaseName nameOrClose(Row row, Supplier<CaseName> naming) {
        try {
            return naming.get();
        } catch (RuntimeException problem) {
            for (AutoCloseable argument : row.closeables()) {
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
