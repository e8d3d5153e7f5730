package dev.belljar.hunt.lab;

import dev.belljar.hunt.model.Evidence;
import dev.belljar.hunt.model.Experiment;
import dev.belljar.hunt.model.Finding;
import dev.belljar.hunt.model.ForkRun;
import dev.belljar.hunt.model.Observation;
import dev.belljar.hunt.model.TestResult;
import dev.belljar.hunt.model.Variations;
import dev.belljar.hunt.model.tests.SelectedTest;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The one class that makes findings, and decides what kind each is. */
final class Verdicts {

    private static final int RUNS_OF_DOUBTFUL = 5;

    private final Lab lab;
    private final History history;
    private final Failures failures;
    private final List<Search> searches;

    /** The tests whose results have turned out to vary by themselves, so that no other test or variation may be blamed for them. */
    private final Set<SelectedTest> withdrawn = new HashSet<>();

    Verdicts(Lab lab, List<Search> searches) {
        this.lab = lab;
        this.history = lab.history();
        this.failures = lab.failures();
        this.searches = searches;
    }

    List<Finding> findings() {
        Stream<GrowingFinding> unfinished = failures.diagnoses.stream()
                .filter(each -> !each.isEstablished())
                .map(Diagnosis::finding);
        return Stream.concat(
                        Stream.concat(failures.established.stream(), unfinished).flatMap(this::findingsOf),
                        failures.unexplained(history).stream())
                .toList();
    }

    /** Makes an unconfirmed finding of a cause that has had its effect. */
    Diagnosis suspect(Dependence dependence) {
        List<ForkRun> failing =
                dependence.runsOf(dependence.makesPass() ? dependence.without() : dependence.with(), lab);
        List<String> names = dependence.culprits().stream()
                .map(SelectedTest::name)
                .distinct()
                .toList();
        Variations given = dependence.variations();
        Variations usual = Variations.of(given.all().stream()
                .filter(each -> dependence.makesPass()
                        || history.passOf(dependence.victim()).isPresent())
                .flatMap(each -> searches.stream().flatMap(search -> search.usualInPlaceOf(each).stream()))
                .toList());
        Finding.Case example = dependence.toCase(names, failing);
        return suspect(
                dependence, List.of(dependence.makesPass() ? example.with(usual, given) : example.with(given, usual)));
    }

    Diagnosis suspect(Dependence dependence, List<Finding.Case> cases) {
        GrowingFinding finding = new GrowingFinding(dependence.kind(), cases.get(0));
        cases.forEach(finding::add);
        Diagnosis diagnosis = new Diagnosis(dependence, finding, lab);
        cases.forEach(each -> diagnosis.waiting.add(each.victim()));
        List<String> suspects = Stream.concat(
                        dependence.variations().texts().stream(), cases.get(0).culprits().stream())
                .toList();
        finding.setSupport(new Finding.Support(false, Optional.of(Confirmation.countsOf(dependence, lab)), suspects));
        failures.diagnoses.add(diagnosis);
        announce("", finding);
        return diagnosis;
    }

    /** Runs until the counts are clear, and returns whether they confirm the cause. Otherwise the diagnosis is dropped. */
    boolean confirm(Diagnosis diagnosis, double leastOdds) {
        Finding.Support support = Confirmation.supportFor(diagnosis, leastOdds, lab);
        diagnosis.finding.setSupport(support);
        if (!support.confirmed()) {
            failures.diagnoses.remove(diagnosis);
            searches.forEach(search ->
                    search.refuted(diagnosis.dependence, support.counts().orElseThrow()));
            announce("dropped as ", diagnosis.finding);
        } else if (diagnosis.stage == Diagnosis.Stage.NARROWED) {
            announce("found: ", diagnosis.finding);
        }
        return support.confirmed();
    }

    /** Lets the finding explain failures, as a new one or as further cases of a known cause. */
    void establish(Diagnosis diagnosis) {
        diagnosis.finding = add(diagnosis.finding, known -> true);
    }

    /** Gives a verdict on the tests for which no cause could be confirmed. */
    void judgeGivenUp() {

        Map<SelectedTest, Observation> first = new LinkedHashMap<>();
        failures.open().stream()
                .filter(failure -> failures.givenUp.contains(failure.test()))
                .sorted(Comparator.comparing(failure -> failure.run().reloaded()))
                .forEach(failure -> first.putIfAbsent(failure.test(), failure));

        first.values().removeIf(this::isOwnDoing);
        int known = failures.established.size();
        for (Search search : searches) {
            for (Search.Blame blame : search.explainOtherwise(List.copyOf(first.keySet()))) {
                SelectedTest test = blame.failure().test();
                first.remove(test);
                withdrawn.add(test);
                GrowingFinding finding = new GrowingFinding(
                        blame.canPass() ? Finding.Kind.VARIED : Finding.Kind.ALWAYS_FAILS,
                        aloneCaseOf(blame.failure()).with(Variations.of(List.of(blame.variation())), Variations.NONE));
                finding.setSupport(new Finding.Support(true, Optional.of(blame.counts()), List.of()));
                add(finding, other -> true);
            }
        }
        // A cause that has just been proposed may yet explain them.
        if (failures.proposals.isEmpty()) {
            first.values().forEach(this::judge);
            failures.givenUp.clear();
        }
        failures.established.stream().skip(known).forEach(finding -> announce("found: ", finding));
    }

    Stream<String> notes() {
        return Stream.concat(
                noteOn(failures.mindWatching, "while shared state is watched"),
                noteOn(failures.mindOthersRepeating, "after another class has run twice"));
    }

    private Stream<String> noteOn(Set<SelectedTest> tests, String when) {
        return tests.isEmpty()
                ? Stream.empty()
                : Stream.of("Failures of " + lab.listed(tests) + " were passed over, because they occur only " + when
                        + ".");
    }

    private void judge(Observation failure) {
        SelectedTest test = failure.test();
        Optional<TestResult> alone = history.aloneResultOf(test)
                .or(() -> history.aloneHintOf(test))
                .filter(result -> result.failed()
                        && history.passOf(test)
                                .filter(pass -> !pass.run().reloaded())
                                .isEmpty());
        Predicate<GrowingFinding> ofClass = known -> known.kind() == Finding.Kind.ALWAYS_FAILS
                && known.example().victim().sharesClassWith(test);
        // Once one test of a class has failed twice in JVMs of its own, once is enough for the others.
        if (alone.isPresent() && (failures.established.stream().anyMatch(ofClass) || keepsFailingAlone(test))) {
            GrowingFinding finding = new GrowingFinding(Finding.Kind.ALWAYS_FAILS, aloneCaseOf(alone.get()));
            lastingStateOf(test, false).ifPresent(finding::setLasting);
            add(
                    finding,
                    ofClass.and(known ->
                            known.example().failure().equals(alone.get().message())));
            return;
        }
        Optional<Search.Lasting> lasting = lastingStateOf(test, true);
        if (lasting.isPresent()) {
            GrowingFinding finding = new GrowingFinding(Finding.Kind.CARRIED_OVER, aloneCaseOf(failure.result()));
            finding.setLasting(lasting.get());
            add(finding, known -> true);
            return;
        }
        if (history.isUnsteadyAlone(test)) {
            withdrawn.add(test);
        }
        boolean onlyVaried = history.failuresOf(test).stream()
                .noneMatch(each -> each.experiment().variations().isEmpty());
        Variations variations = onlyVaried ? failure.experiment().variations() : Variations.NONE;
        add(
                new GrowingFinding(
                        Finding.Kind.FLAKY, aloneCaseOf(failure.result()).with(variations, Variations.NONE)),
                known -> false);
    }

    private Optional<Search.Lasting> lastingStateOf(SelectedTest test, boolean canPass) {
        return searches.stream()
                .flatMap(search -> search.lastingStateOf(test, canPass).stream())
                .findFirst();
    }

    /** One that has passed with reloaded classes may only have been unlucky since. */
    private boolean keepsFailingAlone(SelectedTest test) {
        return IntStream.range(0, history.hasPassedReloaded(test) ? RUNS_OF_DOUBTFUL : 1)
                .allMatch(run -> lab.failsAlone(test));
    }

    /** Whether the failure comes back only in the hunt's own way of running tests, which is twice or under watch. */
    private boolean isOwnDoing(Observation failure) {
        SelectedTest test = failure.test();
        Experiment experiment = failure.experiment();
        boolean watched = experiment.probe().scans() && history.failsOnlyWhileWatched(test);
        if (history.isUnsteady(test) || !(watched || experiment.repeats())) {
            return false;
        }
        Experiment again = experiment.with(failure.run().testsBefore(failure.position() + 1));
        boolean comesBack = Stream.generate(() -> lab.run(again))
                .limit(2)
                .allMatch(run -> run.failedTests().contains(test));
        if (comesBack) {
            (watched ? failures.mindWatching : failures.mindOthersRepeating).add(test);
        }
        return comesBack;
    }

    /** Returns the finding that now has the cases. */
    private GrowingFinding add(GrowingFinding finding, Predicate<GrowingFinding> mayAbsorb) {
        for (GrowingFinding known : failures.established) {
            if (mayAbsorb.test(known) && known.absorb(finding)) {
                return known;
            }
        }
        failures.established.add(finding);
        return finding;
    }

    private Finding.Case aloneCaseOf(TestResult failure) {
        return new Finding.Case(
                List.of(), failure.test(), failure.message(), lab.orders().blockOf(failure.test()));
    }

    private void announce(String prefix, GrowingFinding growing) {
        findingsOf(growing)
                .forEach(finding -> lab.progress(prefix
                        + finding.title(lab.names())
                        + finding.support()
                                .counts()
                                .filter(counts -> !prefix.isEmpty())
                                .map(counts -> " (" + counts + ")")
                                .orElse("")));
    }

    private Stream<Finding> findingsOf(GrowingFinding growing) {
        if (growing.kind() == Finding.Kind.FLAKY
                && failures.canBeProvoked(growing.example().victim())) {
            return Stream.empty();
        }
        Finding finding = growing.toFinding(remarkOn(growing));
        if (growing.kind() == Finding.Kind.FLAKY
                || growing.example().failsWith().standForHashCodes()) {
            return Stream.of(finding);
        }
        // A test that is skipped without the variation has not been shown to pass without it.
        Predicate<Finding.Case> neverPassed = each -> growing.kind() == Finding.Kind.VARIED
                && history.passOf(each.victim()).isEmpty()
                && lab.otherFailure().isEmpty();
        return finding
                .keeping(each ->
                        !withdrawn.contains(each.victim()) || each.failsWith().provoke())
                .stream()
                .flatMap(rest -> Stream.concat(
                        rest.keeping(neverPassed.negate()).stream(),
                        rest.keeping(neverPassed).stream()
                                .map(skipped -> new Finding(
                                        Finding.Kind.ALWAYS_FAILS,
                                        false,
                                        Evidence.NONE,
                                        skipped.cases().stream()
                                                .map(each -> each.with(each.failsWith(), Variations.NONE))
                                                .toList(),
                                        skipped.support(),
                                        "unless skipped, as on this machine"))));
    }

    private String remarkOn(GrowingFinding finding) {
        SelectedTest test = finding.example().victim();
        int failed = history.failuresOf(test).size();
        String count = "failed in " + failed + " of " + history.runsOf(test) + " runs";
        return switch (finding.kind()) {
            case ALWAYS_FAILS ->
                finding.example().failsWith().isEmpty()
                        ? (lab.orders().blockOf(test).size() > 1 ? "in the order that its class declares" : "alone")
                                + ", and passed in no run"
                        : "in a way that changes with " + finding.example().failsWith() + ", and passed in no run";
            case FLAKY ->
                failed == 1
                        ? count + ", and could not be made to fail again"
                        : history.isUnsteady(test)
                                ? "is flaky: it passes and fails in one and the same order, and " + count
                                : count + ", and no cause could be confirmed";
            default -> "";
        };
    }
}
