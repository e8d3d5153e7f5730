package dev.belljar.internal.config;

import dev.belljar.internal.build.BuildId;
import dev.belljar.internal.text.Text;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The seed of a build, from which each test's derives. Tests and the hunt's forks get it from here.
 *
 * @param source where it came from, for the failure note
 * @param chosen whether a setting chose it, so that a replay must repeat it
 */
public record RootSeed(long value, String source, boolean chosen) {

    public static final String SETTING = "belljar.seed";

    /** A random seed belongs to the build, so that a rerun of a failed test meets the same values. */
    public static RootSeed from(Settings settings, Supplier<BuildId> build) {
        Optional<ConfiguredValue<String>> setting = given(settings);
        if (setting.isEmpty()) {
            return new RootSeed(0, "the default", false);
        }
        ConfiguredValue<String> given = setting.get();
        if (isRandom(given)) {
            return new RootSeed(build.get().build() >> 16, "chosen at random", true);
        }
        long value = parse(given, "Give a whole number that fits a long, or \"random\".");
        return new RootSeed(value, given.origin().equals(SETTING) ? "configured" : "from " + given.origin(), true);
    }

    public static long parse(ConfiguredValue<String> seed, String fix) {
        try {
            return Long.parseLong(seed.value().strip());
        } catch (NumberFormatException e) {
            throw seed.problem("cannot read " + Text.quote(seed.value()) + " as a seed. " + fix);
        }
    }

    /** A build file that asks for a random seed would otherwise outrank the command line, and defeat every replay. */
    static Optional<ConfiguredValue<String>> given(Settings settings) {
        return settings.get(SETTING)
                .map(given -> isRandom(given)
                        ? settings.fromCommandLine(SETTING)
                                .filter(each -> !isRandom(each))
                                .findFirst()
                                .orElse(given)
                        : given);
    }

    private static boolean isRandom(ConfiguredValue<String> given) {
        return given.value().equalsIgnoreCase("random");
    }
}
