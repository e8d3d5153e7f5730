package dev.belljar.order.cause;

import dev.belljar.order.knowledge.Laboratory;
import dev.belljar.order.knowledge.Observation;
import dev.belljar.order.model.Experiment;
import dev.belljar.order.model.Finding;
import dev.belljar.order.model.ForkRun;
import dev.belljar.order.model.SelectedTest;
import dev.belljar.order.model.TestOrders;
import dev.belljar.order.model.TestResult;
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
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds out which tests fail only because they have run before in the same JVM. */
final class Repeats {

    /** Without a field to show for it, a coincidence is likelier. */
    private static final String CONFIRMATION_WITHOUT_FIELD = "+-++-+";

    private final Laboratory laboratory;
    private final TestOrders orders;
    private final Failures failures;
    private final Map<Question, String> failing = new LinkedHashMap<>();

    Repeats(Laboratory laboratory, Failures failures) {
        this.laboratory = laboratory;
        this.orders = laboratory.orders();
        this.failures = failures;
    }

    /** Takes runs in which each class ran twice in a row, and returns a cause for each field. */
    List<Cause> explain(List<ForkRun> runs) {
        List<Observation> suspects = runs.stream()
                .flatMap(Repeats::failuresOfSecondRuns)
                .filter(failure -> !failures.isSettled(failure.test()))
                .toList();
        List<Question> alone = suspects.stream()
                .map(failure -> Question.ofRepeating(List.of(), failure.test(), orders))
                .toList();
        keepFailing(alone, laboratory::runCheaply);
        // The rest may be due to a library, which reloading does not reset, or to another test of the class.
        List<SelectedTest> rest = withoutFailing(suspects.stream()
                .filter(failure -> !failures.isExplained(failure))
                .map(Observation::test)
                .toList());
        keepFailing(
                alone.stream()
                        .filter(question -> rest.contains(question.victim()))
                        .toList(),
                laboratory::runInNewJvms);
        withoutFailing(rest).forEach(this::tryWithItsClass);

        Map<List<String>, List<Question>> alike = failing.keySet().stream()
                .collect(Collectors.groupingBy(
                        question -> List.of(question.victim().className(), failing.getOrDefault(question, "")),
                        LinkedHashMap::new,
                        Collectors.toList()));
        List<List<Question>> groups = List.copyOf(alike.values());
        List<FieldSearch> searches = FieldSearch.run(
                laboratory, groups.stream().map(group -> group.get(0)).toList());
        Map<Object, List<Integer>> byState = IntStream.range(0, groups.size())
                .boxed()
                .collect(Collectors.groupingBy(
                        i -> searches.get(i).state().isEmpty()
                                ? i
                                : Set.copyOf(searches.get(i).state()),
                        LinkedHashMap::new,
                        Collectors.toList()));
        return byState.values().stream()
                .flatMap(members ->
                        confirm(
                                searches.get(members.get(0)),
                                members.stream()
                                        .flatMap(i -> groups.get(i).stream())
                                        .toList())
                                .stream())
                .toList();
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

    private void keepFailing(List<Question> questions, Function<List<Experiment>, List<ForkRun>> runner) {
        Batches.run(runner, questions, question -> List.of(question.experimentFor('+')))
                .forEach((question, runs) -> {
                    if (question.hasEffectIn(runs.get(0))) {
                        failing.put(question, question.failureIn(runs));
                    }
                });
    }

    private List<SelectedTest> withoutFailing(List<SelectedTest> tests) {
        Set<SelectedTest> known =
                failing.keySet().stream().map(Question::victim).collect(Collectors.toSet());
        return tests.stream().filter(test -> !known.contains(test)).toList();
    }

    /** If the others break it within one execution of the class, that is pollution, and is left to its own search. */
    private void tryWithItsClass(SelectedTest victim) {
        List<SelectedTest> others = laboratory.runnable(orders.normal()).stream()
                .filter(test ->
                        test.sharesClassWith(victim) && !orders.blockOf(victim).contains(test))
                .toList();
        Predicate<List<SelectedTest>> hasEffect =
                some -> Question.ofRepeating(some, victim, orders).holdsFor("+", laboratory);
        // What has worked for one test of the class is likely to work for the next.
        Optional<List<SelectedTest>> needed = failing.keySet().stream()
                .filter(known -> known.victim().sharesClassWith(victim))
                .map(known -> others.stream().filter(known.causes()::contains).toList())
                .limit(1)
                .filter(hasEffect)
                .findFirst()
                .or(() -> Optional.of(others)
                        .filter(all -> !all.isEmpty() && hasEffect.test(all))
                        .map(all -> DeltaDebugging.shrink(all, hasEffect)));
        needed.ifPresent(some -> {
            Optional<ForkRun> once = Question.of(Finding.Kind.POLLUTED, some, victim, laboratory)
                    .map(question -> laboratory.run(question.experimentFor('+')))
                    .filter(run -> run.resultsOf(victim).stream().anyMatch(TestResult::failed));
            once.ifPresentOrElse(
                    failures::collect,
                    () -> keepFailing(List.of(Question.ofRepeating(some, victim, orders)), laboratory::runInNewJvms));
        });
    }

    private Optional<Cause> confirm(FieldSearch example, List<Question> members) {
        if (!example.question().holdsFor(example.state().isEmpty() ? CONFIRMATION_WITHOUT_FIELD : "+", laboratory)) {
            return Optional.empty();
        }
        example.tryLibraries();
        Cause cause = new Cause(Finding.Kind.NOT_REPEATABLE, false, example.evidence());
        Map<String, Long> counts = members.stream()
                .collect(Collectors.groupingBy(member -> member.victim().className(), Collectors.counting()));
        for (Question member : members) {
            SelectedTest victim = member.victim();
            boolean ofClass = counts.getOrDefault(victim.className(), 0L) > 1
                    || member.causes().size() > 1;
            cause.add(member.toCase(
                    List.of(ofClass ? victim.className() : victim.name()), failing.getOrDefault(member, "")));
        }
        return Optional.of(cause);
    }
}
