package dev.belljar.leaks.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;

/** Lists leaks for the console, under the tests that made them. */
final class Summary {

    private static final int MOST_SHOWN = 50;

    private Summary() {}

    static String of(List<Leak> leaks) {
        StringBuilder text = new StringBuilder("Belljar found "
                + (leaks.isEmpty() ? "no leaks." : leaks.size() == 1 ? "1 leak:" : leaks.size() + " leaks:"));
        leaks.stream()
                .limit(MOST_SHOWN)
                .collect(Collectors.groupingBy(Leak::heading, LinkedHashMap::new, Collectors.toList()))
                .forEach((heading, own) -> text.append("\n  ").append(heading).append(Leak.describe(own, "    ")));
        return text + (leaks.size() > MOST_SHOWN ? "\n  and " + (leaks.size() - MOST_SHOWN) + " more" : "");
    }
}
