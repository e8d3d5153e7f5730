package dev.belljar.testkit;

import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.junit.platform.engine.DiscoverySelector;
import org.junit.platform.testkit.engine.EngineTestKit;

/** Runs fixture classes through {@link EngineTestKit}, one test at a time or on several threads. */
public enum Mode {
    SEQUENTIAL,
    PARALLEL;

    public Outcome run(Class<?>... fixtures) {
        return run(Map.of(), fixtures);
    }

    public Outcome run(Map<String, String> settings, Class<?>... fixtures) {
        return run(
                settings, Arrays.stream(fixtures).map(each -> selectClass(each)).toArray(DiscoverySelector[]::new));
    }

    public Outcome run(Map<String, String> settings, DiscoverySelector... selectors) {
        return new Outcome(EngineTestKit.engine("junit-jupiter")
                .configurationParameters(parameters(settings))
                .selectors(selectors)
                .execute());
    }

    /** Returns the configuration parameters of this mode, with the settings on top. */
    public Map<String, String> parameters(Map<String, String> settings) {
        Map<String, String> parameters = new HashMap<>();
        if (this == PARALLEL) {
            parameters.put("junit.jupiter.execution.parallel.enabled", "true");
            parameters.put("junit.jupiter.execution.parallel.mode.default", "concurrent");
            parameters.put("junit.jupiter.execution.parallel.config.strategy", "fixed");
            parameters.putAll(threads(4));
        }
        parameters.putAll(settings);
        return parameters;
    }

    public static Map<String, String> threads(int count) {
        return Map.of("junit.jupiter.execution.parallel.config.fixed.parallelism", String.valueOf(count));
    }
}
