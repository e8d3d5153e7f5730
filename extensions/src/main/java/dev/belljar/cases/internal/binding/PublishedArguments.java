package dev.belljar.cases.internal.binding;

import dev.belljar.internal.platform.ParamsVersion;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.support.ParameterDeclarations;

/** Lets other extensions read a case's arguments through JUnit's {@code ParameterInfo}, which exists in two packages. */
@SuppressWarnings({"deprecation", "removal"})
public final class PublishedArguments {

    private PublishedArguments() {}

    public static void publish(ExtensionContext context, MethodBinding binding, ArgumentsAccessor arguments) {
        if (ParamsVersion.HAS_FIRST_PARAMETER_INFO) {
            context.getStore(org.junit.jupiter.params.support.ParameterInfo.NAMESPACE)
                    .put(org.junit.jupiter.params.support.ParameterInfo.KEY, new Since513(binding, arguments));
        }
        if (ParamsVersion.AT_LEAST_5_14) {
            context.getStore(org.junit.jupiter.params.ParameterInfo.NAMESPACE)
                    .put(org.junit.jupiter.params.ParameterInfo.KEY, new Since514(binding, arguments));
        }
    }

    private record Since513(MethodBinding binding, ArgumentsAccessor arguments)
            implements org.junit.jupiter.params.support.ParameterInfo {

        @Override
        public ParameterDeclarations getDeclarations() {
            return new IndexedParameters(binding);
        }

        @Override
        public ArgumentsAccessor getArguments() {
            return arguments;
        }
    }

    private record Since514(MethodBinding binding, ArgumentsAccessor arguments)
            implements org.junit.jupiter.params.ParameterInfo {

        @Override
        public ParameterDeclarations getDeclarations() {
            return new IndexedParameters(binding);
        }

        @Override
        public ArgumentsAccessor getArguments() {
            return arguments;
        }
    }
}
