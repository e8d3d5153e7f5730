package dev.belljar.order;

import dev.belljar.internal.report.SharedReport;
import dev.belljar.internal.running.BuildRun;
import dev.belljar.internal.text.Json;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;

/** One hunt's part of {@code hunt.json}. A build that divides its tests among JVMs has several hunts, and one file for all. */
final class HuntFile {

    private static final String DIVIDED =
            "orders across JVMs, because the build divides the test classes among several";

    private enum Section {
        FINDING,
        STOPPED,
        LEFT,
        FORKS
    }

    private final SharedReport report;
    private final String task;
    private final String owner;
    private boolean divided;

    HuntFile(Path folder, BuildRun run) {
        report = new SharedReport(folder, "hunt", Long.toHexString(run.id().build()), System.currentTimeMillis());
        task = Long.toHexString(run.id().process()) + "-"
                + Long.toHexString(run.id().task()) + " ";
        owner = task + UUID.randomUUID();
        divided = run.isOutermost() && run.tool().dividesTests();
    }

    Path path() {
        return report.file();
    }

    /** Whether other hunts have the rest of this task's tests. Under Gradle only their rows in the file show it. */
    boolean isDivided() {
        return divided;
    }

    /** Replaces an earlier build's verdict, which must not stand if this hunt is killed. */
    void start() {
        try {
            write(List.of(row(Section.LEFT, Json.value("the end of the hunt"))));
        } catch (IOException reportedAtTheEnd) {
            // The findings are worth having without the file.
        }
    }

    /** Returns a failure if the file cannot be written. */
    Optional<ReportedTest> finish(HuntReport hunt) {
        List<SharedReport.Row> rows = new ArrayList<>(List.of(row(Section.FORKS, Json.value(hunt.forks()))));
        hunt.findingsAsJson().forEach(json -> rows.add(row(Section.FINDING, json)));
        hunt.stoppedAsJson().forEach(json -> rows.add(row(Section.STOPPED, json)));
        hunt.left().forEach(text -> rows.add(row(Section.LEFT, Json.value(text))));
        try {
            write(rows);
            return Optional.empty();
        } catch (IOException e) {
            return Optional.of(new ReportedTest(
                    "hunt.json could not be written",
                    new IOException(
                            "Cannot write " + path() + ". Set belljar.reports to a folder that can be written.", e)));
        }
    }

    private void write(List<SharedReport.Row> own) throws IOException {
        report.write(own, owner::equals, rows -> {
            divided |= rows.stream()
                    .anyMatch(
                            row -> row.owner().startsWith(task) && !row.owner().equals(owner));
            return json(rows);
        });
    }

    private String json(List<SharedReport.Row> rows) {
        List<String> left = Stream.concat(
                        contents(rows, Section.LEFT).stream(),
                        divided ? Stream.of(Json.value(DIVIDED)) : Stream.empty())
                .distinct()
                .toList();
        return "{\"version\": 1, \"complete\": " + left.isEmpty()
                + ", \"findings\": " + Json.lines(contents(rows, Section.FINDING))
                + ", \"stopped\": " + Json.lines(contents(rows, Section.STOPPED))
                + ", \"left\": [" + String.join(", ", left) + "]"
                + ", \"forks\": "
                + contents(rows, Section.FORKS).stream()
                        .filter(number -> number.matches("\\d{1,9}"))
                        .mapToLong(Long::parseLong)
                        .sum()
                + "}\n";
    }

    private SharedReport.Row row(Section section, String json) {
        return new SharedReport.Row(owner, section + " " + json);
    }

    private static List<String> contents(List<SharedReport.Row> rows, Section section) {
        return rows.stream()
                .map(SharedReport.Row::content)
                .filter(content -> content.startsWith(section + " "))
                .map(content -> content.substring(content.indexOf(' ') + 1))
                .toList();
    }
}
