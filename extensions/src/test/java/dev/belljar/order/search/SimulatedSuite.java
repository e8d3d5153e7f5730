package dev.belljar.order.search;

import dev.belljar.internal.config.Settings;
import dev.belljar.order.model.Experiment;
import dev.belljar.order.model.Finding;
import dev.belljar.order.model.ForkRun;
import dev.belljar.order.model.Probe;
import dev.belljar.order.model.SelectedTest;
import dev.belljar.order.model.SequenceRunner;
import dev.belljar.order.model.StateChange;
import dev.belljar.order.model.TestOrders;
import dev.belljar.order.model.TestResult;
import dev.belljar.order.model.Trace;
import dev.belljar.order.settings.HuntSettings;
import java.lang.reflect.Type;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestSource;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.descriptor.AbstractTestDescriptor;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.descriptor.EngineDescriptor;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.opentest4j.TestAbortedException;

/** Tests as functions of a {@link SimulatedState}, run with no JVM. What a scan cannot see also survives reloading, as in a library. */
public final class SimulatedSuite implements SequenceRunner {

    /** Returns whether the test passes. It may also abort, or fail with a message of its own. */
    public interface Body extends Predicate<SimulatedState> {
        default Body then(Body next) {
            return state -> test(state) && next.test(state);
        }
    }

    public static final Body NOTHING = state -> true;
    private static final Duration TEST = Duration.ofMillis(5);

    final List<String> progress = new ArrayList<>();
    final List<ForkRun> runs = new ArrayList<>();
    final Set<String> failWhenReloaded = new HashSet<>();
    final Set<String> failWhenWatched = new HashSet<>();
    public int forksAllowed = 5_000;
    int forks;
    private String message;

    private final EngineDescriptor engine = new EngineDescriptor(UniqueId.forEngine("simulated"), "simulated");
    private final Map<String, Body> bodies = new HashMap<>();
    private final Map<String, Body> setUps = new HashMap<>();

    @TestMethodOrder(MethodOrderer.MethodName.class)
    private static final class Ordered {}

    public static Body sets(String name, int value) {
        return state -> state.set(name, value);
    }

    public static Body needs(String name, int value) {
        return state -> state.get(name) == value;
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

    SimulatedSuite withSetUp(String className, Body setUp) {
        setUps.put(className, setUp);
        return this;
    }

    public TestOrders orders() {
        return new TestOrders(List.of(engine), TestDescriptor::getChildren);
    }

    public OrderSearch search(Map<String, String> settings) {
        OrderSearch search = new OrderSearch(
                this,
                orders(),
                HuntSettings.from(new Settings(key -> Optional.ofNullable(settings.get(key)))),
                progress::add);
        try {
            search.run();
        } catch (OutOfTime e) {
            progress.add("out of time");
        }
        return search;
    }

    public OrderSearch search(long seed) {
        return search(Map.of("belljar.hunt.seed", Long.toString(seed)));
    }

    List<String> findings() {
        return search(0).findings().stream().map(SimulatedSuite::describe).toList();
    }

    static String describe(Finding finding) {
        return finding.kind() + " " + new TreeSet<>(finding.culprits()) + (finding.together() ? " together " : " ")
                + new TreeSet<>(finding.victims()) + " "
                + new TreeSet<>(finding.evidence().state());
    }

    /** Runs an order outside any search. */
    List<TestResult> replay(List<SelectedTest> order) {
        return run(Experiment.plain(order), false, new HashMap<>()).results();
    }

    @Override
    public List<ForkRun> runInNewJvms(List<Experiment> experiments) {
        return experiments.stream()
                .flatMap(each -> runFork(List.of(each), false).stream())
                .toList();
    }

    @Override
    public List<ForkRun> runReloaded(List<Experiment> experiments) {
        return experiments.isEmpty() ? List.of() : runFork(experiments, true);
    }

    private List<ForkRun> runFork(List<Experiment> experiments, boolean reloaded) {
        if (forks >= forksAllowed) {
            throw new OutOfTime();
        }
        forks++;
        Map<String, Integer> values = new HashMap<>();
        List<ForkRun> own =
                experiments.stream().map(each -> run(each, reloaded, values)).toList();
        runs.addAll(own);
        return own;
    }

    private ForkRun run(Experiment experiment, boolean reloaded, Map<String, Integer> values) {
        values.keySet().removeIf(name -> SimulatedState.isVisible(name) || name.equals("EXIT"));
        SimulatedState state = new SimulatedState(values);
        Probe probe = experiment.probe();
        List<TestResult> results = new ArrayList<>();
        for (List<SelectedTest> batch : SelectedTest.splitIntoBatches(experiment.order())) {
            boolean isSetUp =
                    setUps.getOrDefault(batch.get(0).className(), NOTHING).test(state);
            Trace ofSetUp = state.scan(StateChange.Phase.CLASS_SET_UP);
            if (results.isEmpty() && probe.undoAfter() < batch.size()) {
                state.mark();
            }
            for (SelectedTest test : batch) {
                message = "failed";
                boolean minds = (reloaded && failWhenReloaded.contains(test.name()))
                        || (probe.scans() && failWhenWatched.contains(test.name()));
                TestResult.Verdict verdict = isSetUp && !minds ? verdictOf(test, state) : TestResult.Verdict.FAILED;
                boolean exits = values.containsKey("EXIT");
                Trace trace = join(ofSetUp, test.equals(batch.get(0)), state.scan(StateChange.Phase.TEST));
                results.add(new TestResult(
                        test,
                        exits ? TestResult.Verdict.STOPPED : verdict,
                        verdict == TestResult.Verdict.PASSED ? "" : isSetUp ? message : "set-up failed",
                        false,
                        TEST,
                        probe.scans() ? trace : Trace.NONE));
                if (exits) {
                    return toRun(experiment, reloaded, results);
                }
                if (results.size() == probe.undoAfter()) {
                    state.undo(probe.undone());
                }
            }
        }
        return toRun(experiment, reloaded, results);
    }

    private TestResult.Verdict verdictOf(SelectedTest test, SimulatedState state) {
        try {
            return bodies.get(test.name()).test(state) ? TestResult.Verdict.PASSED : TestResult.Verdict.FAILED;
        } catch (AssertionError e) {
            message = e.getMessage();
            return TestResult.Verdict.FAILED;
        } catch (TestAbortedException e) {
            return TestResult.Verdict.SKIPPED;
        }
    }

    private static Trace join(Trace setUp, boolean isFirst, Trace test) {
        List<StateChange> changes = Stream.concat(
                        isFirst ? setUp.changes().stream() : Stream.empty(), test.changes().stream())
                .toList();
        return new Trace(
                test.reads(), setUp.classReads(), test.writes(), changes, Map.of(), Optional.empty(), Optional.empty());
    }

    private static ForkRun toRun(Experiment experiment, boolean reloaded, List<TestResult> results) {
        List<SelectedTest> order = experiment.order();
        Duration time = TEST.multipliedBy(results.size()).plusMillis(reloaded ? 20 : 800);
        return new ForkRun(
                experiment,
                reloaded,
                results,
                order.subList(results.size(), order.size()),
                time,
                Trace.BlindSpots.NONE);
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
