package dev.belljar.cases;

import dev.belljar.internal.text.Names;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolutionException;
import org.junit.jupiter.params.aggregator.AggregateWith;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.aggregator.ArgumentsAggregator;
import org.junit.jupiter.params.converter.ArgumentConverter;
import org.junit.jupiter.params.converter.ConvertWith;
import org.junit.platform.commons.support.AnnotationSupport;

/**
 * How a row fills the parameters of one method: first those that take one argument each, then aggregators, which see the
 * whole row. Other resolvers fill the rest.
 */
final class Signature {

    private static final String COUNT_SETTING = "junit.jupiter.params.argumentCountValidation";

    private final ExtensionContext template;
    private final Method method;
    private final CaseTest annotation;
    private final List<Parameter> parameters;
    private final List<Parameter> indexed;
    private final int aggregators;
    private final boolean strict;
    private final ImplicitConversion conversion;
    private final ImplicitConversion accessorConversion;
    private final Map<Integer, Filler> fillers = new ConcurrentHashMap<>();

    Signature(ExtensionContext template) {
        this.template = template;
        method = template.getRequiredTestMethod();
        annotation = AnnotationSupport.findAnnotation(method, CaseTest.class).orElseThrow();
        parameters = List.of(method.getParameters());
        indexed = parameters.stream().takeWhile(each -> !isAggregator(each)).toList();
        aggregators = (int) parameters.stream().filter(Signature::isAggregator).count();
        strict = template.getConfigurationParameter(COUNT_SETTING)
                .filter(mode -> mode.strip().equalsIgnoreCase("strict"))
                .isPresent();
        conversion = new ImplicitConversion(template, method.getDeclaringClass());
        accessorConversion = new ImplicitConversion(template, template.getRequiredTestClass());
        for (Parameter parameter : parameters.subList(indexed.size(), indexed.size() + aggregators)) {
            if (!isAggregator(parameter)) {
                throw problem("parameter " + parameter.getName()
                        + " stands between two aggregators. Move it before the first or after the last.");
            }
        }
    }

    Method method() {
        return method;
    }

    CaseTest annotation() {
        return annotation;
    }

    /** Returns the arguments that are to be closed after their case. */
    List<AutoCloseable> toClose(Row row) {
        return annotation.autoCloseArguments() ? row.closeables() : List.of();
    }

    /** Returns the parameters that a row can fill. */
    List<Parameter> fillable() {
        return parameters.subList(0, indexed.size() + aggregators);
    }

    /** Returns the parameters before the first aggregator. */
    List<Parameter> indexed() {
        return indexed;
    }

    boolean aggregates() {
        return aggregators > 0;
    }

    /** Returns how many of the row's arguments the method sees. */
    int consumed(Row row) {
        return aggregates() ? row.size() : Math.min(row.size(), indexed.size());
    }

    boolean fills(int position, Row row) {
        return position < (position < indexed.size() ? row.size() : indexed.size() + aggregators);
    }

    void checkCount(Row row) {
        if (strict && consumed(row) < row.size()) {
            throw problem("the row has %s arguments, but the method takes %s, and %s is strict. Make the two agree."
                    .formatted(row.size(), consumed(row), COUNT_SETTING));
        }
    }

    ArgumentsAccessor accessor(Row row, int index) {
        return new RowAccessor(row.cells().subList(0, consumed(row)), index, accessorConversion);
    }

    @Nullable
    Object resolve(ParameterContext parameter, Row row, int index) {
        try {
            return fillers.computeIfAbsent(parameter.getIndex(), this::fillerOf).fill(parameter, row, index);
        } catch (ExtensionConfigurationException e) {
            throw new ParameterResolutionException(e.getMessage(), e);
        } catch (RuntimeException e) {
            int position = parameter.getIndex();
            String source = position < indexed.size() ? Rendering.of(row.value(position), Renderers.NONE) : "the row";
            String cause = e.getMessage() == null ? e.toString() : e.getMessage();
            throw new ParameterResolutionException(
                    "%s: cannot turn %s into the %s of parameter %s. %s"
                            .formatted(
                                    origin(),
                                    CaseName.cut(source, CaseName.LIMIT),
                                    parameter.getParameter().getType().getSimpleName(),
                                    parameter.getParameter().getName(),
                                    Rendering.plain(cause)),
                    e);
        }
    }

    /** Resolves a parameter for the case's name, when there is no test instance yet. */
    @Nullable
    Object preview(int position, Row row, int index) {
        return resolve(new Untargeted(parameters.get(position), position), row, index);
    }

    String origin() {
        return "@CaseTest on " + Names.of(method);
    }

    ExtensionConfigurationException problem(String text) {
        return new ExtensionConfigurationException(origin() + ": " + text);
    }

    /** All cases share a converter or aggregator, so what its constructor is given must belong to the template. */
    private Filler fillerOf(int position) {
        Parameter declared = parameters.get(position);
        if (position >= indexed.size()) {
            ArgumentsAggregator aggregator = AnnotationSupport.findAnnotation(declared, AggregateWith.class)
                    .<ArgumentsAggregator>map(with -> Instantiation.create(with.value(), declared, template))
                    .orElse((accessor, parameter) -> accessor);
            return (parameter, row, index) -> aggregator.aggregateArguments(accessor(row, index), parameter);
        }
        Optional<ConvertWith> with = AnnotationSupport.findAnnotation(declared, ConvertWith.class);
        if (with.isEmpty()) {
            return (parameter, row, index) -> conversion.convert(row.value(position), declared.getType());
        }
        ArgumentConverter converter = Instantiation.create(with.get().value(), declared, template);
        return (parameter, row, index) -> converter.convert(row.value(position), parameter);
    }

    private static boolean isAggregator(Parameter parameter) {
        return ArgumentsAccessor.class.isAssignableFrom(parameter.getType())
                || AnnotationSupport.isAnnotated(parameter, AggregateWith.class);
    }

    private interface Filler {
        @Nullable
        Object fill(ParameterContext parameter, Row row, int index);
    }

    private record Untargeted(Parameter parameter, int position) implements ParameterContext {

        @Override
        public Parameter getParameter() {
            return parameter;
        }

        @Override
        public int getIndex() {
            return position;
        }

        @Override
        public Optional<Object> getTarget() {
            return Optional.empty();
        }
    }
}
