package dev.belljar.hunt.fork.child;

import dev.belljar.hunt.fork.sequence.SequenceEngine;
import dev.belljar.hunt.model.state.Probe;
import dev.belljar.hunt.model.state.StateChange;
import dev.belljar.hunt.model.state.Trace;
import dev.belljar.internal.fork.Throwables;
import dev.belljar.internal.platform.PrivateNames;
import dev.belljar.internal.text.Text;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;

/** Reports the course of one experiment. Batches go by their number in it, and tests by theirs in the batch. */
final class EventWriter implements TestExecutionListener {

    private static final int LONGEST_MESSAGE = 300;

    private final EventOutput out;
    private final List<List<UniqueId>> batches;
    private final Probe probe;
    private final boolean keepsFailures;
    private final @Nullable StateWatch state;
    private final Map<UniqueId, Integer> numbers = new LinkedHashMap<>();
    private final Set<UniqueId> classes = new HashSet<>();
    private final Set<UniqueId> discovered = new HashSet<>();
    private final Set<Integer> started = new HashSet<>();
    private int batch = -1;
    private int batchesLeft;
    private int testsBeforeBatch;
    private boolean afterSetUp;
    private long since;

    EventWriter(EventOutput out, ForkPlan.Run run, boolean keepsFailures, @Nullable StateWatch state) {
        this.keepsFailures = keepsFailures;
        this.out = out;
        this.batches = run.batches();
        this.probe = run.probe();
        this.state = state;
    }

    @Override
    public void testPlanExecutionStarted(TestPlan plan) {
        discovered.clear();
        plan.getRoots().stream()
                .flatMap(root -> plan.getDescendants(root).stream())
                .map(TestIdentifier::getUniqueIdObject)
                .forEach(id -> discovered.add(SequenceEngine.selectionOf(id, batches.get(SequenceEngine.batchOf(id)))));
        if (state != null) {
            begin(state);
        }
        batchesLeft = plan.getRoots().stream()
                .mapToInt(root -> plan.getChildren(root).size())
                .sum();
        announceWrapUpIfDue();
        out.send("discovered");
        since = System.nanoTime();
    }

    @Override
    public void testPlanExecutionFinished(TestPlan plan) {
        if (state != null) {
            state.blindSpots().forEach(out::add);
        }
        out.send("executed");
    }

    @Override
    public void executionStarted(TestIdentifier identifier) {
        if (!enterBatchOf(identifier)) {
            return;
        }
        UniqueId id = selectionOf(identifier);
        Integer number = numbers.get(id);
        if (afterSetUp && (number != null || classes.contains(id))) {
            endSetUp(id.getSegments().size() > 2 ? id.removeLastSegment() : id);
        }
        if (number == null) {
            if (classes.contains(id)) {
                afterSetUp = true;
                out.send("inside", numbersIn(id));
            }
            return;
        }
        started.add(number);
        out.send("start", number);
    }

    @Override
    public void executionFinished(TestIdentifier identifier, TestExecutionResult result) {
        Optional<String> failure = result.getStatus() == TestExecutionResult.Status.FAILED
                ? Optional.of(result.getThrowable().map(EventWriter::describe).orElse(""))
                : Optional.empty();
        if (SequenceEngine.batchOf(identifier.getUniqueIdObject()) < 0) {
            failure.ifPresent(message -> out.send("engine-failed", message));
            return;
        }
        UniqueId id = selectionOf(identifier);
        Integer number = numbers.get(id);
        failure.ifPresent(message -> reportFailure(id, identifier.getDisplayName(), message, result.getThrowable()));
        if (number != null) {
            scan(StateChange.Phase.TEST, id);
            long now = System.nanoTime();
            out.send(result.getStatus() == TestExecutionResult.Status.ABORTED ? "skip" : "end", number, now - since);
            since = now;
            undoIfDue(number + 1 < numbers.size() ? number + 1 : -1);
        } else if (classes.contains(id)) {
            // A class whose set-up has failed has run nothing else.
            scan(afterSetUp ? StateChange.Phase.CLASS_SET_UP : StateChange.Phase.CLASS_TEAR_DOWN, id);
            if (afterSetUp && result.getStatus() == TestExecutionResult.Status.ABORTED) {
                // What it has done until then needs a result to go by.
                testsIn(id).forEach(skipped -> out.send("skip", skipped, 0));
            }
            afterSetUp = false;
            leaveOutRestOf(id);
            out.send("inside", numbersIn(id.removeLastSegment()));
        } else if (identifier.isTest()) {
            out.send("alive");
        }
        if (isOutermost(identifier)) {
            endBatch();
        }
    }

    @Override
    public void executionSkipped(TestIdentifier identifier, String reason) {
        if (enterBatchOf(identifier)) {
            leaveOutRestOf(selectionOf(identifier));
            if (isOutermost(identifier)) {
                endBatch();
            }
        }
    }

    /** An invocation's failure is that of its method. Any other that belongs to no test is that of the nearest class. */
    private void reportFailure(UniqueId id, String name, String message, Optional<Throwable> thrown) {
        UniqueId owner = id;
        while (!numbers.containsKey(owner)
                && !classes.contains(owner)
                && owner.getSegments().size() > 1) {
            owner = owner.removeLastSegment();
        }
        Integer number = numbers.get(owner);
        if (number == null) {
            out.send("fail-class", numbersIn(owner), message);
        } else {
            out.send("fail", number, message);
        }
        if (keepsFailures && thrown.isPresent()) {
            Stream<String> head = Stream.of("thrown", numbersIn(owner), owner.equals(id) ? "" : name);
            out.send(Stream.concat(head, Throwables.encode(thrown.get()).stream())
                    .toArray());
        }
    }

    private String numbersIn(UniqueId type) {
        return testsIn(type).map(String::valueOf).collect(Collectors.joining(","));
    }

    private Stream<Integer> testsIn(UniqueId type) {
        return numbers.entrySet().stream()
                .filter(test -> test.getKey().hasPrefix(type))
                .map(Map.Entry::getValue);
    }

    private void begin(StateWatch watch) {
        watch.initialiseFirst();
        if (batches.size() > 1) {
            // JUnit 4 runs some code of all classes during discovery, which is not the doing of the first.
            watch.scan(StateChange.Phase.CLASS_SET_UP, "");
        }
        if (probe.markAfter() == 0 && probe.undoAfter() >= batches.get(0).size()) {
            watch.mark();
        }
    }

    /** The set-up of a class has ended when something inside it starts. */
    private void endSetUp(UniqueId type) {
        afterSetUp = false;
        scan(StateChange.Phase.CLASS_SET_UP, type);
        List<UniqueId> first = batches.get(0);
        if (state != null
                && batch == 0
                && started.isEmpty()
                && probe.markAfter() == 0
                && probe.undoAfter() < first.size()
                && first.get(probe.undoAfter()).hasPrefix(type)) {
            // The victim needs what the set-up of its own class has done.
            state.mark();
        }
    }

    /** Returns false for the engine, which is in no batch. */
    private boolean enterBatchOf(TestIdentifier identifier) {
        int next = SequenceEngine.batchOf(identifier.getUniqueIdObject());
        if (next >= 0 && next != batch) {
            batch = next;
            testsBeforeBatch += numbers.size();
            numbers.clear();
            classes.clear();
            started.clear();
            for (UniqueId test : batches.get(batch)) {
                numbers.put(test, numbers.size());
                for (UniqueId id = test.removeLastSegment(); id.getSegments().size() > 1; id = id.removeLastSegment()) {
                    classes.add(id);
                }
            }
            out.send("batch", batch);
        }
        return next >= 0;
    }

    /** A parameterized class has no children in the plan until it runs. */
    private void leaveOutRestOf(UniqueId node) {
        numbers.forEach((test, number) -> {
            if (!started.contains(number)
                    && test.hasPrefix(node)
                    && (discovered.contains(test)
                            || test.toString().contains(PrivateNames.CLASS_TEMPLATE_SEGMENT + ":"))) {
                out.send("left-out", number);
            }
        });
    }

    private void endBatch() {
        batchesLeft--;
        announceWrapUpIfDue();
        out.send("done");
        undoIfDue(numbers.size());
    }

    /** Until the execution ends, only code runs that belongs to no class. */
    private void announceWrapUpIfDue() {
        if (batchesLeft == 0) {
            out.send("wrap-up");
        }
    }

    private void undoIfDue(int testsOfBatch) {
        int done = testsBeforeBatch + testsOfBatch;
        if (state != null && testsOfBatch > 0 && done == probe.markAfter()) {
            state.mark();
        } else if (state != null && testsOfBatch > 0 && done == probe.undoAfter()) {
            state.undo();
        }
    }

    private static boolean isOutermost(TestIdentifier identifier) {
        return identifier
                .getParentIdObject()
                .filter(parent -> parent.getSegments().size() == 1)
                .isPresent();
    }

    private UniqueId selectionOf(TestIdentifier identifier) {
        return SequenceEngine.selectionOf(identifier.getUniqueIdObject(), batches.get(batch));
    }

    /** The time that a scan takes is not the test's. */
    private void scan(StateChange.Phase phase, UniqueId id) {
        if (state != null) {
            long start = System.nanoTime();
            try {
                out.add(phase, state.scan(phase, id.getLastSegment().getValue()));
            } catch (RuntimeException | LinkageError e) {
                // JUnit would swallow it, and with it the rest of the event.
                out.add(new Trace.BlindSpots(
                        Map.of(id.getSegments().get(1).getValue(), e.toString()),
                        Set.of(Trace.BlindSpots.EVERY_FIELD),
                        Set.of()));
            }
            since += System.nanoTime() - start;
        }
    }

    static String describe(Throwable thrown) {
        String whole = thrown.toString().strip();
        // Where a message has both kinds of line end, they are likely to be what it is about.
        boolean mixed = whole.contains("\r\n") && whole.replace("\r\n", "").contains("\n");
        String text = whole.replaceAll(mixed ? "[ \t]+" : "\\s+", " ");
        return Text.escape(text.length() > LONGEST_MESSAGE ? text.substring(0, LONGEST_MESSAGE) + "..." : text);
    }
}
