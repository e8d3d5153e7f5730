package dev.belljar.order.machine.search;

import dev.belljar.internal.config.Settings;
import dev.belljar.order.machine.Factor;
import dev.belljar.order.machine.Machine;
import dev.belljar.order.machine.ThisMachine;
import dev.belljar.order.model.Experiment;
import dev.belljar.order.model.Finding;
import dev.belljar.order.model.ForkRun;
import dev.belljar.order.model.SelectedTest;
import dev.belljar.order.model.SequenceRunner;
import dev.belljar.order.model.TestOrders;
import dev.belljar.order.model.TestResult;
import dev.belljar.order.model.Trace;
import dev.belljar.order.search.SimulatedSuite;
import dev.belljar.order.settings.HuntSettings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.opentest4j.TestAbortedException;

/** Tests as functions of a machine and of what has run before them, with no JVM. */
public final class SimulatedMachines implements SequenceRunner {

    public static final Machine HOME =
            Machine.parse("locale=en-US,zone=UTC,charset=UTF-8,line-separator=LF,processors=4,temp-folder=plain");

    /**
     * What a test can see.
     *
     * @param state the project's static state
     * @param reloaded whether the test's classes have been loaded afresh in a shared JVM
     * @param hashes a number that stands for the identity hash codes, which anything that is different moves
     */
    public record Jvm(Machine machine, Machine home, Set<String> state, boolean reloaded, long hashes) {

        public boolean has(String factor) {
            Factor wanted = Factor.parse(factor);
            return machine.valueOf(wanted.trait())
                    .or(() -> home.valueOf(wanted.trait()))
                    .equals(Optional.of(wanted.value()));
        }
    }

    /** Returns whether the test passes. It may also abort, fail with a message of its own, or exit by adding "EXIT" to the state. */
    public interface Body extends Predicate<Jvm> {}

    public static final Body SOUND = jvm -> true;

    public final List<String> progress = new ArrayList<>();
    public final List<Experiment> experiments = new ArrayList<>();
    public int forksAllowed = 2_000;
    public int forks;
    public ThisMachine here = new ThisMachine(HOME, Map.of(), true);

    private final SimulatedSuite tree = new SimulatedSuite();
    private final Map<String, Body> bodies = new HashMap<>();
    private int reloads;

    public static Body failsWith(String... factors) {
        return jvm -> !Stream.of(factors).allMatch(jvm::has);
    }

    /** The methods are named by their position. A class whose name starts with "Ordered" declares its order. */
    public SimulatedMachines add(String className, Body... tests) {
        tree.add(
                className,
                Collections.nCopies(tests.length, SimulatedSuite.NOTHING).toArray(SimulatedSuite.Body[]::new));
        IntStream.range(0, tests.length).forEach(i -> bodies.put(className + "#t" + i, tests[i]));
        return this;
    }

    public TestOrders orders() {
        return tree.orders();
    }

    public MachineSearch prepare(Map<String, String> settings) {
        HuntSettings read = HuntSettings.from(new Settings(key -> Optional.ofNullable(settings.get(key))));
        return new MachineSearch(this, orders(), read, here, () -> Duration.ofSeconds(10L * forks), progress::add);
    }

    public MachineSearch search(Map<String, String> settings) {
        MachineSearch search = prepare(settings);
        try {
            search.run();
        } catch (OutOfTime e) {
            progress.add("out of time");
        }
        return search;
    }

    public List<String> findings() {
        return describe(search(Map.of()).findings());
    }

    public static List<String> describe(List<Finding> findings) {
        return findings.stream()
                .map(each -> each.kind() + " " + each.victims() + " "
                        + each.evidence().state())
                .toList();
    }

    @Override
    public List<ForkRun> runInNewJvms(List<Experiment> wanted) {
        return wanted.stream()
                .flatMap(each -> fork(List.of(each), false).stream())
                .toList();
    }

    @Override
    public List<ForkRun> runReloaded(List<Experiment> wanted) {
        return fork(wanted, true);
    }

    private List<ForkRun> fork(List<Experiment> wanted, boolean reloaded) {
        if (forks >= forksAllowed) {
            throw new OutOfTime();
        }
        forks++;
        experiments.addAll(wanted);
        return wanted.stream().map(each -> run(each, reloaded)).toList();
    }

    private ForkRun run(Experiment experiment, boolean reloaded) {
        Set<String> state = new HashSet<>();
        List<SelectedTest> order = experiment.order();
        List<TestResult> results = new ArrayList<>();
        String course =
                experiment.machine().names() + " " + experiment.machine().hashes() + (reloaded ? reloads++ : -1);
        while (results.size() < order.size() && !state.contains("EXIT")) {
            SelectedTest test = order.get(results.size());
            course += test.name();
            results.add(resultOf(
                    test,
                    new Jvm(
                            experiment.machine(),
                            here.traits(),
                            state,
                            reloaded,
                            new SplittableRandom(course.hashCode()).nextLong())));
        }
        return new ForkRun(
                experiment,
                reloaded,
                results,
                order.subList(results.size(), order.size()),
                Duration.ofMillis(20),
                Trace.BlindSpots.NONE);
    }

    private TestResult resultOf(SelectedTest test, Jvm jvm) {
        TestResult.Verdict verdict = TestResult.Verdict.FAILED;
        String message = "failed";
        try {
            verdict = bodies.get(test.name()).test(jvm) ? TestResult.Verdict.PASSED : verdict;
        } catch (AssertionError e) {
            message = e.getMessage();
        } catch (TestAbortedException e) {
            verdict = TestResult.Verdict.SKIPPED;
        }
        return new TestResult(
                test,
                jvm.state().contains("EXIT") ? TestResult.Verdict.STOPPED : verdict,
                message,
                false,
                Duration.ZERO,
                Trace.NONE);
    }
}
