package dev.belljar.internal;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolutionException;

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
        return ParameterInfos.AVAILABLE
                ? parameter.getIndex() < argumentCount(context, executable)
                : probe(parameter.getIndex(), (Method) executable, context, arguments);
    }

    /** Whether JUnit resolves this parameter only for a {@link #probe}, so that no value is needed. */
    static boolean isProbe(ParameterContext parameter, ExtensionContext context) {
        if (ParameterInfos.AVAILABLE) {
            return false;
        }
        int probed = Scope.of(context).shared(Arguments.class, Arguments::new).probed;
        if (probed == parameter.getIndex()) {
            throw new Unclaimed();
        }
        return probed >= 0;
    }

    /**
     * JUnit 5.12 does not tell how many arguments a source gave. So resolve the parameters once in advance and offer to take
     * this one: JUnit either reports a competitor, or asks for the value, which ends the trial before the test is invoked.
     */
    private static boolean probe(int index, Method test, ExtensionContext context, Arguments arguments) {
        Boolean known = arguments.probes.get(index);
        if (known != null || arguments.probed >= 0) {
            return known != null && known;
        }
        boolean claimed = true;
        arguments.probed = index;
        try {
            context.getExecutableInvoker().invoke(test, context.getRequiredTestInstance());
        } catch (ParameterResolutionException e) {
            claimed = !(e instanceof Unclaimed);
        } finally {
            arguments.probed = -1;
        }
        arguments.probes.put(index, claimed);
        return claimed;
    }

    private static boolean byClassArguments(int index, Constructor<?> constructor, ExtensionContext context) {
        Class<?> type = constructor.getDeclaringClass();
        int outerInstances = type.isMemberClass() && !Modifier.isStatic(type.getModifiers()) ? 1 : 0;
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
        return ParameterInfos.AVAILABLE ? ParameterInfos.argumentCount(context, source) : 0;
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
        final Map<Integer, Boolean> probes = new HashMap<>();
        int count = -1;
        int probed = -1;
    }

    private static final class Unclaimed extends ParameterResolutionException {
        private static final long serialVersionUID = 1;

        Unclaimed() {
            super("no other resolver offers this parameter");
        }
    }
}
