package dev.belljar.jvm.internal.child;

import dev.belljar.internal.fork.DescriptorOrder;
import dev.belljar.jvm.internal.NodeIds;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.platform.engine.FilterResult;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.launcher.PostDiscoveryFilter;

/** Gives each container the children that it has in the parent, in the same order. One of which the parent knows none stays as it is. */
final class ParentsOrder implements PostDiscoveryFilter {

    private static final int UNKNOWN = Integer.MAX_VALUE;

    private final Map<String, Integer> ranks = new HashMap<>();

    ParentsOrder(List<String> ids) {
        ids.forEach(id -> ranks.put(id, ranks.size()));
    }

    @Override
    public FilterResult apply(TestDescriptor container) {
        List<TestDescriptor> children = List.copyOf(container.getChildren());
        if (!ranks.isEmpty() && children.stream().anyMatch(child -> rankOf(child) != UNKNOWN)) {
            children.stream().filter(child -> rankOf(child) == UNKNOWN).forEach(container::removeChild);
            DescriptorOrder.sortChildren(container, this::rankOf);
        }
        return FilterResult.included(null);
    }

    private int rankOf(TestDescriptor node) {
        return ranks.getOrDefault(NodeIds.of(node.getUniqueId().toString()), UNKNOWN);
    }
}
