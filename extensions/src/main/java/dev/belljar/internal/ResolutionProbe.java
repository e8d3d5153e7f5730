package dev.belljar.internal;

import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExecutableInvoker;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolutionException;

/**
 * Finds out whether another resolver offers a parameter, which no API tells. It has JUnit resolve the parameters once in advance,
 * and offers to take this one. JUnit either reports a competitor, or asks for the value, which ends the trial before anything is
 * invoked. Other resolvers are thereby asked twice for the parameters before this one.
 */
final class ResolutionProbe {

    private final Map<Parameter, Boolean> contested = new HashMap<>();
    private @Nullable Parameter probed;

    private ResolutionProbe() {}

    static boolean findsCompetitor(ParameterContext parameter, Scope scope) {
        return of(scope).probe(parameter, scope.context().getExecutableInvoker());
    }

    /** Whether JUnit resolves this parameter only for a probe, so that no value is needed. */
    static boolean isProbing(ParameterContext parameter, Scope scope) {
        Parameter probed = of(scope).probed;
        if (parameter.getParameter().equals(probed)) {
            throw new Uncontested();
        }
        return probed != null;
    }

    private static ResolutionProbe of(Scope scope) {
        return scope.shared(ResolutionProbe.class, ResolutionProbe::new);
    }

    private boolean probe(ParameterContext parameter, ExecutableInvoker invoker) {
        Boolean known = contested.get(parameter.getParameter());
        if (known != null || probed != null) {
            return known != null && known;
        }
        boolean competitor = true;
        probed = parameter.getParameter();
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
            probed = null;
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
