package dev.belljar.order.cause;

import dev.belljar.order.knowledge.Laboratory;
import dev.belljar.order.knowledge.Lead;
import dev.belljar.order.model.Finding;
import dev.belljar.order.model.ForkRun;
import dev.belljar.order.model.SelectedTest;
import dev.belljar.order.model.TestOrders;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the fewest tests that give a victim the result which it had after many. */
final class CulpritSearch {

    private static final int MOST_GUESSES = 8;

    /** A guess that works with reloaded classes and not in a JVM of its own says that reloading misleads here. */
    private static final int MOST_GUESSES_CHECKED = 2;

    private final Laboratory laboratory;
    private final TestOrders orders;
    private final Finding.Kind kind;
    private final SelectedTest victim;

    CulpritSearch(Laboratory laboratory, Finding.Kind kind, SelectedTest victim) {
        this.laboratory = laboratory;
        this.orders = laboratory.orders();
        this.kind = kind;
        this.victim = victim;
    }

    /** Returns causes that have had the effect in a plain JVM, or nothing if not even all earlier tests have it again. */
    Optional<Question> find(List<SelectedTest> earlier) {
        List<SelectedTest> before = earlier.stream()
                .distinct()
                .filter(test -> !orders.blockOf(victim).contains(test))
                .toList();
        if (before.isEmpty()) {
            return Optional.empty();
        }
        // The cheap and likely parts come first, since shrinking runs what it starts from about twice.
        Set<SelectedTest> suspects = Set.copyOf(suspectsAmong(before));
        Predicate<SelectedTest> quick = test -> !laboratory.usage().isSlow(test);
        return guess(before)
                .or(() -> Stream.<Predicate<SelectedTest>>of(
                                victim::sharesClassWith, quick.and(suspects::contains), quick, test -> true)
                        .map(part -> before.stream().filter(part).toList())
                        .filter(start -> !start.isEmpty())
                        .distinct()
                        .filter(this::hasEffect)
                        .findFirst()
                        .flatMap(start -> ask(shrink(start))));
    }

    /** Returns a question for each of the tests that changes what the victim reads, the likeliest first. */
    Stream<Question> guessesAmong(List<SelectedTest> before) {
        return suspectsAmong(before).stream()
                .flatMap(test -> ask(List.of(test)).stream())
                .distinct();
    }

    /** Returns the tests that change what the victim reads: first those with rare values that it has not met, and the latest. */
    private List<SelectedTest> suspectsAmong(List<SelectedTest> before) {
        Map<Lead, Long> leadRanks = new HashMap<>();
        Map<SelectedTest, Long> ranks = new LinkedHashMap<>();
        for (int i = before.size() - 1; i >= 0; i--) {
            SelectedTest test = before.get(i);
            laboratory.leads().leftBy(test).stream()
                    .filter(lead -> laboratory.usage().reads(victim, lead.leaf().field()))
                    .mapToLong(lead -> leadRanks.computeIfAbsent(lead, this::rankOf))
                    .min()
                    .ifPresent(rank -> ranks.put(test, rank));
        }
        return ranks.entrySet().stream()
                .sorted(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .toList();
    }

    private long rankOf(Lead lead) {
        boolean cleared = !lead.isWorthTrying() || (kind == Finding.Kind.POLLUTED && lead.wasMetBy(victim));
        return lead.commonness() + (cleared ? (long) Integer.MAX_VALUE : 0);
    }

    private Optional<Question> guess(List<SelectedTest> before) {
        List<Question> guesses = guessesAmong(before).limit(MOST_GUESSES).toList();
        List<ForkRun> runs = laboratory.runCheaply(
                guesses.stream().map(guess -> guess.experimentFor('+')).toList());
        return IntStream.range(0, guesses.size())
                .filter(i -> guesses.get(i).hasEffectIn(runs.get(i)))
                .limit(MOST_GUESSES_CHECKED)
                .filter(i -> !runs.get(i).reloaded() || guesses.get(i).holdsFor("+", laboratory))
                .mapToObj(guesses::get)
                .findFirst();
    }

    private List<SelectedTest> shrink(List<SelectedTest> tests) {
        return flatten(DeltaDebugging.shrink(orders.splitIntoBlocks(tests), blocks -> hasEffect(flatten(blocks))));
    }

    private boolean hasEffect(List<SelectedTest> first) {
        return !laboratory.history().contradictsItself(victim)
                && ask(first)
                        .filter(question -> question.holdsFor("+", laboratory))
                        .isPresent();
    }

    private Optional<Question> ask(List<SelectedTest> first) {
        return Question.of(kind, first, victim, laboratory);
    }

    private static List<SelectedTest> flatten(List<List<SelectedTest>> blocks) {
        return blocks.stream().flatMap(List::stream).toList();
    }
}
