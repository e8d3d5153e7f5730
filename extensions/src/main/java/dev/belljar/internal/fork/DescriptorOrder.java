package dev.belljar.internal.fork;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToIntFunction;
import org.junit.platform.engine.TestDescriptor;

/** Makes an engine in a fork keep the order that the fork was given. */
public final class DescriptorOrder {

    private DescriptorOrder() {}

    /** An engine runs children in the order in which they were added, which a random orderer has changed. */
    public static void sortChildren(TestDescriptor parent, ToIntFunction<TestDescriptor> rank) {
        List<TestDescriptor> children = List.copyOf(parent.getChildren());
        List<TestDescriptor> sorted =
                children.stream().sorted(Comparator.comparingInt(rank)).toList();
        if (!sorted.equals(children)) {
            children.forEach(parent::removeChild);
            sorted.forEach(parent::addChild);
        }
    }
}
