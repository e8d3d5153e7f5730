package dev.belljar.order;

import dev.belljar.internal.build.TestSelector;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.platform.commons.support.ReflectionSupport;
import org.junit.platform.engine.UniqueId;

/**
 * The smallest thing that the hunt runs: a test method with all its invocations.
 *
 * @param id JUnit's unique ID outside any suite
 * @param method null for a test of an engine that has no methods
 */
record Subject(UniqueId id, String className, @Nullable String method) {

    /** Returns, say, {@code shop.CartTest#adds}. */
    String name() {
        return method == null ? className : className + "#" + method;
    }

    /** Whether one execution of a class, between its {@code @BeforeAll} and {@code @AfterAll}, can hold both. */
    boolean sharesClassWith(Subject other) {
        return id.getSegments().subList(0, 2).equals(other.id.getSegments().subList(0, 2));
    }

    TestSelector selector() {
        boolean inherited = id.getSegments().stream()
                        .anyMatch(segment -> segment.getType().contains("nested-class"))
                && ReflectionSupport.tryToLoadClass(className).toOptional().isEmpty();
        return inherited
                ? new TestSelector(id.getSegments().get(1).getValue(), null)
                : new TestSelector(className, method);
    }

    /** Returns, say, {@code shop.CartTest#adds and 2 more}. */
    static String firstAndCount(Collection<Subject> tests) {
        return tests.iterator().next().name() + (tests.size() == 1 ? "" : " and " + (tests.size() - 1) + " more");
    }

    /** Splits a sequence into executions of one class each, in which no test is twice. */
    static List<List<Subject>> batches(List<Subject> sequence) {
        List<List<Subject>> batches = new ArrayList<>();
        Set<Subject> batch = new LinkedHashSet<>();
        for (Subject subject : sequence) {
            if (!batch.isEmpty()
                    && (batch.contains(subject)
                            || !subject.sharesClassWith(batch.iterator().next()))) {
                batches.add(List.copyOf(batch));
                batch.clear();
            }
            batch.add(subject);
        }
        if (!batch.isEmpty()) {
            batches.add(List.copyOf(batch));
        }
        return batches;
    }
}
