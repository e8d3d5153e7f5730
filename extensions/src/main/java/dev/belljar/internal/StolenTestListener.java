package dev.belljar.internal;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;

/**
 * Hides a test's scope from another test that its worker runs while the first waits in a fork-join task. A test that uses
 * Belljar opens a scope of its own; only the launcher sees one that does not.
 */
public final class StolenTestListener implements TestExecutionListener {

    private final Map<TestIdentifier, ThreadOwner.Lease> stolen = new ConcurrentHashMap<>();

    public StolenTestListener() {}

    @Override
    public void executionStarted(TestIdentifier identifier) {
        Scope waiting = ThreadOwner.lastBound();
        if (waiting != null
                && waiting.run().parallel()
                && !waiting.isContainer()
                && !waiting.context().getUniqueId().equals(identifier.getUniqueId())) {
            stolen.put(identifier, ThreadOwner.disown());
        }
    }

    @Override
    public void executionFinished(TestIdentifier identifier, TestExecutionResult result) {
        ThreadOwner.Lease lease = stolen.remove(identifier);
        if (lease != null) {
            lease.close();
        }
    }
}
