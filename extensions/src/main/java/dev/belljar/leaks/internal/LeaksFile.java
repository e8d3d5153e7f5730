package dev.belljar.leaks.internal;

import dev.belljar.internal.Json;
import dev.belljar.internal.Reports;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Writes {@code leaks.json} for all JVMs of a build. Each adds its leaks to a list beside it, under a lock, and drops those of
 * earlier builds and of the classes that it has run again.
 */
final class LeaksFile {

    private static final int FIELDS = 4;

    private LeaksFile() {}

    /** Locks on files belong to the process, so its own threads must take turns too. */
    @SuppressWarnings("try")
    static synchronized Path write(Path folder, List<Leak> leaks, Set<String> classesRun, long startMillis)
            throws IOException {
        Files.createDirectories(folder);
        Path list = folder.resolve(".leaks-of-build");
        Path file = folder.resolve("leaks.json");
        String build = BuildProcess.id();
        Set<String> rerun = classesRun.stream().map(Json::value).collect(Collectors.toSet());
        try (FileChannel channel = FileChannel.open(
                        folder.resolve(".leaks-lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
                FileLock lock = channel.lock()) {
            List<String[]> rows = new ArrayList<>();
            String earlier = Files.exists(list) ? Files.readString(list, StandardCharsets.ISO_8859_1) : "";
            earlier.lines()
                    .map(line -> line.split("\t", -1))
                    .filter(row -> row.length == FIELDS && row[1].matches("\\d{1,18}") && !rerun.contains(row[2]))
                    .filter(row -> row[0].equals(build) || Long.parseLong(row[1]) >= startMillis)
                    .forEach(rows::add);
            String now = Long.toString(System.currentTimeMillis());
            leaks.forEach(leak -> rows.add(
                    new String[] {build, now, Json.value(classOf(leak.suspects().get(0))), leak.json()}));
            Reports.write(
                    list,
                    rows.stream().map(row -> String.join("\t", row) + "\n").collect(Collectors.joining()));
            Reports.write(
                    file,
                    "{\"version\": 1, \"leaks\": "
                            + Json.lines(
                                    rows.stream().map(row -> row[FIELDS - 1]).toList()) + "}\n");
        }
        return file;
    }

    static String classOf(String test) {
        return test.replaceFirst("(?s)[#\\[].*", "");
    }
}
