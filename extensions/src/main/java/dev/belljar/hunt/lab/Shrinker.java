package dev.belljar.hunt.lab;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Makes a cause smaller for as long as it keeps its effect. */
public final class Shrinker {

    /** Where it takes dozens of elements together, finding just which would take thousands of tries. */
    private static final int MOST_TRIES = 100;

    private Shrinker() {}

    /** Returns the first smaller version that has the effect, and so on. Only where none has it at once does each get so many tries. */
    static <T> T descend(T input, Function<T, List<T>> smaller, BiPredicate<T, Integer> hasEffect, int mostTries) {
        return Stream.of(1, mostTries)
                .flatMap(tries -> smaller.apply(input).stream()
                        .filter(each -> hasEffect.test(each, tries))
                        .limit(1))
                .findFirst()
                .map(next -> descend(next, smaller, hasEffect, mostTries))
                .orElse(input);
    }

    /**
     * Zeller and Hildebrandt's delta debugging, which ends with a list of which no single element can be left out. The input has the effect,
     * and the empty list has not. Later elements are tried first, as nearer to the victim.
     */
    public static <T> List<T> shrink(List<T> input, Predicate<List<T>> hasEffect) {
        Map<List<T>, Boolean> known = new HashMap<>();
        Predicate<List<T>> test = candidate -> known.computeIfAbsent(candidate, hasEffect::test);
        List<T> current = input;
        int parts = 2;
        while (current.size() > 1 && known.size() < MOST_TRIES) {
            parts = Math.min(parts, current.size());
            List<List<T>> pieces = new ArrayList<>();
            List<List<T>> rests = new ArrayList<>();
            for (int part = parts - 1; part >= 0; part--) {
                int from = (int) ((long) part * current.size() / parts);
                int to = (int) ((part + 1L) * current.size() / parts);
                pieces.add(current.subList(from, to));
                rests.add(
                        0,
                        Stream.concat(current.subList(0, from).stream(), current.subList(to, current.size()).stream())
                                .toList());
            }
            // Beyond halves, a piece alone would have worked as part of its half, unless a cleaner is in the way.
            Optional<List<T>> smaller =
                    (parts == 2 ? pieces : rests).stream().filter(test).findFirst();
            if (smaller.isPresent()) {
                current = smaller.get();
                parts = Math.max(2, parts - 1);
            } else if (parts == current.size()) {
                break;
            } else {
                parts *= 2;
            }
        }
        return current;
    }
}
