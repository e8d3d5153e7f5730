package dev.belljar.testkit.released;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A line of {@code settings.txt}: the first release that has it, and settings of which the last is the one on trial. */
record SettingLine(String since, String text) {

    static List<SettingLine> readAll(Path file) throws IOException {
        return Files.readAllLines(file).stream()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .map(line -> line.split(" +", 2))
                .map(columns -> new SettingLine(columns[0], columns[1]))
                .toList();
    }

    Map<String, String> settings() {
        Map<String, String> settings = new LinkedHashMap<>();
        Stream.of(text.split(" & ", -1))
                .map(setting -> setting.split("=", 2))
                .forEach(parts -> settings.put(parts[0], parts[1]));
        return settings;
    }

    String key() {
        return text.replaceFirst(".* & ", "").replaceFirst("=.*", "");
    }

    /** Returns the second word of the key. */
    String topic() {
        return key().split("\\.", -1)[1];
    }
}
