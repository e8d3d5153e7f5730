package dev.belljar.leaks.internal;

import dev.belljar.internal.config.AnnotationLookup;
import dev.belljar.internal.config.ConfiguredValue;
import dev.belljar.internal.config.Settings;
import dev.belljar.internal.text.Text;
import dev.belljar.leaks.internal.watch.LeakKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a user has declared to be no leak. */
record IgnoreRules(List<BiPredicate<String, String>> rules) {

    private static final List<String> KINDS =
            Stream.of(LeakKind.values()).map(LeakKind::label).toList();
    private static final String SETTING = "belljar.leaks.ignore";

    static IgnoreRules from(Settings settings) {
        return new IgnoreRules(List.of())
                .plus(settings.get(SETTING)
                        .map(given ->
                                new ConfiguredValue<>(List.of(given.value().split(",")), given.origin())));
    }

    /** Adds what the nearest annotation lists. */
    IgnoreRules at(AnnotationLookup annotations) {
        return plus(annotations.nearestMarked(
                AsksForLeakDetection.class, "ignore", rules -> List.of((String[]) rules), List.of()));
    }

    boolean covers(String kind, String name) {
        return rules.stream().anyMatch(rule -> rule.test(kind, name));
    }

    private IgnoreRules plus(Optional<ConfiguredValue<List<String>>> given) {
        List<BiPredicate<String, String>> all = new ArrayList<>(rules);
        given.ifPresent(texts -> all.addAll(texts.parse(
                list -> list.stream().map(String::strip).map(IgnoreRules::rule).toList())));
        return new IgnoreRules(all);
    }

    private static BiPredicate<String, String> rule(String text) {
        int colon = text.indexOf(':');
        String first = (colon < 0 ? text : text.substring(0, colon)).strip().toLowerCase(Locale.ROOT);
        if (!KINDS.contains(first) && colon >= 0) {
            throw new IllegalArgumentException(Text.quote(first) + " in " + Text.quote(text)
                    + " is not a kind of leak. Use one of: " + String.join(", ", KINDS) + ".");
        }
        boolean hasKind = KINDS.contains(first);
        Predicate<String> name = glob(colon >= 0 ? text.substring(colon + 1).strip() : hasKind ? "*" : text);
        return (leakKind, leakName) -> (!hasKind || first.equals(leakKind)) && name.test(leakName);
    }

    private static Predicate<String> glob(String pattern) {
        return Pattern.compile(
                        Stream.of(pattern.split("\\*", -1)).map(Pattern::quote).collect(Collectors.joining(".*")),
                        Pattern.DOTALL)
                .asMatchPredicate();
    }
}
