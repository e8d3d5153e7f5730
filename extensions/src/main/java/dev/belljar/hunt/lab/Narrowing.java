package dev.belljar.hunt.lab;

import dev.belljar.hunt.model.ForkRun;
import dev.belljar.hunt.model.Observation;
import dev.belljar.hunt.model.Variation;
import dev.belljar.hunt.model.Variations;
import dev.belljar.hunt.model.tests.SelectedTest;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the fewest tests and the smallest variations that give a victim the result which it had in some run. */
final class Narrowing {

    private static final int MOST_GUESSES = 8;

    /** A guess that works with reloaded classes and not in a JVM of its own says that reloading misleads here. */
    private static final int MOST_GUESSES_CHECKED = 2;

    /** Halving so few blocks is no slower than guessing. */
    private static final int FEW_BLOCKS = 3;

    /** An effect that comes in 7 of 10 runs is missed so many times in a row about once in 400 cases. */
    private static final int PATIENT = 5;

    /** Longer orders take too long for patience. */
    private static final int SHORT_ORDER = 100;

    private static final int MOST_PARTS_SHRUNK_PATIENTLY = 8;

    private final Lab lab;
    private final List<Search> searches;
    private final SelectedTest victim;
    private final boolean makesPass;

    /** The tests that run first in any case, because the victim needs them. */
    private final List<SelectedTest> setUp;

    Narrowing(Lab lab, List<Search> searches, SelectedTest victim, boolean makesPass, List<SelectedTest> setUp) {
        this.lab = lab;
        this.searches = searches;
        this.victim = victim;
        this.makesPass = makesPass;
        this.setUp = setUp;
    }

    /** Returns a cause that has had the effect in a JVM of its own, or nothing if not even the whole run has it again. */
    Optional<Dependence> find(Observation seen) {
        List<SelectedTest> earlier = seen.testsBefore().stream()
                .distinct()
                .filter(test -> !lab.orders().blockOf(victim).contains(test) && !setUp.contains(test))
                .toList();
        Variations given = seen.experiment().variations();
        if (!given.isEmpty() && hasEffect(List.of(), given, 1)) {
            return claim(List.of(), shrink(given, List.of()));
        }
        // Once the tests are few, it takes little time to try them without the variations.
        return culpritsAmong(earlier, given)
                .flatMap(culprits -> withNeededOf(given, culprits))
                .or(() -> hasEffect(List.of(), given, PATIENT)
                        ? claim(List.of(), shrink(given, List.of()))
                        : Optional.empty())
                .filter(dependence -> !lab.history().isUnsteadyAlone(victim));
    }

    private Optional<Dependence> withNeededOf(Variations given, List<SelectedTest> culprits) {
        if (given.isEmpty() || hasEffect(culprits, Variations.NONE, PATIENT)) {
            return claim(culprits, Variations.NONE);
        }
        // A race may have been missed where the variations were tried alone.
        List<SelectedTest> needed = hasEffect(List.of(), given, PATIENT) ? List.of() : culprits;
        return claim(needed, shrink(given, needed));
    }

    private Optional<List<SelectedTest>> culpritsAmong(List<SelectedTest> earlier, Variations variations) {
        List<List<SelectedTest>> blocks = lab.orders().splitIntoBlocks(earlier);
        boolean few = blocks.size() <= FEW_BLOCKS;
        List<SelectedTest> likely = few
                ? List.of()
                : searches.stream()
                        .flatMap(search -> search.likelyCulprits(victim, earlier, makesPass).stream())
                        .toList();
        // The whole has had the effect, and only has to again if no part does.
        Stream<List<SelectedTest>> parts = Stream.of(
                few
                        ? List.of()
                        : earlier.stream().filter(victim::sharesClassWith).toList(),
                earlier.stream().filter(Set.copyOf(likely)::contains).toList(),
                flatten(blocks.subList(blocks.size() / 2, blocks.size())),
                flatten(blocks.subList(0, blocks.size() / 2)));
        return guess(likely, variations)
                .or(() -> parts.filter(part -> !part.isEmpty() && hasEffect(part, variations, 1))
                        .findFirst()
                        .or(() -> Optional.of(earlier)
                                .filter(all -> blocks.size() == 1
                                        ? hasEffect(all, variations, PATIENT)
                                        : !all.isEmpty() && comesAgain(all, variations)))
                        .map(start -> flatten(shrink(
                                lab.orders().splitIntoBlocks(start),
                                (some, tries) -> hasEffect(flatten(some), variations, tries)))));
    }

    /** One failure is too little to spend many runs on halving, since it may have been chance. */
    private boolean comesAgain(List<SelectedTest> tests, Variations variations) {
        return claim(tests, variations)
                .filter(whole -> !lab.history().isUnsteadyAlone(victim)
                        && (Confirmation.countsOf(whole, lab).with() > 1
                                || IntStream.range(0, tests.size() > SHORT_ORDER ? 1 : PATIENT)
                                        .anyMatch(attempt -> whole.hasEffectIn(lab.run(lab.rehashed(whole.with()))))))
                .isPresent();
    }

    private Optional<List<SelectedTest>> guess(List<SelectedTest> likely, Variations variations) {
        List<Dependence> guesses = likely.stream()
                .flatMap(test -> claim(List.of(test), variations).stream())
                .distinct()
                .filter(guess -> lab.failures().diagnoses.stream().noneMatch(known -> known.hasTried(guess)))
                .limit(MOST_GUESSES)
                .toList();
        List<ForkRun> runs =
                lab.runCheaply(guesses.stream().map(Dependence::with).toList());
        return IntStream.range(0, guesses.size())
                .filter(i -> guesses.get(i).hasEffectIn(runs.get(i)))
                .limit(MOST_GUESSES_CHECKED)
                .mapToObj(guesses::get)
                .filter(guess -> guess.comesWithin(1, lab))
                .map(Dependence::culprits)
                .findFirst();
    }

    private Variations shrink(Variations variations, List<SelectedTest> culprits) {
        List<Variation> needed = new ArrayList<>(
                shrink(variations.all(), (some, tries) -> hasEffect(culprits, Variations.of(some), tries)));
        for (int i = 0; i < needed.size(); i++) {
            int place = i;
            needed.set(
                    i,
                    Shrinker.descend(
                            needed.get(i),
                            Variation::smaller,
                            (smaller, tries) -> {
                                List<Variation> others = new ArrayList<>(needed);
                                others.set(place, smaller);
                                return hasEffect(culprits, Variations.of(others), tries);
                            },
                            PATIENT));
        }
        return Variations.of(needed);
    }

    /** Where several parts seem to be needed, the effect may just have been missed without one of them. */
    private <T> List<T> shrink(List<T> parts, BiPredicate<List<T>, Integer> hasEffect) {
        List<T> fewer = Shrinker.shrink(parts, some -> hasEffect.test(some, 1));
        return fewer.size() > MOST_PARTS_SHRUNK_PATIENTLY
                ? fewer
                : Shrinker.shrink(fewer, some -> hasEffect.test(some, PATIENT));
    }

    private boolean hasEffect(List<SelectedTest> first, Variations variations, int tries) {
        return !(first.isEmpty() && variations.isEmpty())
                && !lab.history().isUnsteadyAlone(victim)
                && claim(first, variations)
                        .filter(dependence -> dependence.comesWithin(tries, lab))
                        .isPresent();
    }

    private Optional<Dependence> claim(List<SelectedTest> first, Variations variations) {
        return Dependence.of(
                lab,
                victim,
                makesPass,
                Stream.concat(setUp.stream(), first.stream()).toList(),
                variations);
    }

    private static List<SelectedTest> flatten(List<List<SelectedTest>> blocks) {
        return blocks.stream().flatMap(List::stream).toList();
    }
}
