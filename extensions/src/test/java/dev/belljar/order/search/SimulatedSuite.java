package dev.belljar.order.search;

import dev.belljar.order.model.Fingerprint;
import dev.belljar.order.model.ForkMode;
import dev.belljar.order.model.ForkRun;
import dev.belljar.order.model.HuntSettings;
import dev.belljar.order.model.SelectedTest;
import dev.belljar.order.model.StateChange;
import dev.belljar.order.model.TestOrders;
import dev.belljar.order.model.TestResult;
import java.lang.reflect.Type;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestSource;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.descriptor.AbstractTestDescriptor;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.descriptor.EngineDescriptor;
import org.junit.platform.engine.support.descriptor.MethodSource;

/** Tests as functions of a map of "static fields", run with no JVM. A scan sees the fields whose names are in lower case. */
public final class SimulatedSuite implements SequenceRunner {

    /** Returns whether the test passes. */
    public interface Body extends Predicate<Map<String, Integer>> {}

    public static final Body NOTHING = state -> true;

    final List<String> progress = new ArrayList<>();
    final List<List<SelectedTest>> sequences = new ArrayList<>();
    public int forksAllowed = 2_000;
    boolean reloadingFails;

    private final EngineDescriptor engine = new EngineDescriptor(UniqueId.forEngine("simulated"), "simulated");
    private final Map<String, Body> bodies = new HashMap<>();

    @TestMethodOrder(MethodOrderer.MethodName.class)
    private static final class Ordered {}

    public static Body sets(String field, int value) {
        return state -> {
            state.put(field, value);
            return true;
        };
    }

    public static Body needs(String field, int value) {
        return state -> state.getOrDefault(field, 0) == value;
    }

    /** The methods are named by their position. A class whose name starts with "Ordered" declares its order. */
    public SimulatedSuite add(String className, Body... tests) {
        TestDescriptor type =
                child(engine, className, className.startsWith("Ordered") ? ClassSource.from(Ordered.class) : null);
        for (int i = 0; i < tests.length; i++) {
            child(type, "t" + i, MethodSource.from(className, "t" + i));
            bodies.put(className + "#t" + i, tests[i]);
        }
        return this;
    }

    public TestOrders orders() {
        return new TestOrders(List.of(engine), TestDescriptor::getChildren);
    }

    public Search search(long seed) {
        Search search =
                new Search(this, orders(), new HuntSettings(Duration.ZERO, Duration.ZERO, seed, 1), progress::add);
        try {
            search.run(() -> {});
        } catch (OutOfTime e) {
            progress.add("out of time");
        }
        return search;
    }

    List<String> findings() {
        return search(0).findings().stream()
                .map(each -> each.kind() + " " + new TreeSet<>(each.culprits()) + " "
                        + each.victims().stream()
                                .map(SelectedTest::name)
                                .sorted()
                                .toList() + " " + each.state())
                .toList();
    }

    @Override
    public List<ForkRun> runAll(List<SelectedTest> sequence, ForkMode mode) {
        List<ForkRun> runs = new ArrayList<>();
        for (int done = 0;
                done < sequence.size();
                done += runs.get(runs.size() - 1).results().size()) {
            runs.add(runInOneFork(sequence.subList(done, sequence.size()), mode));
        }
        return runs;
    }

    @Override
    public ForkRun runInOneFork(List<SelectedTest> sequence, ForkMode mode) {
        if (sequences.size() >= forksAllowed) {
            throw new OutOfTime();
        }
        sequences.add(sequence);
        Map<String, Integer> state = new HashMap<>();
        List<TestResult> results = new ArrayList<>();
        for (List<SelectedTest> batch : mode == ForkMode.RELOADING_EACH
                ? orders().splitIntoBlocks(sequence)
                : SelectedTest.splitIntoBatches(sequence)) {
            if (mode.reloads()) {
                state.clear();
            }
            for (SelectedTest test : batch) {
                Map<String, Integer> before = Map.copyOf(state);
                boolean passed = bodies.get(test.name()).test(state) && !(mode.reloads() && reloadingFails);
                if (state.containsKey("EXIT")) {
                    results.add(new TestResult(test, TestResult.Verdict.STOPPED, "exited", List.of()));
                    return new ForkRun(mode, results);
                }
                List<StateChange> changes = state.entrySet().stream()
                        .filter(field -> mode == ForkMode.SCANNING
                                && Character.isLowerCase(field.getKey().charAt(0))
                                && !field.getValue().equals(before.getOrDefault(field.getKey(), 0)))
                        .map(field -> new StateChange(
                                field.getKey(),
                                new Fingerprint(field.getValue(), field.getValue()),
                                false,
                                StateChange.Phase.TEST))
                        .toList();
                results.add(new TestResult(
                        test,
                        passed ? TestResult.Verdict.PASSED : TestResult.Verdict.FAILED,
                        passed ? "" : "failed",
                        changes));
            }
        }
        return new ForkRun(mode, results);
    }

    private static TestDescriptor child(TestDescriptor parent, String name, TestSource source) {
        TestDescriptor child = new AbstractTestDescriptor(parent.getUniqueId().append("node", name), name, source) {
            @Override
            public Type getType() {
                return source instanceof MethodSource ? Type.TEST : Type.CONTAINER;
            }
        };
        parent.addChild(child);
        return child;
    }
}
