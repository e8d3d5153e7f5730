package dev.belljar.leaks.internal;

import dev.belljar.internal.config.AnnotationLookup;
import dev.belljar.internal.config.ConfiguredValue;
import dev.belljar.internal.config.IgnoreRule;
import dev.belljar.internal.config.Settings;
import dev.belljar.leaks.internal.watch.LeakKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What a user has declared to be no leak. */
record IgnoreRules(List<IgnoreRule> rules) {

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
        return rules.stream().anyMatch(rule -> rule.covers(kind, name));
    }

    private IgnoreRules plus(Optional<ConfiguredValue<List<String>>> given) {
        List<IgnoreRule> all = new ArrayList<>(rules);
        given.ifPresent(texts -> all.addAll(texts.parse(list -> list.stream()
                .map(String::strip)
                .map(text -> IgnoreRule.parse(text, KINDS, "leak", name -> false))
                .toList())));
        return new IgnoreRules(all);
    }
}
