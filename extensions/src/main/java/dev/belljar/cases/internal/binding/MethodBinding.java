package dev.belljar.cases.internal.binding;

import dev.belljar.cases.internal.rendering.Renderers;
import dev.belljar.cases.internal.rendering.Rendering;
import dev.belljar.cases.internal.rendering.Shortening;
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
public final class MethodBinding {

    private static final String COUNT_SETTING = "junit.jupiter.params.argumentCountValidation";

    private final ExtensionContext template;
    private final Method method;
    private final CaseOptions options;
    private final List<Parameter> parameters;
    private final List<Parameter> indexed;
    private final int aggregators;
    private final boolean strict;
    private final ImplicitConversion conversion;
    private final ImplicitConversion accessorConversion;
    private final Map<Integer, Filler> fillers = new ConcurrentHashMap<>();

    public MethodBinding(ExtensionContext template, CaseOptions options) {
        this.template = template;
        method = template.getRequiredTestMethod();
        this.options = options;
        parameters = List.of(method.getParameters());
        indexed = parameters.stream().takeWhile(each -> !isAggregator(each)).toList();
        aggregators =
                (int) parameters.stream().filter(MethodBinding::isAggregator).count();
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

    public Method method() {
        return method;
    }

    public CaseOptions options() {
        return options;
    }

    /** Returns the arguments that are to be closed after their case. */
    public List<AutoCloseable> toClose(Row row) {
        return options.autoCloseArguments() ? row.closeables() : List.of();
    }

    /** Returns the parameters that a row can fill. */
    public List<Parameter> fillable() {
        return parameters.subList(0, indexed.size() + aggregators);
    }

    /** Returns the parameters before the first aggregator. */
    public List<Parameter> indexed() {
        return indexed;
    }

    public boolean aggregates() {
        return aggregators > 0;
    }

    /** Returns how many of the row's arguments the method sees. */
    public int consumed(Row row) {
        return aggregates() ? row.size() : Math.min(row.size(), indexed.size());
    }

    public boolean fills(int position, Row row) {
        return position < (position < indexed.size() ? row.size() : indexed.size() + aggregators);
    }

    public void checkCount(Row row) {
        if (strict && consumed(row) < row.size()) {
            throw problem("the row has %s arguments, but the method takes %s, and %s is strict. Make the two agree."
                    .formatted(row.size(), consumed(row), COUNT_SETTING));
        }
    }

    public ArgumentsAccessor accessor(Row row, int index) {
        return new RowAccessor(row.cells().subList(0, consumed(row)), index, accessorConversion);
    }

    @Nullable
    public Object resolve(ParameterContext parameter, Row row, int index) {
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
                                    Shortening.cut(source, Shortening.NAME_LIMIT),
                                    parameter.getParameter().getType().getSimpleName(),
                                    parameter.getParameter().getName(),
                                    Rendering.plain(cause)),
                    e);
        }
    }

    /** Resolves a parameter for the case's name, when there is no test instance yet. */
    @Nullable
    public Object preview(int position, Row row, int index) {
        return resolve(new Untargeted(parameters.get(position), position), row, index);
    }

    public String origin() {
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
