package dev.belljar.hunt;

import dev.belljar.hunt.cause.machine.Factor;
import dev.belljar.hunt.cause.machine.MachineCause;
import dev.belljar.hunt.cause.machine.ThisMachine;
import dev.belljar.hunt.cause.machine.Trait;
import dev.belljar.hunt.cause.order.OrderCause;
import dev.belljar.hunt.cause.toy.ToyCause;
import dev.belljar.hunt.lab.Agenda;
import dev.belljar.hunt.lab.Cause;
import dev.belljar.hunt.lab.Lab;
import dev.belljar.hunt.model.Experiment;
import dev.belljar.hunt.model.ExperimentRunner;
import dev.belljar.hunt.model.Finding;
import dev.belljar.hunt.model.Focus;
import dev.belljar.hunt.model.ForkRun;
import dev.belljar.hunt.model.TestResult;
import dev.belljar.hunt.model.Variations;
import dev.belljar.hunt.model.state.Probe;
import dev.belljar.hunt.model.state.StateChange;
import dev.belljar.hunt.model.state.StateKind;
import dev.belljar.hunt.model.state.Trace;
import dev.belljar.hunt.model.tests.SelectedTest;
import dev.belljar.hunt.model.tests.TestOrders;
import dev.belljar.hunt.settings.HuntSettings;
import dev.belljar.hunt.settings.Vocabulary;
import dev.belljar.internal.config.Settings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntSupplier;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.descriptor.EngineDescriptor;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.opentest4j.TestAbortedException;

/** Tests as functions of a {@link SimulatedState}, run with no JVM. What a scan cannot see also survives reloading, as in a library. */
public final class SimulatedSuite implements ExperimentRunner {

    /** Returns whether the test passes. It may also abort, or fail with a message of its own. */
    public interface Body extends Predicate<SimulatedState> {
        default Body then(Body next) {
            return state -> test(state) && next.test(state);
        }
    }

    public static final Body NOTHING = state -> true;
    private static final Duration TEST = Duration.ofMillis(5);

    public static final Variations HOME = Variations.of(List.of(
            new Factor(Trait.LOCALE, "en-US"),
            new Factor(Trait.ZONE, "UTC"),
            new Factor(Trait.CHARSET, "UTF-8"),
            new Factor(Trait.LINE_SEPARATOR, "LF"),
            new Factor(Trait.PROCESSORS, "4"),
            new Factor(Trait.TEMP_FOLDER, "plain")));

    private static final Vocabulary VOCABULARY = Cause.vocabularyOf(new SimulatedSuite().causes());

    /** These three are those of the last hunt. */
    public final List<String> progress = new ArrayList<>();

    public final List<ForkRun> runs = new ArrayList<>();
    public int forks;

    public final Set<String> failWhenReloaded = new HashSet<>();
    public final Set<String> failWhenWatched = new HashSet<>();
    public int forksAllowed = 5_000;
    public ThisMachine here = new ThisMachine(HOME, Map.of(), true);

    /** How many times longer than usual the next run takes. */
    public IntSupplier slowness = () -> 1;

    private String hunted = "order";
    private int reloads;
    private String message;

    private final EngineDescriptor engine = new EngineDescriptor(UniqueId.forEngine("simulated"), "simulated");
    private final Map<String, Body> bodies = new HashMap<>();
    private final Map<String, Body> setUps = new HashMap<>();
    private final Map<String, ToIntFunction<SimulatedState>> initialisers = new HashMap<>();
    private final Map<String, Integer> onServer = new HashMap<>();

    @TestMethodOrder(MethodOrderer.MethodName.class)
    private static final class Ordered {}

    public static Body sets(String name, int value) {
        return state -> state.set(name, value);
    }

    public static Body needs(String name, int value) {
        return state -> state.get(name) == value;
    }

    public static Body failsWith(String... factors) {
        return state -> !Stream.of(factors).allMatch(state::has);
    }

    public static HuntSettings settings(Map<String, String> values) {
        return HuntSettings.from(new Settings(key -> Optional.ofNullable(values.get(key))), VOCABULARY);
    }

    public static Variations variations(String text) {
        return VOCABULARY.parseVariations(text);
    }

    public List<Cause> causes() {
        return List.of(new OrderCause(), new MachineCause(here), new ToyCause());
    }

    /** Takes a value of {@code belljar.hunt}. */
    public SimulatedSuite hunting(String causes) {
        hunted = causes;
        return this;
    }

    /** The methods are named by their position. A class whose name starts with "Ordered" declares its order. */
    public SimulatedSuite add(String className, Body... tests) {
        TestDescriptor type = SimulatedNode.addTo(
                engine, className, className.startsWith("Ordered") ? ClassSource.from(Ordered.class) : null);
        for (int i = 0; i < tests.length; i++) {
            SimulatedNode.addTo(type, "t" + i, MethodSource.from(className, "t" + i));
            bodies.put(className + "#t" + i, tests[i]);
        }
        return this;
    }

    public SimulatedSuite withSetUp(String className, Body setUp) {
        setUps.put(className, setUp);
        return this;
    }

    public SimulatedSuite withInitialiser(String type, ToIntFunction<SimulatedState> constant) {
        initialisers.put(type, constant);
        return this;
    }

    public TestOrders orders() {
        return new TestOrders(List.of(engine), TestDescriptor::getChildren);
    }

    public SimulatedHunt search(Map<String, String> given) {
        return search(given, Focus.ALL, Agenda::forSuite);
    }

    public SimulatedHunt search(Map<String, String> given, Focus focus, BiFunction<Lab, List<Cause>, Agenda> plan) {
        progress.clear();
        runs.clear();
        forks = 0;
        Map<String, String> values = new HashMap<>(given);
        values.put("belljar.hunt", hunted);
        HuntSettings settings = settings(values);
        Lab lab = new Lab(this, orders(), settings, focus, progress::add);
        Agenda agenda = plan.apply(
                lab,
                causes().stream()
                        .filter(cause -> settings.causes().contains(cause.name()))
                        .toList());
        try {
            agenda.run(() -> {});
        } catch (OutOfTime e) {
            progress.add("out of time");
        }
        return new SimulatedHunt(lab, agenda);
    }

    public SimulatedHunt search(long seed) {
        return search(Map.of("belljar.hunt.seed", Long.toString(seed)));
    }

    public List<String> findings() {
        return search(0).described();
    }

    /** Runs a case outside any search. */
    public List<TestResult> replay(Finding.Case seen) {
        return run(Experiment.plain(seen.replay()).with(seen.failsWith()), false, new HashMap<>())
                .results();
    }

    @Override
    public List<ForkRun> runInNewJvms(List<Experiment> experiments) {
        List<ForkRun> own = new ArrayList<>();
        for (Experiment each : experiments) {
            if (forks >= forksAllowed) {
                throw new OutOfTime(own);
            }
            own.addAll(runFork(List.of(each), false));
        }
        return own;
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
        values.putAll(onServer);
        SimulatedState state = new SimulatedState(values, initialisers, experiment.variations(), here.traits());
        state.moveHashes(experiment.variations() + " " + experiment.hashes() + (reloaded ? reloads++ : -1));
        Probe probe = experiment.probe();
        probe.undone().stream()
                .filter(leaf -> leaf.kind() == StateKind.INITIALISER)
                .forEach(leaf -> state.use(StateKind.subjectOf(leaf.field())));
        int slowness = this.slowness.getAsInt();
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
                state.moveHashes(test.name());
                boolean minds = (reloaded && failWhenReloaded.contains(test.name()))
                        || (probe.scans() && failWhenWatched.contains(test.name()));
                TestResult.Verdict verdict = isSetUp && !minds ? verdictOf(test, state) : TestResult.Verdict.FAILED;
                values.keySet().stream()
                        .filter(name -> name.startsWith(SimulatedState.ON_SERVER))
                        .forEach(name -> onServer.put(name, values.get(name)));
                boolean exits = values.containsKey("EXIT");
                Trace trace =
                        SimulatedState.join(ofSetUp, test.equals(batch.get(0)), state.scan(StateChange.Phase.TEST));
                results.add(new TestResult(
                        test,
                        exits ? TestResult.Verdict.STOPPED : verdict,
                        verdict == TestResult.Verdict.PASSED ? "" : isSetUp ? message : "set-up failed",
                        false,
                        TEST.multipliedBy(slowness),
                        probe.scans() ? trace : Trace.NONE));
                if (exits) {
                    return toRun(experiment, reloaded, results, slowness, state);
                }
                if (results.size() == probe.markAfter()) {
                    state.mark();
                } else if (results.size() == probe.undoAfter()) {
                    state.undo(probe.undone());
                }
            }
        }
        return toRun(experiment, reloaded, results, slowness, state);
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

    private static ForkRun toRun(
            Experiment experiment, boolean reloaded, List<TestResult> results, int slowness, SimulatedState state) {
        List<SelectedTest> order = experiment.order();
        Duration time = TEST.multipliedBy(results.size())
                .plusMillis(reloaded ? 20 : 800)
                .multipliedBy(slowness);
        return new ForkRun(
                experiment, reloaded, results, order.subList(results.size(), order.size()), time, state.blindSpots());
    }
}
