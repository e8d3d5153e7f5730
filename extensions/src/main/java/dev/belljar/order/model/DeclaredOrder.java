package dev.belljar.order.model;

import dev.belljar.internal.platform.Classes;
import java.util.stream.Stream;
import org.junit.jupiter.api.ClassOrderer;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.TestClassOrder;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.platform.commons.support.AnnotationSupport;
import org.junit.platform.commons.support.HierarchyTraversalMode;

/** Tells whether a class declares the order of its tests. A build may have JUnit 4, Jupiter or both. */
final class DeclaredOrder {

    private static final boolean HAS_JUPITER =
            Classes.find("org.junit.jupiter.api.TestClassOrder").isPresent();

    private DeclaredOrder() {}

    static boolean isDeclaredBy(Class<?> type) {
        return (HAS_JUPITER && InJupiter.isDeclaredBy(type))
                || Stream.of(type.getAnnotations())
                        .anyMatch(each -> each.annotationType().getName().equals("org.junit.FixMethodOrder"));
    }

    private static final class InJupiter {

        static boolean isDeclaredBy(Class<?> type) {
            return AnnotationSupport.findAnnotation(type, TestMethodOrder.class)
                            .filter(order -> order.value() != MethodOrderer.Random.class)
                            .isPresent()
                    || AnnotationSupport.findAnnotation(type, TestClassOrder.class)
                            .filter(order -> order.value() != ClassOrderer.Random.class)
                            .isPresent()
                    || !AnnotationSupport.findAnnotatedMethods(type, Order.class, HierarchyTraversalMode.TOP_DOWN)
                            .isEmpty();
        }
    }
}
