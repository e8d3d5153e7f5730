package dev.belljar.internal.scope;

import dev.belljar.internal.platform.PrivateNames;
import dev.belljar.internal.running.BuildRun;
import dev.belljar.internal.running.RunningTest;
import dev.belljar.internal.running.RunningTests;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;

/**
 * Keeps scopes and their threads right where Jupiter calls no extension, and only the launcher sees what happens.
 */
public final class OwnershipListener implements TestExecutionListener {

    private static final Set<String> WITHOUT_CALLBACK =
            Set.of(PrivateNames.CLASS_INVOCATION_SEGMENT, PrivateNames.DYNAMIC_CONTAINER_SEGMENT);

    private final Map<TestIdentifier, ThreadOwner.Lease> leases = new ConcurrentHashMap<>();
    private final RunningTests running;

    public OwnershipListener(BuildRun build) {
        running = RunningTests.of(build);
    }

    @Override
    public void executionStarted(TestIdentifier identifier) {
        Scope owner = identifier.isContainer() ? ownerOf(identifier) : null;
        if (owner != null) {
            leases.put(identifier, ThreadOwner.runTask(owner));
        } else if (isStolen(identifier)) {
            leases.put(identifier, ThreadOwner.disown());
        }
    }

    @Override
    public void executionFinished(TestIdentifier identifier, TestExecutionResult result) {
        if (result.getStatus() == TestExecutionResult.Status.FAILED) {
            // No extension hears that an argument source has failed.
            identifier.getParentId().map(this::scopeOf).ifPresent(Scope::recordInnerFailure);
        }
        ThreadOwner.Lease lease = leases.isEmpty() ? null : leases.remove(identifier);
        if (lease != null) {
            lease.close();
        }
    }

    /** Jupiter has no callback for a dynamic container, and that for a parameterized class's invocation is not in 5.12. */
    private @Nullable Scope ownerOf(TestIdentifier identifier) {
        UniqueId own = identifier.getUniqueIdObject();
        UniqueId outer = own;
        while (WITHOUT_CALLBACK.contains(outer.getLastSegment().getType())) {
            outer = outer.removeLastSegment();
        }
        return outer.equals(own) ? null : scopeOf(outer.toString());
    }

    private @Nullable Scope scopeOf(String uniqueId) {
        RunningTest test = running.find(uniqueId);
        return test == null ? null : Scope.heldBy(test);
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
