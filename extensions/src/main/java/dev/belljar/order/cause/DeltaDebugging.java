package dev.belljar.order.cause;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Zeller and Hildebrandt's way to shrink an input to one of which no single element can be left out. */
final class DeltaDebugging {

    /** Where it takes dozens of elements together, finding just which would take thousands of tries. */
    private static final int MOST_TRIES = 100;

    private DeltaDebugging() {}

    /** The input has the effect, and the empty list has not. Later elements are tried first, as nearer to the victim. */
    static <T> List<T> shrink(List<T> input, Predicate<List<T>> hasEffect) {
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
