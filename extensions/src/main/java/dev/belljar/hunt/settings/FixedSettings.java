package dev.belljar.hunt.settings;

import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The configuration parameters that the hunt decides in a fork, whatever the build or a suite asks for. */
public final class FixedSettings {

    public static final String PARALLEL = "junit.jupiter.execution.parallel.enabled";
    public static final String ORDER_SEED = "junit.jupiter.execution.order.random.seed";
    public static final String RECORD = "belljar.record";
    public static final String WORKSPACE_ROOT = "belljar.workspace.root";

    /** One test runs at a time, and no fork hunts, reports or keeps files. */
    private static final Map<String, String> OVERRIDDEN = Map.ofEntries(
            Map.entry(HuntSettings.HUNT, "false"),
            Map.entry(PARALLEL, "false"),
            Map.entry("junit.vintage.execution.parallel.enabled", "false"),
            Map.entry(ORDER_SEED, "1"),
            Map.entry(RECORD, "never"),
            Map.entry("belljar.leaks", "off"),
            Map.entry("belljar.workspace.keep", "never"));

    /** The hunt chooses the order. */
    private static final Set<String> DROPPED =
            Set.of("junit.jupiter.testmethod.order.default", "junit.jupiter.testclass.order.default");

    private FixedSettings() {}

    public static Map<String, String> imposedOn(Map<String, String> wanted) {
        Map<String, String> settings = new TreeMap<>(wanted);
        settings.keySet().removeAll(DROPPED);
        HuntSettings.NOT_FOR_FORKS.forEach(settings::remove);
        settings.putAll(OVERRIDDEN);
        return settings;
    }
}
