package dev.belljar.cases;

import dev.belljar.internal.platform.ParamsVersion;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.support.ParameterDeclarations;

/** Lets other extensions read a case's arguments through JUnit's {@code ParameterInfo}, which exists in two packages. */
@SuppressWarnings({"deprecation", "removal"})
final class PublishedArguments {

    private PublishedArguments() {}

    static void publish(ExtensionContext context, Signature signature, ArgumentsAccessor arguments) {
        if (ParamsVersion.HAS_FIRST_PARAMETER_INFO) {
            context.getStore(org.junit.jupiter.params.support.ParameterInfo.NAMESPACE)
                    .put(org.junit.jupiter.params.support.ParameterInfo.KEY, new Since513(signature, arguments));
        }
        if (ParamsVersion.AT_LEAST_5_14) {
            context.getStore(org.junit.jupiter.params.ParameterInfo.NAMESPACE)
                    .put(org.junit.jupiter.params.ParameterInfo.KEY, new Since514(signature, arguments));
        }
    }

    private record Since513(Signature signature, ArgumentsAccessor arguments)
            implements org.junit.jupiter.params.support.ParameterInfo {

        @Override
        public ParameterDeclarations getDeclarations() {
            return new Declarations(signature);
        }

        @Override
        public ArgumentsAccessor getArguments() {
            return arguments;
        }
    }

    private record Since514(Signature signature, ArgumentsAccessor arguments)
            implements org.junit.jupiter.params.ParameterInfo {

        @Override
        public ParameterDeclarations getDeclarations() {
            return new Declarations(signature);
        }

        @Override
        public ArgumentsAccessor getArguments() {
            return arguments;
        }
    }
}
