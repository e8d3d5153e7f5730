package dev.belljar.random;

import dev.belljar.internal.Given;
import dev.belljar.internal.Settings;
import dev.belljar.internal.Text;
import java.security.SecureRandom;
import java.util.Optional;

/**
 * The seed of a run, from which each test's derives.
 *
 * @param source where it came from, for the failure note
 * @param chosen whether a setting chose it, so that a replay must repeat it
 */
record RootSeed(long value, String source, boolean chosen) {

    static final String SETTING = "belljar.seed";

    static RootSeed from(Settings settings) {
        Optional<Given<String>> setting = settings.get(SETTING);
        if (setting.isEmpty()) {
            return new RootSeed(0, "the default", false);
        }
        Given<String> given = setting.get();
        if (isRandom(given)) {
            // A build file that asks for a random seed outranks the command line, and would defeat every replay.
            given = settings.fromCommandLine(SETTING).orElse(given);
        }
        if (isRandom(given)) {
            return new RootSeed(new SecureRandom().nextLong() >> 16, "chosen at random", true);
        }
        long value = parse(given, "Give a whole number that fits a long, or \"random\".");
        return new RootSeed(value, given.origin().equals(SETTING) ? "configured" : "from " + given.origin(), true);
    }

    static long parse(Given<String> seed, String fix) {
        try {
            return Long.parseLong(seed.value().strip());
        } catch (NumberFormatException e) {
            throw seed.problem("cannot read " + Text.quote(seed.value()) + " as a seed. " + fix);
        }
    }

    private static boolean isRandom(Given<String> given) {
        return given.value().equalsIgnoreCase("random");
    }
}
