package dev.belljar.hunt.fork.child;

import dev.belljar.hunt.fork.child.threads.TimingWatch;
import dev.belljar.hunt.fork.sequence.SequenceEngine;
import dev.belljar.hunt.model.state.ThreadTrace;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;

/** Tells a {@link TimingWatch} which test is next, and adds what it has seen to the events of the writer, which it stands in front of. */
final class ThreadEvents implements TestExecutionListener {

    private final EventWriter writer;
    private final EventOutput out;
    private final List<List<UniqueId>> batches;
    private final TimingWatch watch;

    /** The tests of the running batch that have not ended. */
    private final Set<UniqueId> left = new LinkedHashSet<>();

    private int batch = -1;
    private Optional<UniqueId> prepared = Optional.empty();

    ThreadEvents(EventWriter writer, EventOutput out, List<List<UniqueId>> batches, TimingWatch watch) {
        this.writer = writer;
        this.out = out;
        this.batches = batches;
        this.watch = watch;
    }

    @Override
    public void testPlanExecutionStarted(TestPlan plan) {
        writer.testPlanExecutionStarted(plan);
    }

    @Override
    public void testPlanExecutionFinished(TestPlan plan) {
        out.add(watch.blindSpots());
        writer.testPlanExecutionFinished(plan);
    }

    @Override
    public void executionStarted(TestIdentifier identifier) {
        writer.executionStarted(identifier);
        Optional<UniqueId> node = selectionOf(identifier);
        if (node.isPresent() && batches.get(batch).contains(node.get())) {
            // A runner may keep an order of its own, and a parameterized class comes round again.
            prepare(node);
            watch.testStarts();
        } else if (prepared.isEmpty()) {
            prepare(left.stream().findFirst());
        } else if (identifier.isTest()) {
            watch.invocationStarts();
        }
    }

    @Override
    public void executionFinished(TestIdentifier identifier, TestExecutionResult result) {
        leave(identifier, true);
        writer.executionFinished(identifier, result);
    }

    @Override
    public void executionSkipped(TestIdentifier identifier, String reason) {
        leave(identifier, false);
        writer.executionSkipped(identifier, reason);
    }

    private void leave(TestIdentifier identifier, boolean hasRun) {
        selectionOf(identifier).ifPresent(node -> {
            left.removeIf(test -> test.hasPrefix(node));
            if (prepared.filter(test -> test.hasPrefix(node)).isPresent()) {
                prepared = Optional.empty();
                ThreadTrace seen = watch.end();
                if (hasRun) {
                    out.add(seen);
                }
                prepare(left.stream().findFirst());
            }
        });
    }

    private void prepare(Optional<UniqueId> test) {
        if (test.isPresent() && !test.equals(prepared)) {
            watch.end();
            watch.prepare(test.get());
            prepared = test;
        }
    }

    /** Returns nothing for the engine, which is in no batch. */
    private Optional<UniqueId> selectionOf(TestIdentifier identifier) {
        int number = SequenceEngine.batchOf(identifier.getUniqueIdObject());
        if (number < 0) {
            return Optional.empty();
        }
        if (number != batch) {
            batch = number;
            left.clear();
            left.addAll(batches.get(batch));
        }
        return Optional.of(SequenceEngine.selectionOf(identifier.getUniqueIdObject(), batches.get(batch)));
    }
}
