package dev.belljar.internal;

import dev.belljar.internal.platform.Classes;
import dev.belljar.internal.platform.ParamsVersion;
import dev.belljar.internal.scope.Scope;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Parameter;
import java.util.Arrays;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;

/** Tells whether someone else will resolve a parameter, since JUnit fails a test when two resolvers offer to. */
public final class ParameterClaims {

    private static final Set<String> CLAIMING = Set.of(
            "Mock",
            "Spy",
            "Captor",
            "MockK",
            "RelaxedMockK",
            "Autowired",
            "Qualifier",
            "Value",
            "Inject",
            "Named",
            "ConvertWith",
            "AggregateWith");
    private static final Set<String> NULLNESS = Set.of("Nullable", "NonNull", "Nonnull", "NotNull", "Deprecated");

    private ParameterClaims() {}

    /** Declares that an argument source fills the first {@code count} parameters of the scope's test method. */
    public static void declareArguments(Scope scope, int count) {
        scope.shared(Arguments.class, Arguments::new).count = count;
    }

    /** Any foreign annotation claims a JDK type. Belljar's own types give way only to those known to inject. */
    static boolean byFramework(Parameter parameter, boolean ownType) {
        if (hasClaimingAnnotation(parameter.getDeclaringExecutable()) || hasClaimingAnnotation(parameter)) {
            return true;
        }
        return !ownType && Arrays.stream(parameter.getAnnotations()).anyMatch(each -> !NULLNESS.contains(nameOf(each)));
    }

    static boolean byArgumentSource(ParameterContext parameter, Scope scope) {
        Executable executable = parameter.getDeclaringExecutable();
        ExtensionContext context = scope.context();
        if (executable instanceof Constructor<?> constructor) {
            return byClassArguments(parameter.getIndex(), constructor, context);
        }
        if (scope.kind() == Scope.Kind.CLASS) {
            return injectsClassArguments(executable) && parameter.getIndex() < argumentCount(context, null);
        }
        if (!executable.equals(context.getTestMethod().orElse(null))
                || context.getParent().flatMap(ExtensionContext::getTestMethod).isEmpty()) {
            return false;
        }
        Arguments arguments = scope.shared(Arguments.class, Arguments::new);
        if (arguments.count >= 0) {
            return parameter.getIndex() < arguments.count;
        }
        // JUnit 5.12 does not tell how many arguments a source gave.
        return ParamsVersion.HAS_FIRST_PARAMETER_INFO
                ? parameter.getIndex() < argumentCount(context, executable)
                : ResolutionProbe.findsCompetitor(parameter, scope);
    }

    private static boolean byClassArguments(int index, Constructor<?> constructor, ExtensionContext context) {
        int outerInstances = Classes.isInner(constructor.getDeclaringClass()) ? 1 : 0;
        for (ExtensionContext each = context;
                each != null;
                each = each.getParent().orElse(null)) {
            if (index - outerInstances < argumentCount(each, constructor)) {
                return true;
            }
        }
        return false;
    }

    private static boolean injectsClassArguments(Executable executable) {
        return Arrays.stream(executable.getAnnotations())
                .anyMatch(each -> nameOf(each).endsWith("ParameterizedClassInvocation")
                        && each.toString().contains("injectArguments=true"));
    }

    private static int argumentCount(ExtensionContext context, @Nullable AnnotatedElement source) {
        return ParamsVersion.HAS_FIRST_PARAMETER_INFO ? ParameterInfos.argumentCount(context, source) : 0;
    }

    private static boolean hasClaimingAnnotation(AnnotatedElement element) {
        for (Annotation annotation : element.getAnnotations()) {
            if (CLAIMING.contains(nameOf(annotation))
                    || Arrays.stream(annotation.annotationType().getAnnotations())
                            .anyMatch(meta -> CLAIMING.contains(nameOf(meta)))) {
                return true;
            }
        }
        return false;
    }

    private static String nameOf(Annotation annotation) {
        return annotation.annotationType().getSimpleName();
    }

    private static final class Arguments {
        int count = -1;
    }
}
