package dev.belljar.internal;

import java.lang.reflect.AnnotatedElement;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.params.support.ParameterDeclarations;
import org.junit.jupiter.params.support.ParameterInfo;

/** Reads the current arguments from JUnit 5.13 and later. The type that 5.13 has is deprecated, but still there in 6.1. */
@SuppressWarnings({"deprecation", "removal"})
final class ParameterInfos {

    private ParameterInfos() {}

    /** Returns how many parameters of the source element, or of any if it is null, the current arguments fill. */
    static int argumentCount(ExtensionContext context, @Nullable AnnotatedElement source) {
        ParameterInfo info = ParameterInfo.get(context);
        if (info == null) {
            return 0;
        }
        ParameterDeclarations declarations = info.getDeclarations();
        return source == null || source.equals(declarations.getSourceElement())
                ? Math.min(info.getArguments().size(), declarations.getAll().size())
                : 0;
    }
}
