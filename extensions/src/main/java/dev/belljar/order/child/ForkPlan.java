package dev.belljar.order.child;

import dev.belljar.order.model.ForkMode;
import dev.belljar.order.model.ProjectCode;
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

/**
 * What one fork is to do, as a file.
 *
 * @param batches the tests, in groups that are one execution of a class each
 */
public record ForkPlan(
        ForkMode mode,
        List<List<UniqueId>> batches,
        Map<String, String> settings,
        Map<String, String> properties,
        ProjectCode project) {

    static String engineOf(List<UniqueId> batch) {
        return batch.get(0).getSegments().get(0).getValue();
    }

    /** Returns the batches by number, in groups that one engine runs in one go. */
    List<SortedMap<Integer, List<UniqueId>>> executions() {
        List<SortedMap<Integer, List<UniqueId>>> executions = new ArrayList<>();
        for (int i = 0; i < batches.size(); i++) {
            if (i == 0 || mode.reloads() || !engineOf(batches.get(i)).equals(engineOf(batches.get(i - 1)))) {
                executions.add(new TreeMap<>());
            }
            executions.get(executions.size() - 1).put(i, batches.get(i));
        }
        return executions;
    }

    public void write(Path file) throws IOException {
        Properties all = new Properties();
        all.put("mode", mode.name());
        putList(all, "path.", project.paths());
        putList(all, "package.", project.packages());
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
                ForkMode.valueOf(all.getProperty("mode")),
                batches,
                map(all, "setting."),
                map(all, "property."),
                new ProjectCode(list(all, "path."), list(all, "package.")));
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
