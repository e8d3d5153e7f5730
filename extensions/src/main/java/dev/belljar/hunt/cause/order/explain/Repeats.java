package dev.belljar.hunt.cause.order.explain;

import dev.belljar.hunt.lab.Dependence;
import dev.belljar.hunt.lab.Diagnosis;
import dev.belljar.hunt.lab.Failures;
import dev.belljar.hunt.lab.Lab;
import dev.belljar.hunt.lab.Shrinker;
import dev.belljar.hunt.model.Batches;
import dev.belljar.hunt.model.Experiment;
import dev.belljar.hunt.model.Finding;
import dev.belljar.hunt.model.ForkRun;
import dev.belljar.hunt.model.Observation;
import dev.belljar.hunt.model.TestResult;
import dev.belljar.hunt.model.Variations;
import dev.belljar.hunt.model.tests.SelectedTest;
import dev.belljar.hunt.model.tests.TestOrders;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds out which tests fail only because they have run before in the same JVM. */
final class Repeats {

    private final Lab lab;
    private final TestOrders orders;
    private final Failures failures;
    private final Map<Dependence, List<ForkRun>> failing = new LinkedHashMap<>();

    /** For each cause that has been proposed, the further tests that fail alike. */
    private final Map<Dependence, List<Map.Entry<Dependence, Finding.Case>>> alike = new HashMap<>();

    Repeats(Lab lab) {
        this.lab = lab;
        this.orders = lab.orders();
        this.failures = lab.failures();
    }

    /** Takes runs in which each class ran twice in a row, and proposes a cause for the tests of each class that fail alike. */
    void propose(List<ForkRun> runs) {
        List<Observation> suspects = runs.stream()
                .flatMap(Repeats::failuresOfSecondRuns)
                .filter(failure -> !failures.isSettled(failure.test()))
                .toList();
        List<Dependence> alone = suspects.stream()
                .map(failure -> Dependence.ofRepeating(List.of(), failure.test(), orders))
                .toList();
        keepFailing(alone, lab::runCheaply);
        // The rest may be due to a library, which reloading does not reset, or to another test of the class.
        List<SelectedTest> rest = withoutFailing(suspects.stream()
                .filter(failure -> !failures.isExplained(failure))
                .map(Observation::test)
                .toList());
        keepFailing(
                alone.stream()
                        .filter(dependence -> rest.contains(dependence.victim()))
                        .toList(),
                lab::runInNewJvms);
        withoutFailing(rest).forEach(this::tryWithItsClass);

        Map<String, Long> counts = failing.keySet().stream()
                .collect(Collectors.groupingBy(each -> each.victim().className(), Collectors.counting()));
        Map<Dependence, Finding.Case> cases = new LinkedHashMap<>();
        failing.forEach((each, own) -> {
            SelectedTest victim = each.victim();
            boolean ofClass = counts.getOrDefault(victim.className(), 0L) > 1
                    || each.culprits().size() > 1;
            cases.put(each, each.toCase(List.of(ofClass ? victim.className() : victim.name()), own));
        });
        cases.entrySet().stream()
                .collect(Collectors.groupingBy(
                        each -> List.of(
                                each.getKey().victim().className(),
                                each.getValue().failure()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .forEach(this::proposeTogether);
    }

    /** Equal messages do not mean equal state. The tests that the first one's cure does not help get a cause of their own. */
    void separateOtherStates(Diagnosis diagnosis, StateSearch search) {
        List<Map.Entry<Dependence, Finding.Case>> others = new ArrayList<>();
        Batches.run(
                        search::runAlike,
                        alike.getOrDefault(diagnosis.dependence(), List.of()),
                        each -> search.cureFor(each.getKey()))
                .forEach((each, runs) ->
                        runs.stream().filter(each.getKey()::hasEffectIn).forEach(run -> others.add(each)));
        if (!others.isEmpty()) {
            diagnosis.drop(others.stream().map(each -> each.getKey().victim()).collect(Collectors.toSet()));
            proposeTogether(others);
        }
    }

    private void proposeTogether(List<Map.Entry<Dependence, Finding.Case>> cases) {
        alike.put(cases.get(0).getKey(), cases.subList(1, cases.size()));
        failures.propose(
                cases.get(0).getKey(), cases.stream().map(Map.Entry::getValue).toList());
    }

    private static Stream<Observation> failuresOfSecondRuns(ForkRun run) {
        Map<SelectedTest, TestResult> firstResults = new HashMap<>();
        List<Observation> found = new ArrayList<>();
        for (int position = 0; position < run.results().size(); position++) {
            TestResult result = run.results().get(position);
            TestResult first = firstResults.putIfAbsent(result.test(), result);
            if (first != null
                    && result.failed()
                    && !(first.failed() && first.message().equals(result.message()))) {
                found.add(new Observation(run, position));
            }
        }
        return found.stream();
    }

    private void keepFailing(List<Dependence> dependences, Function<List<Experiment>, List<ForkRun>> runner) {
        Batches.run(runner, dependences, dependence -> List.of(dependence.with()))
                .forEach((dependence, runs) -> {
                    if (dependence.hasEffectIn(runs.get(0))) {
                        failing.put(dependence, runs);
                    }
                });
    }

    private List<SelectedTest> withoutFailing(List<SelectedTest> tests) {
        Set<SelectedTest> known =
                failing.keySet().stream().map(Dependence::victim).collect(Collectors.toSet());
        return tests.stream().filter(test -> !known.contains(test)).toList();
    }

    /** If the others break it within one execution of the class, that is pollution, and is left to its own search. */
    private void tryWithItsClass(SelectedTest victim) {
        List<SelectedTest> others = lab.runnable(orders.normal()).stream()
                .filter(test ->
                        test.sharesClassWith(victim) && !orders.blockOf(victim).contains(test))
                .toList();
        Predicate<List<SelectedTest>> hasEffect =
                some -> Dependence.ofRepeating(some, victim, orders).comesWithin(1, lab);
        // What has worked for one test of the class is likely to work for the next.
        Optional<List<SelectedTest>> needed = failing.keySet().stream()
                .filter(known -> known.victim().sharesClassWith(victim))
                .map(known -> others.stream().filter(known.culprits()::contains).toList())
                .limit(1)
                .filter(hasEffect)
                .findFirst()
                .or(() -> Optional.of(others)
                        .filter(all -> !all.isEmpty() && hasEffect.test(all))
                        .map(all -> Shrinker.shrink(all, hasEffect)));
        needed.ifPresent(some -> {
            Optional<ForkRun> once = Dependence.of(lab, victim, false, some, Variations.NONE)
                    .map(dependence -> lab.run(dependence.with()))
                    .filter(run -> run.resultsOf(victim).stream().anyMatch(TestResult::failed));
            once.ifPresentOrElse(
                    failures::collect,
                    () -> keepFailing(List.of(Dependence.ofRepeating(some, victim, orders)), lab::runInNewJvms));
        });
    }
}
