package dev.belljar.hunt.settings;

import dev.belljar.internal.config.RootSeed;
import dev.belljar.internal.config.Settings;
import dev.belljar.internal.running.BuildRun;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.junit.platform.engine.ConfigurationParameters;

/**
 * The build's configuration parameters as forks get them.
 *
 * @param forReplay what a replay must set to run under the same conditions
 */
public record ForkSettings(Map<String, String> values, Map<String, String> forReplay) {

    private static final String CLOCK = "belljar.clock";

    public static ForkSettings from(ConfigurationParameters parameters, BuildRun run) {
        Settings settings = new Settings(parameters::get);
        Map<String, String> given = new HashMap<>();
        parameters.keySet().stream()
                .filter(key -> !key.isBlank())
                .forEach(key -> parameters.get(key).ifPresent(value -> given.put(key, value)));
        Map<String, String> values = FixedSettings.imposedOn(given);
        Map<String, String> forReplay = new TreeMap<>();
        if (settings.parallel()) {
            forReplay.put(FixedSettings.PARALLEL, "false");
        }
        // With a new seed in each fork, a test would seem to depend on its neighbours.
        RootSeed seed = RootSeed.from(settings, run::id);
        if (seed.chosen()) {
            values.put(RootSeed.SETTING, Long.toString(seed.value()));
            forReplay.put(RootSeed.SETTING, Long.toString(seed.value()));
        }
        settings.get(CLOCK).ifPresent(clock -> forReplay.put(CLOCK, clock.value()));
        return new ForkSettings(values, forReplay);
    }
}
