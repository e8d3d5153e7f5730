package dev.belljar.testkit;

import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.junit.platform.engine.DiscoverySelector;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.junit.platform.launcher.listeners.TestExecutionSummary;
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

    /** Runs the fixtures through a launcher, which unlike {@link EngineTestKit} loads Belljar's listeners. */
    public TestExecutionSummary launch(Map<String, String> settings, Class<?>... fixtures) {
        SummaryGeneratingListener listener = new SummaryGeneratingListener();
        LauncherFactory.create()
                .execute(
                        LauncherDiscoveryRequestBuilder.request()
                                .selectors(Arrays.stream(fixtures)
                                        .map(each -> selectClass(each))
                                        .toList())
                                .enableImplicitConfigurationParameters(false)
                                .configurationParameters(parameters(settings))
                                .build(),
                        listener);
        return listener.getSummary();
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
