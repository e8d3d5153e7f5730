package dev.belljar.internal;

import dev.belljar.internal.config.AnnotatedFields;
import dev.belljar.internal.config.AnnotationLookup;
import dev.belljar.internal.scope.Scope;
import dev.belljar.internal.scope.Scopes;
import dev.belljar.internal.text.Names;
import dev.belljar.internal.text.Text;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolutionException;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.junit.jupiter.api.extension.TestInstancePostProcessor;
import org.junit.jupiter.api.extension.TestInstances;

/**
 * Hands a feature's value to parameters and fields. Plain parameters share one instance per scope; a parameter or field
 * that carries the feature's annotation gets its own.
 */
public abstract class InjectingExtension extends FeatureExtension
        implements ParameterResolver, TestInstancePostProcessor {

    private final InjectedFeature<?> feature;

    protected InjectingExtension(InjectedFeature<?> feature) {
        super(feature);
        this.feature = feature;
    }

    /**
     * JUnit sets its own {@code @TempDir} fields before any user's extension runs. A static field is set this early only if JUnit
     * has initialised the class already: otherwise the initialiser would run in a disabled class, or without the class's settings.
     */
    @Override
    final void prepare(Scope scope) {
        offerIn(scope);
        if (scope.addsNoSettings()) {
            return;
        }
        ExtensionContext context = scope.context();
        if (scope.kind() == Scope.Kind.TEST) {
            context.getTestInstances().ifPresent(instances -> injectFields(scope, instances));
        } else if (scope.kind() == Scope.Kind.CLASS
                && ClassLevelCode.hasStaticExtension(context.getRequiredTestClass())) {
            injectFields(scope, context.getRequiredTestClass(), null);
        }
    }

    @Override
    final boolean isNeededIn(Scope scope) {
        return !scope.addsNoSettings() || !feature.waitsUntilAskedIn(scope);
    }

    @Override
    final void offerIn(Scope scope) {
        FollowedValue<?> followed = feature.followed();
        if (followed != null) {
            followed.offerIn(scope);
        }
    }

    @Override
    final void enter(Scope scope) {
        super.enter(scope);
        if (scope.kind() == Scope.Kind.CLASS) {
            injectFields(scope, scope.context().getRequiredTestClass(), null);
        } else if (!scope.addsNoSettings()) {
            injectFields(scope, scope.context().getRequiredTestInstances());
        }
    }

    @Override
    public final void postProcessTestInstance(Object instance, ExtensionContext context) {
        constructed(instance, Scopes.openAndBindIfAbsent(context));
    }

    final void constructed(Object instance, Scope scope) {
        if (scope.kind() == Scope.Kind.TEST && !scope.addsNoSettings()) {
            injectFields(scope, instance.getClass(), instance);
        }
    }

    @Override
    public final boolean supportsParameter(ParameterContext parameterContext, ExtensionContext context) {
        Parameter parameter = parameterContext.getParameter();
        Class<?> type = parameter.getType();
        if (context.getTestMethod().isEmpty()) {
            // For an invocation of a parameterized class, this is the first call that reaches an extension.
            actsIn(Scopes.openAndBindIfAbsent(context));
        }
        if (isAnnotated(parameter)) {
            return actsIn(Scopes.openAndBindIfAbsent(context));
        }
        boolean own = type == feature.type();
        if (!own && !feature.jdkTypes().contains(type)) {
            return false;
        }
        Scope scope = Scopes.openAndBindIfAbsent(context);
        return actsIn(scope)
                && (own || feature.resolvesJdkTypes(scope.annotations()))
                && !ParameterClaims.byFramework(parameter, own)
                && !ParameterClaims.byArgumentSource(parameterContext, scope);
    }

    @Override
    public final @Nullable Object resolveParameter(ParameterContext parameterContext, ExtensionContext context) {
        if (ResolutionProbe.isProbing(parameterContext)) {
            return null;
        }
        try {
            Parameter parameter = parameterContext.getParameter();
            Scope scope = Scopes.openAndBindIfAbsent(context);
            startOrThrow(scope);
            return isAnnotated(parameter)
                    ? ownValue(feature, scope, parameter, parameter.getType())
                    : sharedValue(feature, scope, parameter.getType());
        } catch (ExtensionConfigurationException e) {
            // JUnit would bury any other type's message under a long prefix.
            throw new ParameterResolutionException(e.getMessage(), e);
        }
    }

    /** Whether the parameter has Belljar's own type or annotation, and is not just of a JDK type. */
    final boolean isAskedFor(Parameter parameter) {
        return parameter.getType() == feature.type() || isAnnotated(parameter);
    }

    /** Whether the feature's value can stand for the type. */
    final boolean serves(Class<?> type) {
        return type == feature.type() || feature.jdkTypes().contains(type);
    }

    /** Whether this extension resolves the parameter if no other does. */
    final boolean mayResolve(Parameter parameter, AnnotationLookup annotations) {
        return isAskedFor(parameter)
                || (feature.jdkTypes().contains(parameter.getType())
                        && feature.resolvesJdkTypes(annotations)
                        && !ParameterClaims.byFramework(parameter, false));
    }

    /** Instances that outlive the test, under the per-class lifecycle, get new values here. */
    private void injectFields(Scope scope, TestInstances instances) {
        for (Object instance : instances.getAllInstances()) {
            injectFields(scope, instance.getClass(), instance);
        }
    }

    private void injectFields(Scope scope, Class<?> type, @Nullable Object instance) {
        record Injected(Field field, Class<?> instanceType, Class<?> extension) {}
        if (instance != null && type.isRecord()) {
            // An annotation on a component stands on the field too, but the constructor has received the value.
            return;
        }
        for (Field field : AnnotatedFields.of(type)) {
            if (Modifier.isStatic(field.getModifiers()) == (instance == null)
                    && isAnnotated(field)
                    && scope.claim(new Injected(field, type, getClass()), this) == null) {
                inject(scope, field, instance);
            }
        }
    }

    private void inject(Scope scope, Field field, @Nullable Object instance) {
        if (Modifier.isFinal(field.getModifiers())) {
            throw problem(field, "the field is final, so it cannot be set. Remove \"final\". " + typesThatWork());
        }
        Scope rival = instance == null ? StaticFields.take(field, scope) : null;
        if (rival != null) {
            throw problem(field, sharedBy(field, scope, rival));
        }
        actsIn(scope);
        Object value = ownValue(feature, scope, field, field.getType());
        try {
            field.setAccessible(true);
            if (instance == null && scope.parent() != null) {
                // The class around this one may have inherited the field too.
                Object outer = field.get(null);
                scope.onClose(() -> field.set(null, outer));
            }
            field.set(instance, value);
        } catch (IllegalAccessException | InaccessibleObjectException e) {
            throw problem(
                    field,
                    "the field is not accessible. Open package %s to module dev.belljar."
                            .formatted(field.getDeclaringClass().getPackageName()));
        }
    }

    private static String sharedBy(Field field, Scope one, Scope other) {
        String owner = field.getDeclaringClass().getSimpleName();
        return ("%s and %s run at the same time and share this static field, so one would replace the other's value."
                        + " Make it an instance field, or put @ResourceLock(%s) on %s.")
                .formatted(one.test().name(), other.test().name(), Text.quote(owner), owner);
    }

    private <T> Object ownValue(InjectedFeature<T> typed, Scope scope, AnnotatedElement element, Class<?> type) {
        if (!serves(type)) {
            throw problem(element, "its type is " + type.getSimpleName() + ". " + typesThatWork());
        }
        AnnotationLookup annotations = scope.annotations().at(element);
        return handOut(typed, typed.create(scope, annotations), scope, type, annotations);
    }

    private static <T> Object sharedValue(InjectedFeature<T> typed, Scope scope, Class<?> type) {
        return handOut(typed, typed.sharedIn(scope), scope, type, scope.annotations());
    }

    private static <T> Object handOut(
            InjectedFeature<T> typed, T value, Scope scope, Class<?> type, AnnotationLookup annotations) {
        FollowedValue<T> followed = typed.followed();
        if (followed != null) {
            followed.handedOut(scope, value, annotations != scope.annotations());
        }
        return type == typed.type() ? value : typed.convert(value, type, annotations);
    }

    private boolean isAnnotated(AnnotatedElement element) {
        return element.getDeclaredAnnotations().length > 0
                && feature.annotation()
                        .filter(AnnotationLookup.of(element)::has)
                        .isPresent();
    }

    private String typesThatWork() {
        return Stream.concat(Stream.of(feature.type()), feature.jdkTypes().stream())
                .map(Class::getSimpleName)
                .collect(Collectors.joining(", ", "The types that work are: ", "."));
    }

    private ExtensionConfigurationException problem(AnnotatedElement element, String text) {
        return new ExtensionConfigurationException(
                "@" + feature.annotation().orElseThrow().getSimpleName() + " on " + Names.of(element) + ": " + text);
    }
}
