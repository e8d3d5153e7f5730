package dev.belljar.internal.config;

import dev.belljar.internal.platform.JupiterVersion;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The setting {@code belljar.deterministic}. The class loads with any version of Jupiter, and without it. */
public final class DeterministicSetting {

    public static final String KEY = "belljar.deterministic";

    private static final String EXTENSION = "dev.belljar.auto.AutoDetectedDeterministicExtension";
    private static final String INCLUDE = "junit.jupiter.extensions.autodetection.include";
    private static final String EXCLUDE = "junit.jupiter.extensions.autodetection.exclude";

    private enum Value {
        TRUE,
        FALSE
    }

    private DeterministicSetting() {}

    /** Returns the setting if it is on, and throws if it cannot be read. */
    public static Optional<ConfiguredValue<String>> request(Settings settings) {
        return settings.get(KEY).filter(given -> given.keyword(Value.values()) == Value.TRUE);
    }

    /** Throws if the setting is on and would have no effect. */
    public static void check(Settings settings) {
        ConfiguredValue<String> request = request(settings).orElse(null);
        if (request == null) {
            return;
        }
        if (!JupiterVersion.IS_SUPPORTED) {
            throw BadConfiguration.error(JupiterVersion.tooOldFor(request.origin()));
        }
        if (!settings.isOn(Settings.AUTO_DETECTION)) {
            throw request.problem("it works through Jupiter's auto-detection of extensions, which is off. Add "
                    + Settings.AUTO_DETECTION + "=true to junit-platform.properties.");
        }
        if (settings.parameter(INCLUDE).filter(patterns -> !matches(patterns)).isPresent()) {
            throw request.problem(INCLUDE + " leaves out Belljar's extension. Add dev.belljar.* to it.");
        }
        if (settings.parameter(EXCLUDE).filter(DeterministicSetting::matches).isPresent()) {
            throw request.problem(EXCLUDE + " leaves out Belljar's extension. Change it so that it does not match "
                    + EXTENSION + ".");
        }
    }

    /** Jupiter's patterns have commas between them, and a star stands for at least one character. */
    private static boolean matches(String patterns) {
        return Stream.of(patterns.split(",", -1))
                .map(pattern -> Stream.of(pattern.strip().split("\\*", -1))
                        .map(Pattern::quote)
                        .collect(Collectors.joining(".+")))
                .anyMatch(EXTENSION::matches);
    }
}
