package dev.belljar.order.child;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.belljar.internal.platform.PrivateNames;
import dev.belljar.internal.text.Text;
import dev.belljar.order.model.StateChange;
import dev.belljar.order.state.StaticState;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;

/**
 * Writes what happens in a fork, a line at a time, so that the hunt knows how far it got if the fork dies. Batches go by
 * their number in the plan, and tests by theirs in the batch.
 */
final class EventWriter implements TestExecutionListener {

    private static final int LONGEST_MESSAGE = 300;

    private final OutputStream out;
    private final List<List<UniqueId>> batches;
    private final @Nullable StaticState state;
    private final Map<UniqueId, Integer> numbers = new LinkedHashMap<>();
    private final Set<UniqueId> discovered = new HashSet<>();
    private final Set<Integer> started = new HashSet<>();
    private int batch = -1;
    private boolean afterSetUp;

    EventWriter(OutputStream out, List<List<UniqueId>> batches, @Nullable StaticState state) {
        this.out = out;
        this.batches = batches;
        this.state = state;
    }

    @Override
    public void testPlanExecutionStarted(TestPlan plan) {
        discovered.clear();
        plan.getRoots().stream()
                .flatMap(root -> plan.getDescendants(root).stream())
                .map(TestIdentifier::getUniqueIdObject)
                .forEach(id -> discovered.add(
                        SequenceEngine.selectionOf(id, ForkPlan.engineOf(batches.get(SequenceEngine.batchOf(id))))));
        write("discovered");
    }

    @Override
    public void executionStarted(TestIdentifier identifier) {
        if (!enterBatchOf(identifier)) {
            return;
        }
        Integer number = numbers.get(selectionOf(identifier));
        if (number == null) {
            afterSetUp = true;
            return;
        }
        started.add(number);
        write("start", number);
        if (afterSetUp) {
            scan(StateChange.Phase.CLASS_SET_UP);
        }
    }

    @Override
    public void executionFinished(TestIdentifier identifier, TestExecutionResult result) {
        if (SequenceEngine.batchOf(identifier.getUniqueIdObject()) < 0) {
            if (result.getStatus() == TestExecutionResult.Status.FAILED) {
                write(
                        "engine-failed",
                        result.getThrowable().map(EventWriter::describe).orElse(""));
            }
            return;
        }
        UniqueId id = selectionOf(identifier);
        if (result.getStatus() == TestExecutionResult.Status.FAILED) {
            String message = result.getThrowable().map(EventWriter::describe).orElse("");
            // A class's failure is that of all its tests, and an invocation's that of its method.
            numbers.forEach((test, number) -> {
                if (test.hasPrefix(id) || id.hasPrefix(test)) {
                    write("fail", number, message);
                }
            });
        }
        Integer number = numbers.get(id);
        if (number != null) {
            scan(StateChange.Phase.TEST);
            write(result.getStatus() == TestExecutionResult.Status.ABORTED ? "skip" : "end", number);
            afterSetUp = false;
        } else if (identifier.isTest()) {
            write("alive");
        }
        if (isOutermost(identifier)) {
            scan(StateChange.Phase.CLASS_TEAR_DOWN);
            endBatch();
        }
    }

    @Override
    public void executionSkipped(TestIdentifier identifier, String reason) {
        if (enterBatchOf(identifier) && isOutermost(identifier)) {
            endBatch();
        }
    }

    void end() {
        write("complete");
    }

    /** Returns false for the engine, which is in no batch. */
    private boolean enterBatchOf(TestIdentifier identifier) {
        int next = SequenceEngine.batchOf(identifier.getUniqueIdObject());
        if (next >= 0 && next != batch) {
            batch = next;
            numbers.clear();
            started.clear();
            batches.get(batch).forEach(id -> numbers.put(id, numbers.size()));
            write("batch", batch);
        }
        return next >= 0;
    }

    /** A parameterized class has no children in the plan until it runs. */
    private void endBatch() {
        numbers.forEach((test, number) -> {
            if (!started.contains(number)
                    && (discovered.contains(test)
                            || test.toString().contains(PrivateNames.CLASS_TEMPLATE_SEGMENT + ":"))) {
                write("left-out", number);
            }
        });
        write("done");
    }

    private static boolean isOutermost(TestIdentifier identifier) {
        return identifier
                .getParentIdObject()
                .filter(parent -> parent.getSegments().size() == 1)
                .isPresent();
    }

    private UniqueId selectionOf(TestIdentifier identifier) {
        return SequenceEngine.selectionOf(identifier.getUniqueIdObject(), ForkPlan.engineOf(batches.get(batch)));
    }

    private void scan(StateChange.Phase phase) {
        if (state != null) {
            state.scan(phase)
                    .forEach(change -> write(
                            "state",
                            Text.escape(change.field()),
                            change.value().hash(),
                            change.value().size(),
                            change.first(),
                            phase));
        }
    }

    private static String describe(Throwable thrown) {
        String text = thrown.toString().strip().replaceAll("\\s+", " ");
        return Text.escape(text.length() > LONGEST_MESSAGE ? text.substring(0, LONGEST_MESSAGE) + "..." : text);
    }

    private synchronized void write(Object... fields) {
        StringJoiner line = new StringJoiner("\t", "", "\n");
        for (Object field : fields) {
            line.add(field.toString());
        }
        try {
            out.write(line.toString().getBytes(UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
