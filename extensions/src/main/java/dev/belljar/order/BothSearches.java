package dev.belljar.order;

import dev.belljar.order.machine.Factor;
import dev.belljar.order.machine.Machine;
import dev.belljar.order.machine.search.MachineSearch;
import dev.belljar.order.model.Finding;
import dev.belljar.order.model.Limits;
import dev.belljar.order.model.Search;
import dev.belljar.order.model.SelectedTest;
import dev.belljar.order.model.TestResult;
import dev.belljar.order.report.Extent;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The hunt for the machine and then that for the order. The first is the shorter, so a tight budget gets through one of the two. */
final class BothSearches implements Search {

    private final MachineSearch machine;
    private final Search order;

    BothSearches(MachineSearch machine, Search order) {
        this.machine = machine;
        this.order = order;
    }

    @Override
    public void run() {
        machine.run();
        order.run();
    }

    /** Where both have something to say of a test, the one that knows the cause speaks. */
    @Override
    public List<Finding> findings() {
        List<Finding> ofFactors =
                machine.findings().stream().filter(BothSearches::namesFactor).toList();
        // Another order gives a test other hash codes, so no verdict on its order can be trusted.
        Set<SelectedTest> onHashes = victimsOf(ofFactors.stream()
                .filter(finding -> finding.evidence().state().contains(Factor.OTHER_HASHES.toString())));
        Set<SelectedTest> onFactors = victimsOf(ofFactors.stream());
        List<Finding> ofOrder = order.findings().stream()
                .flatMap(
                        finding -> without(finding, finding.kind() == Finding.Kind.ALWAYS_FAILS ? onFactors : onHashes))
                .toList();
        Set<SelectedTest> onOrder =
                victimsOf(ofOrder.stream().filter(finding -> finding.kind() != Finding.Kind.NOT_REPEATABLE));
        Stream<Finding> others = machine.findings().stream()
                .filter(finding -> !namesFactor(finding))
                .flatMap(finding -> without(finding, onOrder));
        return Stream.of(ofFactors.stream(), ofOrder.stream(), others)
                .flatMap(Function.identity())
                .toList();
    }

    @Override
    public Map<SelectedTest, String> stopped() {
        Map<SelectedTest, String> stopped = new LinkedHashMap<>(machine.stopped());
        order.stopped().forEach(stopped::putIfAbsent);
        return stopped;
    }

    @Override
    public List<TestResult> unexplained() {
        return Stream.concat(machine.unexplained().stream(), order.unexplained().stream())
                .toList();
    }

    @Override
    public List<String> stepsLeft() {
        return Stream.concat(machine.stepsLeft().stream(), order.stepsLeft().stream())
                .toList();
    }

    @Override
    public Optional<Duration> timeLeft() {
        Optional<Duration> ofOrder = order.timeLeft()
                .or(() -> machine.timeOfSuite().map(suite -> suite.multipliedBy(Extent.RUNS_FOR_ORDER)));
        return machine.timeLeft().flatMap(first -> ofOrder.map(first::plus));
    }

    @Override
    public Limits limits() {
        return order.limits().withMachineNotes(machine.limits().machineNotes());
    }

    @Override
    public List<Machine> imitated() {
        return machine.imitated();
    }

    private static boolean namesFactor(Finding finding) {
        return !finding.evidence().state().isEmpty();
    }

    private static Stream<Finding> without(Finding finding, Set<SelectedTest> victims) {
        return finding.keeping(each -> !victims.contains(each.victim())).stream();
    }

    private static Set<SelectedTest> victimsOf(Stream<Finding> findings) {
        return findings.flatMap(finding -> finding.cases().stream())
                .map(Finding.Case::victim)
                .collect(Collectors.toSet());
    }
}
