package dev.belljar.hunt.cause.machine;

import dev.belljar.hunt.lab.Lab;
import dev.belljar.hunt.lab.Search;
import dev.belljar.hunt.lab.Step;
import dev.belljar.hunt.model.Experiment;
import dev.belljar.hunt.model.ForkRun;
import dev.belljar.hunt.model.TestResult;
import dev.belljar.hunt.model.Variation;
import dev.belljar.hunt.model.Variations;
import dev.belljar.hunt.model.tests.SelectedTest;
import dev.belljar.hunt.settings.Shard;
import dev.belljar.internal.text.Text;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs the tests on this machine and on each imitated one. */
final class MachineSearch implements Search {

    private final Lab lab;
    private final ThisMachine here;
    private final Imitations imitations;
    private final List<Imitations.Machine> ofShard = new ArrayList<>();
    private final List<Imitations.Machine> ofOtherShards = new ArrayList<>();
    private final List<Variations> imitated = new ArrayList<>();
    private final List<String> notesOnSkipped = new ArrayList<>();

    /** The tests that have passed on this machine, and that no other has been seen to skip. */
    private final Set<SelectedTest> passing = new LinkedHashSet<>();

    MachineSearch(Lab lab, ThisMachine here) {
        this.lab = lab;
        this.here = here;
        this.imitations = new Imitations(
                here, lab.settings().ignored()::covers, lab.settings().seed());
        Shard shard = lab.settings().shard();
        List<Imitations.Machine> all = imitations.machines();
        for (int number = 0; number < all.size(); number++) {
            (number % shard.count() == shard.number() - 1 ? ofShard : ofOtherShards).add(all.get(number));
        }
    }

    @Override
    public List<Step> firstSteps() {
        List<Step> steps = new ArrayList<>(List.of(Step.once("this machine", 1, this::runHere)));
        int atOnce = lab.settings().forks();
        for (int from = 0; from < ofShard.size(); from += atOnce) {
            List<Imitations.Machine> machines = ofShard.subList(from, Math.min(ofShard.size(), from + atOnce));
            String name = machines.stream()
                    .map(machine ->
                            "the machine " + Text.quote(machine.factors().toString()))
                    .collect(Collectors.joining(" and "));
            steps.add(Step.once(name, 1, () -> runOn(machines)));
        }
        return steps;
    }

    @Override
    public List<Step> laterSteps() {
        return ofOtherShards.isEmpty()
                ? List.of()
                : List.of(Step.once("failing tests on the other shards' machines", 0, this::runFailingElsewhere));
    }

    @Override
    public List<Experiment> worthRepeating() {
        return ofShard.stream().map(machine -> machine.running(lab.tests())).toList();
    }

    @Override
    public Optional<Variation> usualInPlaceOf(Variation variation) {
        return here.traits().named(variation.name());
    }

    @Override
    public List<Blame> explainOtherwise(List<SelectedTest> tests) {
        return imitations.variesHashes() && !tests.isEmpty() ? new HashCheck(lab).among(tests) : List.of();
    }

    @Override
    public List<String> notes() {
        return Stream.concat(imitations.notes().stream(), notesOnSkipped.stream())
                .toList();
    }

    @Override
    public List<Variations> tried() {
        return imitated;
    }

    private void runHere() {
        lab.progress("this machine: " + here.traits());
        resultsOf(lab.provoke(List.of(Experiment.plain(lab.tests()))).stream())
                .filter(TestResult::passed)
                .forEach(result -> passing.add(result.test()));
    }

    private void runOn(List<Imitations.Machine> machines) {
        machines.forEach(machine -> lab.progress(machine.factors().toString()));
        List<ForkRun> runs = lab.provoke(
                machines.stream().map(machine -> machine.running(lab.tests())).toList());
        for (Imitations.Machine machine : machines) {
            Set<SelectedTest> skipped = new LinkedHashSet<>(passing);
            resultsOf(runs.stream().filter(run -> run.experiment().variations().equals(machine.factors())))
                    .filter(result -> result.passed() || result.failed())
                    .forEach(result -> skipped.remove(result.test()));
            if (passing.removeAll(skipped) && lab.otherFailure().isEmpty()) {
                notesOnSkipped.add(
                        "With " + machine.factors() + ", these tests were skipped: " + lab.listed(skipped) + ".");
            }
            imitated.add(machine.factors());
        }
    }

    /** If this machine is to blame for them, every shard should say so. */
    private void runFailingElsewhere() {
        List<SelectedTest> failing = lab.orders()
                .arrange(lab.failures()
                        .openTests(
                                failure -> lab.history().passOf(failure.test()).isEmpty()));
        lab.provoke(
                ofOtherShards.stream().map(machine -> machine.running(failing)).toList());
    }

    private static Stream<TestResult> resultsOf(Stream<ForkRun> runs) {
        return runs.flatMap(run -> run.results().stream());
    }
}
