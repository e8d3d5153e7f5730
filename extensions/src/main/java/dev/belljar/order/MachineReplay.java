package dev.belljar.order;

import dev.belljar.internal.config.ConfiguredValue;
import dev.belljar.internal.config.Settings;
import dev.belljar.internal.running.BuildRun;
import dev.belljar.internal.text.Text;
import dev.belljar.order.machine.Factor;
import dev.belljar.order.machine.Hashes;
import dev.belljar.order.machine.Machine;
import dev.belljar.order.machine.ThisMachine;
import dev.belljar.order.model.DiscoveredTests;
import dev.belljar.order.model.Experiment;
import dev.belljar.order.model.SelectedTest;
import dev.belljar.order.model.SequenceRunner;
import dev.belljar.order.model.TestOrders;
import dev.belljar.order.model.TestResult;
import dev.belljar.order.parent.ForkRunner;
import dev.belljar.order.parent.Transcript;
import dev.belljar.order.report.ReportedTest;
import dev.belljar.order.settings.HuntSettings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.platform.commons.JUnitException;
import org.junit.platform.engine.ConfigurationParameters;

/** Runs the selected tests in a fork that imitates one machine, and reports them to the build under their own names. */
final class MachineReplay {

    private final Machine machine;
    private final List<SelectedTest> sequence;
    private final ForkRunner forks;
    private final DynamicNodes nodes;

    private MachineReplay(Machine machine, List<SelectedTest> sequence, ForkRunner forks, DynamicNodes nodes) {
        this.machine = machine;
        this.sequence = sequence;
        this.forks = forks;
        this.nodes = nodes;
    }

    /** Takes the tests from their engines. Returns what the hunt's engine is to run, if there is anything. */
    static Optional<HuntDescriptor.Work> prepare(
            ConfiguredValue<String> factors,
            Optional<Replay> named,
            DiscoveredTests tests,
            ConfigurationParameters parameters,
            BuildRun run) {
        TestOrders selected = tests.toOrders();
        tests.keepOnly(selected.emptySuites());
        Machine machine = factors.parse(Machine::parse);
        ThisMachine here = ThisMachine.observe(run.tool());
        for (Factor factor : machine.factors()) {
            if (!here.canImitate(factor)) {
                throw factors.problem(here.whyNot(factor));
            }
        }
        if (selected.normal().isEmpty()) {
            return Optional.empty();
        }
        List<SelectedTest> sequence = named.map(Replay::sequence).orElse(selected.normal());
        HuntSettings settings = HuntSettings.from(new Settings(parameters::get));
        Map<String, String> forkSettings =
                new HashMap<>(ForkSettings.from(parameters, run).values());
        forkSettings.put(Settings.REPLAYED_MACHINE, machine.toSetting());
        return Optional.of(nodes -> {
            try (ForkRunner forks = ForkRunner.open(selected, forkSettings, here.optionsForForks(), settings)) {
                new MachineReplay(machine, sequence, forks, nodes).run();
            } catch (SequenceRunner.OutOfTime e) {
                throw factors.problem(
                        "the budget ended before the tests did. Raise belljar.hunt.budget, or select fewer tests.");
            }
        });
    }

    private void run() {
        List<String> options = machine.factors().stream()
                .flatMap(factor -> factor.options().stream())
                .map(Text::escape)
                .toList();
        nodes.console()
                .print("Belljar runs the tests in a fork with " + machine.describe()
                        + (options.isEmpty() ? "." : " (" + String.join(" ", options) + ")."));
        List<Transcript> transcripts = List.of();
        for (Hashes hashes : machine.factors().contains(Factor.OTHER_HASHES) ? Hashes.SAMPLES : List.of(Hashes.USUAL)) {
            transcripts = runToEnd(machine.with(hashes));
            if (transcripts.stream()
                    .flatMap(each -> each.run().results().stream())
                    .anyMatch(TestResult::failed)) {
                break;
            }
        }
        new ForkedResults(nodes, transcripts, Set.copyOf(forks.notRun())).report(sequence);
        forks.engineFailures()
                .forEach(failure ->
                        nodes.report(new ReportedTest("the replay's test engine failed", new JUnitException(failure))));
    }

    /** Where a test has ended its JVM, the rest runs in the next. */
    private List<Transcript> runToEnd(Machine exact) {
        List<Transcript> transcripts = new ArrayList<>();
        for (List<SelectedTest> rest = sequence; !rest.isEmpty(); ) {
            Transcript transcript = forks.transcribe(Experiment.on(exact, rest));
            transcripts.add(transcript);
            rest = transcript.run().rest();
        }
        return transcripts;
    }
}
