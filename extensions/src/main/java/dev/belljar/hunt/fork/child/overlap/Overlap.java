package dev.belljar.hunt.fork.child.overlap;

import dev.belljar.hunt.fork.child.uses.StateUses;
import dev.belljar.hunt.fork.sequence.SequenceEngine;
import dev.belljar.hunt.model.state.Meanwhile;
import dev.belljar.hunt.model.state.PlannedHold;
import dev.belljar.hunt.model.tests.DeclaredOrder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.platform.commons.support.ReflectionSupport;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;

/**
 * Follows an execution in which Jupiter runs all tests in parallel, and keeps each at its {@linkplain Gates gate}. So the locks, the modes and Belljar's own
 * isolation are the real ones. The next listener hears of the tests afterwards, as if they had run one by one.
 */
public final class Overlap implements TestExecutionListener {

    private static final String PARALLEL = "junit.jupiter.execution.parallel.";

    private final TestExecutionListener next;
    private final Consumer<Meanwhile.Held> onHeld;
    private final Runnable onProgress;
    private final List<List<UniqueId>> batches;
    private final PlannedHold hold;
    private final StateUses uses;
    private final UniqueId heldTest;
    private final UniqueId heldSide;
    private final Set<UniqueId> otherSides;
    private final Gates gates;
    private final Map<TestIdentifier, Optional<TestExecutionResult>> results = new ConcurrentHashMap<>();
    private volatile Optional<Meanwhile.Held> held = Optional.empty();

    /**
     * Prepares for one execution.
     *
     * @param onHeld is called just before the next listener hears of the held test's end
     * @param onProgress is called whenever a node really ends
     */
    public Overlap(
            List<List<UniqueId>> batches,
            PlannedHold hold,
            StateUses uses,
            TestExecutionListener next,
            Consumer<Meanwhile.Held> onHeld,
            Runnable onProgress) {
        this.onHeld = onHeld;
        this.next = next;
        this.onProgress = onProgress;
        this.batches = batches;
        this.hold = hold;
        this.uses = uses;
        List<UniqueId> tests = batches.stream().flatMap(List::stream).toList();
        int position = Math.min(hold.position(), tests.size()) - 1;
        this.heldTest = tests.get(position);
        UniqueId block =
                pathTo(heldTest).filter(Overlap::declaresOrder).findFirst().orElse(heldTest);
        List<UniqueId> others =
                tests.stream().filter(test -> !test.hasPrefix(block)).toList();
        this.heldSide = outermostWithout(block, others);
        this.otherSides = others.stream()
                .map(test -> outermostWithout(test, List.of(block)))
                .collect(Collectors.toSet());
        this.gates = new Gates(
                heldSide,
                otherSides,
                hold.isControl(),
                hold.isControl() && !tests.get(0).hasPrefix(block));
    }

    /** Returns the settings with which Jupiter starts all nodes at once. */
    public static Map<String, String> withParallelExecution(Map<String, String> settings) {
        Map<String, String> parallel = new HashMap<>(settings);
        parallel.keySet().removeIf(key -> key.startsWith(PARALLEL));
        Map.of(
                        "enabled",
                        "true",
                        "mode.default",
                        "concurrent",
                        "config.executor-service",
                        "fork_join_pool",
                        "config.strategy",
                        "fixed",
                        "config.fixed.parallelism",
                        "4")
                .forEach((key, value) -> parallel.put(PARALLEL + key, value));
        return parallel;
    }

    @Override
    public void testPlanExecutionStarted(TestPlan plan) {
        next.testPlanExecutionStarted(plan);
    }

    @Override
    public void executionStarted(TestIdentifier identifier) {
        nodeOf(identifier)
                .ifPresent(node -> pathTo(node)
                        .filter(side -> side.equals(heldSide) || otherSides.contains(side))
                        .findFirst()
                        .ifPresent(side -> {
                            gates.enter(node, side, identifier.isTest());
                            if (node.equals(heldSide)) {
                                uses.plan(hold, gates::hold);
                            }
                        }));
    }

    @Override
    public void executionFinished(TestIdentifier identifier, TestExecutionResult result) {
        end(identifier, Optional.of(result));
    }

    @Override
    public void executionSkipped(TestIdentifier identifier, String reason) {
        end(identifier, Optional.empty());
    }

    @Override
    public void testPlanExecutionFinished(TestPlan plan) {
        plan.getRoots().forEach(root -> retell(root, plan));
        next.testPlanExecutionFinished(plan);
    }

    private void end(TestIdentifier identifier, Optional<TestExecutionResult> result) {
        results.put(identifier, result);
        nodeOf(identifier).ifPresent(node -> {
            if (node.equals(heldSide)) {
                held = uses.endPlan();
            }
            gates.leave(node);
        });
        onProgress.run();
    }

    private void retell(TestIdentifier identifier, TestPlan plan) {
        Optional<TestExecutionResult> result = results.get(identifier);
        if (result == null) {
            return;
        }
        if (result.isEmpty()) {
            next.executionSkipped(identifier, "");
            return;
        }
        next.executionStarted(identifier);
        plan.getChildren(identifier).forEach(child -> retell(child, plan));
        if (nodeOf(identifier).equals(Optional.of(heldTest))) {
            held.ifPresent(onHeld);
        }
        next.executionFinished(identifier, result.get());
    }

    private Optional<UniqueId> nodeOf(TestIdentifier identifier) {
        int batch = SequenceEngine.batchOf(identifier.getUniqueIdObject());
        return batch < 0
                ? Optional.empty()
                : Optional.of(SequenceEngine.selectionOf(identifier.getUniqueIdObject(), batches.get(batch)));
    }

    private static UniqueId outermostWithout(UniqueId node, List<UniqueId> tests) {
        return pathTo(node)
                .filter(outer -> tests.stream().noneMatch(test -> test.hasPrefix(outer)))
                .findFirst()
                .orElse(node);
    }

    /** Begins below the engine. */
    private static Stream<UniqueId> pathTo(UniqueId node) {
        return node.getSegments().size() < 2
                ? Stream.empty()
                : Stream.concat(pathTo(node.removeLastSegment()), Stream.of(node));
    }

    private static boolean declaresOrder(UniqueId node) {
        String className = node.getSegments().stream()
                .skip(1)
                .map(UniqueId.Segment::getValue)
                .collect(Collectors.joining("$"));
        return ReflectionSupport.tryToLoadClass(className)
                .toOptional()
                .filter(DeclaredOrder::isDeclaredBy)
                .isPresent();
    }
}
