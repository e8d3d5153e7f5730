package dev.belljar.hunt.model.tests;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.platform.engine.FilterResult;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.launcher.PostDiscoveryFilter;

/** The engines' trees of one discovery, collected from the descriptors that a filter is shown. */
public final class DiscoveredTests {

    private final Set<TestDescriptor> engines = new LinkedHashSet<>();
    private final Map<TestDescriptor, Set<TestDescriptor>> childrenAtDiscovery = new HashMap<>();

    public void add(TestDescriptor descriptor) {
        TestDescriptor root = descriptor;
        while (root.getParent().isPresent()) {
            root = root.getParent().get();
        }
        engines.add(root);
        descriptor
                .getParent()
                .ifPresent(parent -> childrenAtDiscovery
                        .computeIfAbsent(parent, key -> new LinkedHashSet<>())
                        .add(descriptor));
    }

    /** Returns a filter that adds each descriptor, and filters nothing. */
    public PostDiscoveryFilter asFilter() {
        return descriptor -> {
            add(descriptor);
            return FilterResult.included(null);
        };
    }

    public boolean isEmpty() {
        return engines.isEmpty();
    }

    /** Returns the tests that the build's filters have left. */
    public TestOrders toOrders() {
        return new TestOrders(engines, this::childrenOf);
    }

    /** Takes all other tests from their engines, which run children in the order in which they were added. */
    public void keepOnly(List<TestDescriptor> tests) {
        Map<TestDescriptor, Set<TestDescriptor>> children = new LinkedHashMap<>();
        engines.forEach(engine -> children.put(engine, new LinkedHashSet<>()));
        for (TestDescriptor test : tests) {
            for (TestDescriptor each = test;
                    each.getParent().isPresent();
                    each = each.getParent().get()) {
                children.computeIfAbsent(each.getParent().get(), parent -> new LinkedHashSet<>())
                        .add(each);
            }
        }
        // A parameterized class keeps its children to itself.
        children.keySet().removeIf(parent -> parent.getChildren().isEmpty());
        children.forEach((parent, kept) -> {
            List.copyOf(parent.getChildren()).forEach(parent::removeChild);
            kept.forEach(parent::addChild);
        });
    }

    /** A parameterized class hides its children until it runs. Those that a filter has removed have lost their parent. */
    private Collection<? extends TestDescriptor> childrenOf(TestDescriptor parent) {
        return parent.getChildren().isEmpty()
                ? childrenAtDiscovery.getOrDefault(parent, Set.of()).stream()
                        .filter(child -> child.getParent().isPresent())
                        .toList()
                : parent.getChildren();
    }
}
