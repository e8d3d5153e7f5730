package dev.belljar.internal.config;

import dev.belljar.internal.text.Names;
import java.lang.annotation.Annotation;
import java.lang.annotation.Repeatable;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An annotation that stands on an element, or that a meta-annotation brings to it.
 *
 * @param depth 0 if it stands on the element itself, else the number of meta-annotations in between
 * @param through the annotation that carries it, unless it stands on the element itself
 */
record FoundAnnotation(
        Annotation annotation,
        AnnotatedElement element,
        int depth,
        @Nullable Class<?> through) {

    /** Returns all that the element carries, nearest first. */
    static List<FoundAnnotation> allOn(AnnotatedElement element) {
        List<FoundAnnotation> found = new ArrayList<>(0);
        Set<Class<?>> seen = new HashSet<>();
        List<AnnotatedElement> carriers = List.of(element);
        for (int depth = 0; !carriers.isEmpty(); depth++) {
            List<AnnotatedElement> next = new ArrayList<>(0);
            for (AnnotatedElement carrier : carriers) {
                for (Annotation annotation : declaredOn(carrier)) {
                    found.add(new FoundAnnotation(annotation, element, depth, depth == 0 ? null : (Class<?>) carrier));
                    if (seen.add(annotation.annotationType())) {
                        next.add(annotation.annotationType());
                    }
                }
            }
            carriers = next;
        }
        return found;
    }

    String origin() {
        String origin = "@" + annotation.annotationType().getSimpleName() + " on " + Names.of(element);
        return through == null ? origin : origin + " (through @" + through.getSimpleName() + ")";
    }

    private static List<Annotation> declaredOn(AnnotatedElement element) {
        List<Annotation> annotations = new ArrayList<>(0);
        for (Annotation annotation : element.getDeclaredAnnotations()) {
            if (cannotCarrySettings(annotation.annotationType().getName())) {
                continue;
            }
            annotations.add(annotation);
            Class<? extends Annotation> repeated = repeatedIn(annotation.annotationType());
            if (repeated != null) {
                annotations.addAll(List.of(element.getDeclaredAnnotationsByType(repeated)));
            }
        }
        return annotations;
    }

    private static boolean cannotCarrySettings(String type) {
        return type.startsWith("org.junit.") || type.startsWith("java.") || type.startsWith("kotlin.");
    }

    private static @Nullable Class<? extends Annotation> repeatedIn(Class<?> container) {
        for (Method attribute : container.getDeclaredMethods()) {
            Class<?> component = attribute.getReturnType().getComponentType();
            Repeatable repeatable = component == null ? null : component.getAnnotation(Repeatable.class);
            if (component != null && repeatable != null && repeatable.value() == container) {
                return component.asSubclass(Annotation.class);
            }
        }
        return null;
    }
}
