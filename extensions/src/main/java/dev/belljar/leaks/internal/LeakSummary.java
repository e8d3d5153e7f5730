package dev.belljar.leaks.internal;

import java.util.List;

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

    private static String list(List<Leak> leaks, String noun) {
        StringBuilder text =
                new StringBuilder("Belljar found " + leaks.size() + noun + (leaks.size() == 1 ? ":" : "s:"));
        Leak.byHeading(leaks.subList(0, Math.min(leaks.size(), MOST_SHOWN)))
                .forEach((heading, own) -> text.append("\n  ").append(heading).append(Leak.describe(own, "    ")));
        return text + (leaks.size() > MOST_SHOWN ? "\n  and " + (leaks.size() - MOST_SHOWN) + " more" : "");
    }
}
