package dev.belljar.internal.config;

import dev.belljar.internal.build.BuildTool;
import dev.belljar.internal.text.Spelling;
import dev.belljar.internal.text.Text;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.platform.engine.ConfigurationParameters;

/** Finds settings that were given and have no effect, because they are misspelt or the build's configuration outranks them. */
public final class SettingsCheck {

    private static final List<String> KNOWN = List.of(
            "belljar.cases.name",
            "belljar.clock",
            "belljar.deterministic",
            "belljar.hunt",
            "belljar.hunt.budget",
            "belljar.hunt.forks",
            "belljar.hunt.from",
            "belljar.hunt.ignore",
            "belljar.hunt.machine",
            "belljar.hunt.pause",
            "belljar.hunt.replay",
            "belljar.hunt.seed",
            "belljar.hunt.shard",
            "belljar.hunt.timeout",
            "belljar.hunt.why",
            "belljar.hunt.with",
            "belljar.leaks",
            "belljar.leaks.ignore",
            "belljar.record",
            "belljar.reports",
            "belljar.seed",
            "belljar.workspace.keep",
            "belljar.workspace.root");

    private static final String PREFIX = "belljar.";

    private SettingsCheck() {}

    /** Returns a warning for each such setting. */
    public static List<String> warningsFor(ConfigurationParameters parameters) {
        List<String> warnings = new ArrayList<>(misspelt(keysOf(parameters), KNOWN));
        warnings.addAll(misspelt(
                System.getenv().keySet(),
                KNOWN.stream().map(BuildTool::variableFor).toList()));
        Settings settings = new Settings(parameters::get);
        KNOWN.stream().flatMap(key -> outranked(key, settings)).forEach(warnings::add);
        return warnings;
    }

    /** A name that resembles no setting may be the build's own, such as {@code belljar.version}. */
    private static List<String> misspelt(Collection<String> given, List<String> known) {
        List<String> warnings = new ArrayList<>();
        for (String name : given) {
            if (name.regionMatches(true, 0, PREFIX, 0, PREFIX.length() - 1) && !known.contains(name)) {
                Spelling.closest(name, known)
                        .map(meant -> "Did you mean " + meant + "?")
                        .or(() -> relatives(name, known))
                        .ifPresent(advice -> warnings.add(
                                "Belljar has no setting " + Text.quote(name) + ", and ignores it. " + advice));
            }
        }
        warnings.sort(null);
        return warnings;
    }

    private static Stream<String> outranked(String key, Settings settings) {
        Optional<ConfiguredValue<String>> configured = settings.get(key);
        Optional<ConfiguredValue<String>> used = key.equals(RootSeed.SETTING) ? RootSeed.given(settings) : configured;
        // Where the two differ, a replay's seed has taken the place of "random", as it is meant to.
        return used.filter(each -> used.equals(configured)).stream()
                .flatMap(each -> settings.fromCommandLine(key)
                        .filter(given -> !given.value().equalsIgnoreCase(each.value()))
                        .map(given -> "Belljar ignores " + Text.quote(given.value()) + " from the "
                                + (given.origin().equals(key) ? "system property " + key : given.origin())
                                + ", because the build sets " + key + " to " + Text.quote(each.value())
                                + ". Change or remove it there."));
    }

    /** Lists the settings whose second word is the name's. */
    private static Optional<String> relatives(String name, List<String> known) {
        List<String> relatives = known.stream()
                .filter(each -> topicOf(each).equalsIgnoreCase(topicOf(name)))
                .toList();
        return relatives.isEmpty() ? Optional.empty() : Optional.of("It has " + String.join(", ", relatives) + ".");
    }

    private static String topicOf(String name) {
        return Stream.of(name.split("[._]", -1)).skip(1).findFirst().orElse("");
    }

    private static Set<String> keysOf(ConfigurationParameters parameters) {
        return Settings.keysOf(parameters)
                .orElseGet(() -> System.getProperties().stringPropertyNames());
    }
}
