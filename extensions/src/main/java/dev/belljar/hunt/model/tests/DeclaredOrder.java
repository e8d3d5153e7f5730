package dev.belljar.hunt.model.tests;

import dev.belljar.internal.platform.Classes;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.ClassOrderer;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.TestClassOrder;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.platform.commons.support.AnnotationSupport;
import org.junit.platform.commons.support.HierarchyTraversalMode;

/** Tells what a class declares about the order and the isolation of its tests. A build may have JUnit 4, Jupiter or both. */
public final class DeclaredOrder {

    private static final boolean HAS_JUPITER =
            Classes.find("org.junit.jupiter.api.TestClassOrder").isPresent();

    private static final Set<String> JUNIT_4 = Set.of("org.junit.FixMethodOrder", "org.junit.runner.OrderWith");

    private DeclaredOrder() {}

    public static boolean isDeclaredBy(Class<?> type) {
        return (HAS_JUPITER && InJupiter.isDeclaredBy(type))
                || Stream.of(type.getAnnotations())
                        .anyMatch(each -> JUNIT_4.contains(each.annotationType().getName()));
    }

    /** Whether the class asks for one instance for all its tests, through whose fields they can affect each other. */
    static boolean sharesInstance(Class<?> type) {
        return HAS_JUPITER && InJupiter.sharesInstance(type);
    }

    private static final class InJupiter {

        static boolean sharesInstance(Class<?> type) {
            return AnnotationSupport.findAnnotation(type, TestInstance.class)
                    .filter(instance -> instance.value() == TestInstance.Lifecycle.PER_CLASS)
                    .isPresent();
        }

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
