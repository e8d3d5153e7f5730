package dev.belljar.leaks.internal;

import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Lists leaks for the console, under the tests that made them. */
final class LeakSummary {

    private static final int MOST_SHOWN = 50;

    private LeakSummary() {}

    static String of(List<Leak> leaks) {
        return leaks.isEmpty() ? "Belljar found no leaks." : list(leaks, " leak");
    }

    /** Lists what was found after a summary had been printed. */
    static String ofFurther(List<Leak> leaks) {
        return list(leaks, " more leak");
    }

    /** Returns a line to append, or nothing if there was no start-up. */
    static String ofStartUp(List<Leak> changes) {
        Map<String, Long> byKind =
                changes.stream().collect(Collectors.groupingBy(Leak::kind, TreeMap::new, Collectors.counting()));
        StringJoiner line =
                new StringJoiner(", ", "\nStart-up that tests share is no leak: ", ". The report lists it.");
        byKind.forEach((kind, count) -> line.add(kind + " (" + count + ")"));
        if (changes.stream().anyMatch(change -> change.doubt() != null && change.pool() == null)) {
            return line + " Tests ran beside it, so a part may be theirs: a sequential run tells.";
        }
        return changes.isEmpty() ? "" : line.toString();
    }

    private static String list(List<Leak> leaks, String noun) {
        StringBuilder text =
                new StringBuilder("Belljar found " + leaks.size() + noun + (leaks.size() == 1 ? ":" : "s:"));
        Leak.byHeading(leaks.subList(0, Math.min(leaks.size(), MOST_SHOWN)))
                .forEach((heading, own) -> text.append("\n  ").append(heading).append(Leak.describe(own, "    ")));
        return text + (leaks.size() > MOST_SHOWN ? "\n  and " + (leaks.size() - MOST_SHOWN) + " more" : "");
    }
}
