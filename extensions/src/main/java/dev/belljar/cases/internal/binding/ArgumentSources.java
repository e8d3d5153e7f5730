package dev.belljar.cases.internal.binding;

import dev.belljar.internal.platform.ParamsVersion;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.ArgumentsProvider;
import org.junit.jupiter.params.provider.ArgumentsSource;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.platform.commons.support.AnnotationSupport;

/** Drives the providers that a method's annotations name. */
public final class ArgumentSources {

    private static final List<Class<?>> CSV_PROVIDERS = List.of(
            CsvSource.class.getAnnotation(ArgumentsSource.class).value(),
            CsvFileSource.class.getAnnotation(ArgumentsSource.class).value());

    private ArgumentSources() {}

    /** Returns a lazy stream, which fails at its end if it had no rows and needs some. */
    public static Stream<Row> rows(MethodBinding binding, ExtensionContext context) {
        List<ArgumentsSource> sources =
                AnnotationSupport.findRepeatableAnnotations(binding.method(), ArgumentsSource.class);
        if (sources.isEmpty()) {
            throw binding.problem(
                    "it has no argument source. Add one, such as @ValueSource, @CsvSource or @MethodSource.");
        }
        AtomicBoolean any = new AtomicBoolean();
        Stream<Row> rows = sources.stream()
                .flatMap(source -> rowsOf(source.value(), binding, context))
                .peek(row -> any.set(true));
        Stream<Row> end = Stream.of(any).flatMap(found -> {
            if (!found.get() && !binding.options().allowZeroInvocations()) {
                throw binding.problem(
                        "its sources gave no rows, so nothing was tested. Give it at least one, or set allowZeroInvocations.");
            }
            return Stream.empty();
        });
        return Stream.concat(rows, end);
    }

    @SuppressWarnings("deprecation")
    private static Stream<Row> rowsOf(
            Class<? extends ArgumentsProvider> type, MethodBinding binding, ExtensionContext context) {
        ArgumentsProvider provider = Instantiation.create(type, binding.method(), context);
        Stream<? extends Arguments> rows;
        try {
            rows = ParamsVersion.AT_LEAST_5_13
                    ? IndexedParameters.askProvider(provider, binding, context)
                    : provider.provideArguments(context);
        } catch (Exception e) {
            throw ArgumentSources.<RuntimeException>unchanged(e);
        }
        boolean csv = CSV_PROVIDERS.contains(type);
        return rows == null ? Stream.empty() : rows.map(arguments -> Row.of(arguments, csv));
    }

    /** Lets a provider's checked exception reach the report as it is. */
    @SuppressWarnings("unchecked")
    private static <E extends Exception> RuntimeException unchanged(Exception e) throws E {
        throw (E) e;
    }
}
