package dev.belljar.hunt;

import dev.belljar.hunt.cause.overlap.OverlapCause;
import dev.belljar.hunt.cause.timing.TimingCause;
import dev.belljar.hunt.lab.Agenda;
import dev.belljar.hunt.lab.Cause;
import dev.belljar.hunt.lab.Lab;
import dev.belljar.hunt.model.Experiment;
import dev.belljar.hunt.model.ExperimentRunner;
import dev.belljar.hunt.model.Focus;
import dev.belljar.hunt.model.ForkRun;
import dev.belljar.hunt.model.TestResult;
import dev.belljar.hunt.model.state.Trace;
import dev.belljar.hunt.model.tests.SelectedTest;
import dev.belljar.hunt.model.tests.TestOrders;
import dev.belljar.hunt.settings.HuntSettings;
import dev.belljar.internal.config.Settings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.descriptor.EngineDescriptor;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.engine.support.hierarchical.ExclusiveResource;

/** Tests that can be paused and held, as functions of a {@link ThreadedJvm.Running}. They need no JVM and take no time. */
public final class ThreadedSuite implements ExperimentRunner {

    /** Returns whether the test passes. */
    public interface Script extends Predicate<ThreadedJvm.Running> {}

    private static final List<Cause> CAUSES = List.of(new TimingCause(), new OverlapCause(true));

    public final List<ForkRun> runs = new ArrayList<>();
    public final List<String> progress = new ArrayList<>();
    public int runsAllowed = Integer.MAX_VALUE;

    private final EngineDescriptor engine = new EngineDescriptor(UniqueId.forEngine("junit-jupiter"), "simulated");
    private final Map<String, Script> scripts = new HashMap<>();

    public static HuntSettings settings(Map<String, String> values) {
        return HuntSettings.from(new Settings(key -> Optional.ofNullable(values.get(key))), Cause.vocabularyOf(CAUSES));
    }

    /** The methods are named by their position. */
    public ThreadedSuite add(String className, Script... tests) {
        TestDescriptor type = SimulatedNode.addTo(engine, className, null);
        for (int i = 0; i < tests.length; i++) {
            SimulatedNode.addTo(type, "t" + i, MethodSource.from(className, "t" + i));
            scripts.put(className + "#t" + i, tests[i]);
        }
        return this;
    }

    public ThreadedSuite lock(String test, String key, ExclusiveResource.LockMode mode) {
        ((SimulatedNode) orders().descriptorOf(named(List.of(test)).get(0)))
                .locks.add(new ExclusiveResource(key, mode));
        return this;
    }

    public SimulatedHunt hunt(String cause) {
        return hunt(Map.of("belljar.hunt", cause), Focus.ALL);
    }

    /** Takes the tests that a record has beside the victim, or null if there is no record. */
    public SimulatedHunt why(String victim, List<String> beside) {
        return why(victim, beside, any -> true);
    }

    public SimulatedHunt why(String victim, List<String> beside, Predicate<String> isRecorded) {
        return hunt(
                Map.of("belljar.hunt", "everything"),
                new Focus(
                        named(List.of(victim)),
                        isRecorded,
                        Optional.ofNullable(beside).map(this::named)));
    }

    public SimulatedHunt hunt(Map<String, String> values, Focus focus) {
        runs.clear();
        HuntSettings settings = settings(values);
        Lab lab = new Lab(this, orders(), settings, focus, progress::add);
        List<Cause> causes = CAUSES.stream()
                .filter(cause -> settings.causes().contains(cause.name()))
                .toList();
        Agenda agenda =
                focus.isNarrow() ? Agenda.forVictims(lab, causes, Optional.empty()) : Agenda.forSuite(lab, causes);
        try {
            agenda.run(() -> {});
        } catch (OutOfTime e) {
            runsAllowed = Integer.MAX_VALUE;
        }
        return new SimulatedHunt(lab, agenda);
    }

    @Override
    public List<ForkRun> runInNewJvms(List<Experiment> experiments) {
        return experiments.stream().map(each -> run(each, false)).toList();
    }

    @Override
    public List<ForkRun> runReloaded(List<Experiment> experiments) {
        return experiments.stream().map(each -> run(each, true)).toList();
    }

    private ForkRun run(Experiment experiment, boolean reloaded) {
        if (runs.size() >= runsAllowed) {
            throw new OutOfTime();
        }
        List<TestResult> results = new ThreadedJvm(experiment, scripts).run();
        Duration time =
                results.stream().map(TestResult::time).reduce(Duration.ofMillis(reloaded ? 200 : 800), Duration::plus);
        ForkRun run = new ForkRun(experiment, reloaded, results, List.of(), time, Trace.BlindSpots.NONE);
        runs.add(run);
        return run;
    }

    private List<SelectedTest> named(List<String> names) {
        return orders().normal().stream()
                .filter(test -> names.contains(test.name()))
                .toList();
    }

    private TestOrders orders() {
        return new TestOrders(List.of(engine), TestDescriptor::getChildren);
    }
}
