package dev.belljar.internal;

import dev.belljar.internal.platform.Classes;
import dev.belljar.internal.scope.Scope;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.TestTemplate;
import org.junit.jupiter.api.extension.ExecutableInvoker;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolutionException;
import org.junit.platform.commons.support.AnnotationSupport;

/**
 * Finds out whether another resolver offers a parameter, which no API tells. It has JUnit resolve the parameters once in advance,
 * and offers to take this one. JUnit either reports a competitor, or asks for the value, which ends the trial before anything is
 * invoked. Other resolvers are thereby asked twice for the parameters before this one.
 */
final class ResolutionProbe {

    private static final ThreadLocal<@Nullable Parameter> PROBED = new ThreadLocal<>();

    private final Map<Parameter, Boolean> contested = new HashMap<>();

    private ResolutionProbe() {}

    static boolean findsCompetitor(ParameterContext parameter, Scope scope) {
        return of(scope).probe(parameter, contextFor(parameter, scope.context()).getExecutableInvoker());
    }

    /**
     * Whether a probe has no effect. It has one if it makes another extension resolve a parameter again, which may replace a
     * stream, a mock or a server that the test has just received.
     *
     * @param belljars whether Belljar resolves a parameter, unless a probe has found a competitor
     */
    static boolean isHarmless(ParameterContext parameter, Scope scope, Predicate<Parameter> belljars) {
        Executable executable = parameter.getDeclaringExecutable();
        boolean outerInstance = executable instanceof Constructor && Classes.isInner(executable.getDeclaringClass());
        return Stream.of(executable.getParameters())
                .limit(parameter.getIndex())
                .skip(outerInstance ? 1 : 0)
                .allMatch(earlier -> belljars.test(earlier)
                        ? !of(scope).contested.getOrDefault(earlier, false)
                        : isPlainValue(earlier));
    }

    /** Such a parameter comes from JUnit itself, or from an argument source. */
    private static boolean isPlainValue(Parameter parameter) {
        Class<?> type = parameter.getType();
        return parameter.getAnnotations().length == 0
                && (type.getPackageName().equals("org.junit.jupiter.api")
                        || (AnnotationSupport.isAnnotated(parameter.getDeclaringExecutable(), TestTemplate.class)
                                && (type.isEnum() || type.getPackageName().equals("java.lang"))));
    }

    /** Whether JUnit resolves this parameter only for a probe, so that no value is needed. */
    static boolean isProbing(ParameterContext parameter) {
        Parameter probed = PROBED.get();
        if (parameter.getParameter().equals(probed)) {
            throw new Uncontested();
        }
        return probed != null;
    }

    /** The constructor of an enclosing class is not served by the resolvers of a nested one. */
    private static ExtensionContext contextFor(ParameterContext parameter, ExtensionContext context) {
        if (parameter.getDeclaringExecutable() instanceof Constructor<?> constructor) {
            for (ExtensionContext each = context;
                    each != null;
                    each = each.getParent().orElse(null)) {
                if (each.getTestClass().equals(Optional.of(constructor.getDeclaringClass()))) {
                    return each;
                }
            }
        }
        return context;
    }

    private static ResolutionProbe of(Scope scope) {
        return scope.shared(ResolutionProbe.class, ResolutionProbe::new);
    }

    private boolean probe(ParameterContext parameter, ExecutableInvoker invoker) {
        Boolean known = contested.get(parameter.getParameter());
        if (known != null || PROBED.get() != null) {
            return known != null && known;
        }
        boolean competitor = true;
        PROBED.set(parameter.getParameter());
        try {
            if (parameter.getDeclaringExecutable() instanceof Constructor<?> constructor) {
                // Any object can stand for the outer instance of what is never constructed.
                invoker.invoke(constructor, Classes.isInner(constructor.getDeclaringClass()) ? this : null);
            } else {
                invoker.invoke(
                        (Method) parameter.getDeclaringExecutable(),
                        parameter.getTarget().orElse(null));
            }
        } catch (ParameterResolutionException e) {
            competitor = !(e instanceof Uncontested);
        } finally {
            PROBED.remove();
        }
        contested.put(parameter.getParameter(), competitor);
        return competitor;
    }

    private static final class Uncontested extends ParameterResolutionException {
        private static final long serialVersionUID = 1;

        Uncontested() {
            super("no other resolver offers this parameter");
        }
    }
}
