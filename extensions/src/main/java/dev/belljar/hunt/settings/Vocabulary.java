package dev.belljar.hunt.settings;

import dev.belljar.hunt.model.Variation;
import dev.belljar.hunt.model.Variations;
import dev.belljar.internal.text.Text;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * The words that the causes add to the hunt's settings.
 *
 * @param kinds the kinds of the findings that blame variations
 * @param parsers for each name of a variation, what reads its value or throws an {@link IllegalArgumentException}
 */
public record Vocabulary(List<String> causes, List<String> kinds, Map<String, Function<String, Variation>> parsers) {

    /** These keep their meaning when a release adds a cause, so that an upgrade turns no build red. */
    private static final Map<String, List<String>> FIXED_LISTS =
            Map.of("true", List.of(HuntSettings.ORDER), "all", List.of(HuntSettings.ORDER, "machine"));

    private static final String EVERYTHING = "everything";

    /** Reads a value of {@code belljar.hunt}, and returns the causes in the order in which they are hunted. */
    List<String> parseCauses(String text) {
        Set<String> named = new HashSet<>();
        for (String given : text.split(",", -1)) {
            String word = given.strip().toLowerCase(Locale.ROOT);
            List<String> meant = word.equals(EVERYTHING) ? causes : FIXED_LISTS.getOrDefault(word, List.of(word));
            if (!causes.containsAll(meant)) {
                throw new IllegalArgumentException(Text.quote(given.strip()) + " is not a known cause. List some of "
                        + String.join(", ", causes) + " with commas between, or give " + EVERYTHING + " or false.");
            }
            named.addAll(meant);
        }
        return causes.stream().filter(named::contains).toList();
    }

    /** Reads variations with commas between them, or throws an {@link IllegalArgumentException} that says what is wrong. */
    public Variations parseVariations(String text) {
        Map<String, Variation> byName = new LinkedHashMap<>();
        for (String each : text.split(",", -1)) {
            Variation variation = parseVariation(each.strip());
            if (byName.put(variation.name(), variation) != null) {
                throw new IllegalArgumentException(
                        "a fork has only one " + variation.name() + ". Give one value, and run again for the other.");
            }
        }
        return Variations.of(byName.values());
    }

    /** Reads one variation, and throws likewise. */
    public Variation parseVariation(String text) {
        String[] parts = text.split("=", 2);
        Function<String, Variation> parser = parsers.get(parts[0].strip().toLowerCase(Locale.ROOT));
        if (parser == null || parts.length < 2) {
            throw new IllegalArgumentException("cannot read " + Text.quote(text)
                    + " as a variation. Write it as name=value, with one of these names: "
                    + String.join(", ", parsers.keySet()) + ".");
        }
        return parser.apply(parts[1].strip());
    }
}
