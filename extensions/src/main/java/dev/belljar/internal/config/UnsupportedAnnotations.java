package dev.belljar.internal.config;

import dev.belljar.internal.platform.JupiterVersion;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.util.Optional;

/** Finds Belljar's annotations where Jupiter is too old for them. The class loads with any version of Jupiter, and without it. */
public final class UnsupportedAnnotations {

    private UnsupportedAnnotations() {}

    /** Returns what is wrong, if the class or method carries an annotation of Belljar's that this Jupiter cannot run. */
    public static Optional<String> problemOf(AnnotatedElement element) {
        return AnnotationLookup.of(element)
                .originOf(UnsupportedAnnotations::isBelljars)
                .map(JupiterVersion::tooOldFor);
    }

    private static boolean isBelljars(Annotation annotation) {
        Class<?> type = annotation.annotationType();
        return type.getName().startsWith("dev.belljar.")
                && type.getProtectionDomain().equals(UnsupportedAnnotations.class.getProtectionDomain());
    }
}
