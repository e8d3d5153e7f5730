package dev.belljar.cases.internal.binding;

import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Parameter;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.ArgumentsProvider;
import org.junit.jupiter.params.support.ParameterDeclaration;
import org.junit.jupiter.params.support.ParameterDeclarations;

/** Describes the parameters that take one argument each, as JUnit 5.13 and later expect. */
record IndexedParameters(MethodBinding binding) implements ParameterDeclarations {

    static Stream<? extends Arguments> askProvider(
            ArgumentsProvider provider, MethodBinding binding, ExtensionContext context) throws Exception {
        return provider.provideArguments(new IndexedParameters(binding), context);
    }

    @Override
    public List<ParameterDeclaration> getAll() {
        return IntStream.range(0, binding.indexed().size())
                .mapToObj(position -> get(position).orElseThrow())
                .toList();
    }

    @Override
    public Optional<ParameterDeclaration> getFirst() {
        return get(0);
    }

    @Override
    public Optional<ParameterDeclaration> get(int position) {
        List<Parameter> indexed = binding.indexed();
        return position >= 0 && position < indexed.size()
                ? Optional.of(new Declaration(indexed.get(position), position))
                : Optional.empty();
    }

    @Override
    public AnnotatedElement getSourceElement() {
        return binding.method();
    }

    @Override
    public String getSourceElementDescription() {
        return "method [" + binding.method().toGenericString() + "]";
    }

    private record Declaration(Parameter parameter, int position) implements ParameterDeclaration {

        @Override
        public AnnotatedElement getAnnotatedElement() {
            return parameter;
        }

        @Override
        public Class<?> getParameterType() {
            return parameter.getType();
        }

        @Override
        public int getParameterIndex() {
            return position;
        }

        @Override
        public Optional<String> getParameterName() {
            return parameter.isNamePresent() ? Optional.of(parameter.getName()) : Optional.empty();
        }
    }
}
