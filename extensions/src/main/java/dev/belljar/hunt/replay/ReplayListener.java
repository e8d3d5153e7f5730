package dev.belljar.hunt.replay;

import dev.belljar.hunt.fork.sequence.JUnit4Order;
import dev.belljar.hunt.fork.sequence.SequenceEngine;
import dev.belljar.hunt.report.DynamicNodes;
import dev.belljar.hunt.report.ReportedTest;
import dev.belljar.internal.text.Names;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.reporting.ReportEntry;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;

/** Reports the last class of a replay to the build under its own names, so that the victim fails as itself. */
final class ReplayListener implements TestExecutionListener {

    private final int batch;
    private final String className;
    private final DynamicNodes nodes;
    private final Map<UniqueId, TestDescriptor> copies = new HashMap<>();

    ReplayListener(int batch, String className, DynamicNodes nodes) {
        this.batch = batch;
        this.className = className;
        this.nodes = nodes;
    }

    @Override
    public void executionStarted(TestIdentifier identifier) {
        copy(identifier).ifPresent(nodes.listener()::executionStarted);
    }

    @Override
    public void executionSkipped(TestIdentifier identifier, String reason) {
        copy(identifier).ifPresent(copy -> nodes.listener().executionSkipped(copy, reason));
    }

    @Override
    public void reportingEntryPublished(TestIdentifier identifier, ReportEntry entry) {
        copyOf(identifier).ifPresent(copy -> nodes.listener().reportingEntryPublished(copy, entry));
    }

    @Override
    public void executionFinished(TestIdentifier identifier, TestExecutionResult result) {
        copyOf(identifier).ifPresent(copy -> nodes.listener().executionFinished(copy, result));
        if (identifier.getParentIdObject().isEmpty() && result.getStatus() == TestExecutionResult.Status.FAILED) {
            nodes.report(new ReportedTest(
                    "the replay's test engine failed", result.getThrowable().orElse(null)));
        }
    }

    private Optional<TestDescriptor> copyOf(TestIdentifier identifier) {
        return Optional.ofNullable(copies.get(identifier.getUniqueIdObject()));
    }

    private Optional<TestDescriptor> copy(TestIdentifier identifier) {
        if (SequenceEngine.batchOf(identifier.getUniqueIdObject()) != batch) {
            return Optional.empty();
        }
        TestDescriptor parent = identifier.getParentIdObject().map(copies::get).orElse(nodes.root());
        TestDescriptor copy =
                JUnit4Order.isStandIn(identifier.getUniqueIdObject().getLastSegment())
                        ? nodes.add(
                                parent,
                                Names.withoutPackage(className),
                                className,
                                ClassSource.from(className),
                                identifier.getType())
                        : nodes.add(
                                parent,
                                identifier.getDisplayName(),
                                identifier.getLegacyReportingName(),
                                identifier.getSource().orElse(null),
                                identifier.getType());
        copies.put(identifier.getUniqueIdObject(), copy);
        return Optional.of(copy);
    }
}
