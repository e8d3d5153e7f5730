package dev.belljar.hunt;

import java.lang.reflect.Type;
import java.util.HashSet;
import java.util.Set;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestSource;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.descriptor.AbstractTestDescriptor;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.engine.support.hierarchical.EngineExecutionContext;
import org.junit.platform.engine.support.hierarchical.ExclusiveResource;
import org.junit.platform.engine.support.hierarchical.Node;

/** A class or a method of a {@link SimulatedSuite}. */
final class SimulatedNode extends AbstractTestDescriptor implements Node<EngineExecutionContext> {

    final Set<ExclusiveResource> locks = new HashSet<>();

    private SimulatedNode(UniqueId id, String name, TestSource source) {
        super(id, name, source);
    }

    static TestDescriptor addTo(TestDescriptor parent, String name, TestSource source) {
        TestDescriptor child = new SimulatedNode(parent.getUniqueId().append("node", name), name, source);
        parent.addChild(child);
        return child;
    }

    @Override
    public Set<ExclusiveResource> getExclusiveResources() {
        return locks;
    }

    @Override
    public Type getType() {
        return getSource().orElse(null) instanceof MethodSource ? Type.TEST : Type.CONTAINER;
    }
}
