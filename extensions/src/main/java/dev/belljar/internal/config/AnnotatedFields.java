package dev.belljar.internal.config;

import java.lang.reflect.Field;
import java.util.List;
import org.junit.platform.commons.support.HierarchyTraversalMode;
import org.junit.platform.commons.support.ReflectionSupport;

/** The fields of a class and its supertypes that carry any annotation, and may therefore ask for a value. */
public final class AnnotatedFields {

    private static final ClassValue<List<Field>> OF_CLASS = new ClassValue<>() {
        @Override
        protected List<Field> computeValue(Class<?> type) {
            return ReflectionSupport.findFields(
                    type, field -> field.getDeclaredAnnotations().length > 0, HierarchyTraversalMode.TOP_DOWN);
        }
    };

    private AnnotatedFields() {}

    public static List<Field> of(Class<?> type) {
        return OF_CLASS.get(type);
    }
}
