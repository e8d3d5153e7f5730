package dev.belljar.cases.internal.binding;

import dev.belljar.internal.text.Names;
import java.lang.annotation.Annotation;
import java.lang.annotation.Repeatable;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.params.support.AnnotationConsumer;
import org.junit.platform.commons.support.AnnotationSupport;

/** Creates the providers, converters and aggregators that annotations name. */
final class Instantiation {

    private Instantiation() {}

    /** JUnit resolves the constructor's parameters. An {@link AnnotationConsumer} gets the element's annotations. */
    static <T> T create(Class<? extends T> type, AnnotatedElement element, ExtensionContext context) {
        T instance = type.cast(context.getExecutableInvoker().invoke(constructor(type, element)));
        if (instance instanceof AnnotationConsumer<?> consumer) {
            feed(consumer, element);
        }
        return instance;
    }

    private static Constructor<?> constructor(Class<?> type, AnnotatedElement element) {
        if (type.isMemberClass() && !Modifier.isStatic(type.getModifiers())) {
            throw problem(type, element, "is an inner class. Make it static.");
        }
        if (Modifier.isAbstract(type.getModifiers())) {
            throw problem(type, element, "is abstract. Name a class that can be instantiated.");
        }
        Constructor<?>[] all = type.getDeclaredConstructors();
        return Arrays.stream(all)
                .filter(each -> all.length == 1 || each.getParameterCount() == 0)
                .findFirst()
                .orElseThrow(() ->
                        problem(type, element, "has several constructors. Keep one, or add one without parameters."));
    }

    @SuppressWarnings("unchecked")
    private static <A extends Annotation> void feed(AnnotationConsumer<A> consumer, AnnotatedElement element) {
        if (!(consumedBy(consumer.getClass(), Map.of()) instanceof Class<?> consumed) || !consumed.isAnnotation()) {
            throw problem(
                    consumer.getClass(),
                    element,
                    "does not say which annotation it consumes. Give AnnotationConsumer that type argument.");
        }
        Class<A> type = (Class<A>) consumed;
        List<A> annotations = type.isAnnotationPresent(Repeatable.class)
                ? AnnotationSupport.findRepeatableAnnotations(element, type)
                : AnnotationSupport.findAnnotation(element, type).stream().toList();
        if (annotations.isEmpty()) {
            throw problem(consumer.getClass(), element, "reads @" + type.getSimpleName() + ". Add that annotation.");
        }
        annotations.forEach(consumer);
    }

    /** Follows the type arguments up the hierarchy to that of {@link AnnotationConsumer}. */
    private static @Nullable Type consumedBy(Type type, Map<Type, Type> below) {
        Class<?> raw = (Class<?>) (type instanceof ParameterizedType generic ? generic.getRawType() : type);
        Map<Type, Type> bound = new HashMap<>();
        if (type instanceof ParameterizedType generic) {
            Type[] arguments = generic.getActualTypeArguments();
            for (int i = 0; i < arguments.length; i++) {
                bound.put(raw.getTypeParameters()[i], below.getOrDefault(arguments[i], arguments[i]));
            }
        }
        if (raw == AnnotationConsumer.class) {
            Type consumed = bound.get(raw.getTypeParameters()[0]);
            return consumed instanceof TypeVariable<?> open ? open.getBounds()[0] : consumed;
        }
        return Stream.concat(Stream.ofNullable(raw.getGenericSuperclass()), Arrays.stream(raw.getGenericInterfaces()))
                .flatMap(supertype -> Stream.ofNullable(consumedBy(supertype, bound)))
                .findFirst()
                .orElse(null);
    }

    private static ExtensionConfigurationException problem(Class<?> type, AnnotatedElement element, String text) {
        Method method =
                (Method) (element instanceof Parameter parameter ? parameter.getDeclaringExecutable() : element);
        return new ExtensionConfigurationException(
                "@CaseTest on " + Names.of(method) + ": " + Names.of(type) + " " + text);
    }
}
