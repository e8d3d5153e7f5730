package dev.belljar.order;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;

/**
 * What one fork is to do, as a file.
 *
 * @param batches executions of one class each
 * @param ownPaths the class path entries that hold the project's classes
 * @param ownPackages prefixes of the project's packages, for its modules that come as jars
 */
record ForkPlan(
        Mode mode,
        List<List<UniqueId>> batches,
        Map<String, String> settings,
        Map<String, String> properties,
        List<String> ownPaths,
        List<String> ownPackages) {

    enum Mode {
        PLAIN,
        /** Also reports changes of static state. */
        SCANNING,
        /** Loads the project's classes afresh for each batch. That is much faster than a JVM for each, but only a hint. */
        RELOADING,
        /** The same, with a batch for each test. */
        RELOADING_EACH;

        boolean reloads() {
            return this == RELOADING || this == RELOADING_EACH;
        }
    }

    /** Begins a request for the tests under these settings and no others. */
    static LauncherDiscoveryRequestBuilder request(List<UniqueId> tests, Map<String, String> settings) {
        return LauncherDiscoveryRequestBuilder.request()
                .selectors(
                        tests.stream().map(DiscoverySelectors::selectUniqueId).toList())
                .enableImplicitConfigurationParameters(false)
                .configurationParameters(settings);
    }

    /** Returns the batches by number, in groups that one engine runs in one go. */
    List<SortedMap<Integer, List<UniqueId>>> executions() {
        List<SortedMap<Integer, List<UniqueId>>> executions = new ArrayList<>();
        for (int i = 0; i < batches.size(); i++) {
            if (i == 0
                    || mode.reloads()
                    || !SequenceEngine.engineOf(batches.get(i)).equals(SequenceEngine.engineOf(batches.get(i - 1)))) {
                executions.add(new TreeMap<>());
            }
            executions.get(executions.size() - 1).put(i, batches.get(i));
        }
        return executions;
    }

    void write(Path file) throws IOException {
        Properties all = new Properties();
        all.put("mode", mode.name());
        putList(all, "path.", ownPaths);
        putList(all, "package.", ownPackages);
        for (int i = 0; i < batches.size(); i++) {
            putList(all, "batch." + i + ".", batches.get(i));
        }
        settings.forEach((key, value) -> all.put("setting." + key, value));
        properties.forEach((key, value) -> all.put("property." + key, value));
        try (OutputStream out = Files.newOutputStream(file)) {
            all.store(out, null);
        }
    }

    static ForkPlan read(Path file) throws IOException {
        Properties all = new Properties();
        try (InputStream in = Files.newInputStream(file)) {
            all.load(in);
        }
        List<List<UniqueId>> batches = new ArrayList<>();
        while (all.containsKey("batch." + batches.size() + ".0")) {
            batches.add(list(all, "batch." + batches.size() + ".").stream()
                    .map(UniqueId::parse)
                    .toList());
        }
        return new ForkPlan(
                Mode.valueOf(all.getProperty("mode")),
                batches,
                map(all, "setting."),
                map(all, "property."),
                list(all, "path."),
                list(all, "package."));
    }

    private static void putList(Properties all, String prefix, List<?> values) {
        for (int i = 0; i < values.size(); i++) {
            all.put(prefix + i, values.get(i).toString());
        }
    }

    private static List<String> list(Properties all, String prefix) {
        List<String> values = new ArrayList<>();
        while (all.containsKey(prefix + values.size())) {
            values.add(all.getProperty(prefix + values.size()));
        }
        return values;
    }

    private static Map<String, String> map(Properties all, String prefix) {
        return all.stringPropertyNames().stream()
                .filter(key -> key.startsWith(prefix))
                .collect(Collectors.toMap(key -> key.substring(prefix.length()), all::getProperty));
    }
}
