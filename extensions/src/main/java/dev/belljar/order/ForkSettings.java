package dev.belljar.order;

import dev.belljar.internal.config.RootSeed;
import dev.belljar.internal.config.Settings;
import dev.belljar.internal.running.BuildRun;
import dev.belljar.order.settings.HuntSettings;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.junit.platform.engine.ConfigurationParameters;

/**
 * The build's configuration parameters as forks get them.
 *
 * @param forReplay what a replay must set to run under the same conditions
 */
record ForkSettings(Map<String, String> values, Map<String, String> forReplay) {

    private static final String CLOCK = "belljar.clock";
    private static final String PARALLEL = "junit.jupiter.execution.parallel.enabled";

    /** The hunt chooses the order, one test runs at a time, and no fork hunts, reports or keeps files. */
    private static final Map<String, String> OVERRIDDEN = Map.of(
            HuntSettings.HUNT,
            "false",
            PARALLEL,
            "false",
            "junit.vintage.execution.parallel.enabled",
            "false",
            "junit.platform.reporting.open.xml.enabled",
            "false",
            "junit.jupiter.execution.order.random.seed",
            "1",
            "belljar.leaks",
            "off",
            "belljar.workspace.keep",
            "never");

    private static final Set<String> DROPPED = Set.of(
            HuntSettings.REPLAY,
            HuntSettings.MACHINE,
            "junit.jupiter.testmethod.order.default",
            "junit.jupiter.testclass.order.default");

    static ForkSettings from(ConfigurationParameters parameters, BuildRun run) {
        Settings settings = new Settings(parameters::get);
        Map<String, String> values = new TreeMap<>();
        parameters.keySet().stream()
                .filter(key -> !key.isBlank() && !DROPPED.contains(key))
                .forEach(key -> parameters.get(key).ifPresent(value -> values.put(key, value)));
        values.putAll(OVERRIDDEN);
        Map<String, String> forReplay = new TreeMap<>();
        if (settings.parallel()) {
            forReplay.put(PARALLEL, "false");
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
