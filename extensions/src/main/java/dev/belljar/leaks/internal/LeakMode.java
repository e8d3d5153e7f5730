package dev.belljar.leaks.internal;

import dev.belljar.internal.config.Settings;

/** The values of the setting {@code belljar.leaks}. */
enum LeakMode {
    OFF,
    REPORT,
    FAIL;

    static final String SETTING = "belljar.leaks";

    static LeakMode from(Settings settings) {
        return settings.get(SETTING).map(given -> given.keyword(values())).orElse(OFF);
    }

    static boolean isAutoDetected(Settings settings) {
        return settings.isOn(Settings.AUTO_DETECTION);
    }
}
