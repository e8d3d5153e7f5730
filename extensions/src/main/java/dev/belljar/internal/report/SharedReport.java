package dev.belljar.internal.report;

import dev.belljar.internal.io.Folders;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * A JSON report to which all JVMs of a build add. Each adds its rows to a list beside the report, under a lock, drops those of
 * earlier builds, and writes the report anew from all that remain.
 *
 * @param name the report's file name without {@code .json}
 * @param build a text that the JVMs of this build have in common
 * @param startMillis rows that were written since then stay, whichever build they claim
 */
public record SharedReport(Path folder, String name, String build, long startMillis) {

    private static final int FIELDS = 4;

    /** Both texts are printable ASCII. */
    public record Row(String owner, String content) {}

    public Path file() {
        return folder.resolve(name + ".json");
    }

    /** Puts the rows in the place of those whose owner is replaced. */
    @SuppressWarnings("try")
    public void write(List<Row> own, Predicate<String> replacesOwner, Function<List<Row>, String> toJson)
            throws IOException {
        Folders.ensure(folder);
        Path list = folder.resolve("." + name + "-of-build");
        // Locks on files belong to the process, so its own threads must take turns too.
        synchronized (SharedReport.class) {
            try (FileChannel channel = FileChannel.open(
                            folder.resolve("." + name + "-lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
                    FileLock lock = channel.lock()) {
                List<String[]> lines = new ArrayList<>(read(list, replacesOwner));
                String now = Long.toString(System.currentTimeMillis());
                own.forEach(row -> lines.add(new String[] {build, now, row.owner(), row.content()}));
                ReportFiles.write(
                        list,
                        lines.stream()
                                .map(line -> String.join("\t", line) + "\n")
                                .collect(Collectors.joining()));
                List<Row> rows =
                        lines.stream().map(line -> new Row(line[2], line[3])).toList();
                ReportFiles.write(file(), toJson.apply(rows));
            }
        }
    }

    private List<String[]> read(Path list, Predicate<String> replacesOwner) throws IOException {
        String text = Files.exists(list) ? Files.readString(list, StandardCharsets.ISO_8859_1) : "";
        return text.lines()
                .map(line -> line.split("\t", -1))
                .filter(line -> line.length == FIELDS && line[1].matches("\\d{1,18}") && !replacesOwner.test(line[2]))
                .filter(line -> line[0].equals(build) || Long.parseLong(line[1]) >= startMillis)
                .toList();
    }
}
