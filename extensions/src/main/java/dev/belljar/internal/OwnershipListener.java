package dev.belljar.internal;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;

/**
 * Corrects {@link ThreadOwner} in the two places of a parallel run where Jupiter calls no extension, and only the launcher
 * sees what happens.
 */
public final class OwnershipListener implements TestExecutionListener {

    private static final Map<String, Scope> RUNNING_CLASSES = new ConcurrentHashMap<>();

    private final Map<TestIdentifier, ThreadOwner.Lease> leases = new ConcurrentHashMap<>();

    public OwnershipListener() {}

    static void track(Scope classScope) {
        String id = classScope.context().getUniqueId();
        RUNNING_CLASSES.put(id, classScope);
        classScope.onClose(() -> RUNNING_CLASSES.remove(id));
    }

    @Override
    public void executionStarted(TestIdentifier identifier) {
        Scope template = identifier.isContainer() ? classTemplateOf(identifier) : null;
        if (template != null) {
            leases.put(identifier, ThreadOwner.runTask(template));
        } else if (isStolen(identifier)) {
            leases.put(identifier, ThreadOwner.disown());
        }
    }

    @Override
    public void executionFinished(TestIdentifier identifier, TestExecutionResult result) {
        ThreadOwner.Lease lease = leases.isEmpty() ? null : leases.remove(identifier);
        if (lease != null) {
            lease.close();
        }
    }

    /** The callback for an invocation of a parameterized class is an interface that JUnit 5.12 lacks. */
    private static @Nullable Scope classTemplateOf(TestIdentifier identifier) {
        return identifier.getUniqueIdObject().getLastSegment().getType().equals("class-template-invocation")
                ? identifier.getParentId().map(RUNNING_CLASSES::get).orElse(null)
                : null;
    }

    /** A worker that waits in a fork-join task may run another test meanwhile, which need not use Belljar. */
    private static boolean isStolen(TestIdentifier identifier) {
        Scope waiting = ThreadOwner.lastBound();
        return waiting != null
                && waiting.run().parallel()
                && !waiting.isContainer()
                && !waiting.context().getUniqueId().equals(identifier.getUniqueId());
    }
}
