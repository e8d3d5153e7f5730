package dev.belljar.order.machine.search;

import dev.belljar.internal.text.Listing;
import dev.belljar.internal.text.Text;
import dev.belljar.order.machine.Imitations;
import dev.belljar.order.machine.Machine;
import dev.belljar.order.machine.ThisMachine;
import dev.belljar.order.model.Finding;
import dev.belljar.order.model.Limits;
import dev.belljar.order.model.Search;
import dev.belljar.order.model.SelectedTest;
import dev.belljar.order.model.SequenceRunner;
import dev.belljar.order.model.ShortNames;
import dev.belljar.order.model.TestOrders;
import dev.belljar.order.model.TestResult;
import dev.belljar.order.settings.HuntSettings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The hunt for the machine: runs the suite here and on each imitated machine, and then looks into the tests that have failed. */
public final class MachineSearch implements Search {

    private static final String FIRST_RUN = "this machine";

    /** A guess of what it takes to look into failures. */
    private static final Duration INVESTIGATION = Duration.ofMinutes(1);

    private final Imitations imitations;
    private final List<Machine> machines;
    private final int atOnce;
    private final ShortNames names;
    private final Supplier<Duration> elapsed;
    private final Consumer<String> progress;
    private final MachineRuns runs;
    private final Survey survey;
    private final Findings findings;
    private final Investigation investigation;

    /** The time of one run of all tests, once there has been one. */
    private Optional<Duration> suite = Optional.empty();

    private int machinesDone;

    public MachineSearch(
            SequenceRunner runner,
            TestOrders orders,
            HuntSettings settings,
            ThisMachine here,
            Supplier<Duration> elapsed,
            Consumer<String> progress) {
        this.imitations = new Imitations(here, settings.ignored()::covers, settings.seed());
        List<Machine> all = imitations.machines();
        this.machines = IntStream.range(0, all.size())
                .filter(number ->
                        number % settings.shard().count() == settings.shard().number() - 1)
                .mapToObj(all::get)
                .toList();
        this.atOnce = settings.forks();
        this.names = new ShortNames(orders.normal());
        this.elapsed = elapsed;
        this.progress = progress;
        this.runs = new MachineRuns(runner, orders, imitations.variesHashes());
        this.survey = new Survey(runs);
        this.findings = new Findings(runs, survey, here);
        this.investigation = new Investigation(runs, survey, findings, imitations, this::announce);
    }

    @Override
    public void run() {
        report(1, FIRST_RUN + ": " + imitations.here().traits().describe());
        Duration start = elapsed.get();
        survey.runHere();
        suite = Optional.of(elapsed.get().minus(start));
        while (machinesDone < machines.size()) {
            List<Machine> next = machines.subList(machinesDone, Math.min(machines.size(), machinesDone + atOnce));
            for (int i = 0; i < next.size(); i++) {
                report(machinesDone + i + 2, next.get(i).describe());
            }
            survey.runOn(next);
            machinesDone += next.size();
        }
        List<SelectedTest> suspects = survey.suspects();
        if (!suspects.isEmpty()) {
            progress.accept("looking into "
                    + names.firstAndCount(
                            suspects.stream().map(SelectedTest::name).distinct().toList()));
            investigation.run();
        }
    }

    @Override
    public List<Finding> findings() {
        return findings.all();
    }

    @Override
    public Map<SelectedTest, String> stopped() {
        return runs.stopped();
    }

    @Override
    public List<TestResult> unexplained() {
        return investigation.open().stream().map(survey::firstFailureOf).toList();
    }

    @Override
    public List<String> stepsLeft() {
        return Stream.concat(
                        suite.isEmpty() ? Stream.of(FIRST_RUN) : Stream.empty(),
                        machines.stream()
                                .skip(machinesDone)
                                .map(machine -> "the machine " + Text.quote(machine.describe())))
                .distinct()
                .toList();
    }

    @Override
    public Optional<Duration> timeLeft() {
        int rounds = (machines.size() - machinesDone + atOnce - 1) / atOnce;
        return suite.map(
                time -> time.multipliedBy(rounds).plus(investigation.open().isEmpty() ? Duration.ZERO : INVESTIGATION));
    }

    @Override
    public Limits limits() {
        List<String> notes = new ArrayList<>(imitations.notes());
        Set<SelectedTest> named = new HashSet<>();
        for (Machine machine : imitated()) {
            List<SelectedTest> notRun =
                    survey.notRunOn(machine).stream().filter(named::add).toList();
            if (!notRun.isEmpty()) {
                notes.add("With " + machine.describe() + ", these tests were skipped: " + listed(notRun) + ".");
            }
        }
        if (!investigation.followers().isEmpty()) {
            notes.add("Failures of " + listed(investigation.followers())
                    + " were passed over, because they occur only after a machine-dependent test has failed.");
        }
        return Limits.NONE.withMachineNotes(notes);
    }

    @Override
    public List<Machine> imitated() {
        return machines.subList(0, machinesDone);
    }

    /** Returns the time of one run of all tests, once there has been one. */
    public Optional<Duration> timeOfSuite() {
        return suite;
    }

    private String listed(List<SelectedTest> tests) {
        return Listing.of(tests.stream().map(SelectedTest::name).distinct().toList(), names::ofTest);
    }

    private void announce() {
        findings.takeFresh().forEach(finding -> progress.accept("found: " + finding.title(names)));
    }

    private void report(int step, String text) {
        progress.accept(HuntSettings.step(step, machines.size() + 1, timeLeft()) + text);
    }
}
