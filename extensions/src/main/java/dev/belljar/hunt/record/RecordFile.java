package dev.belljar.hunt.record;

import dev.belljar.internal.build.BuildId;
import dev.belljar.internal.report.SharedReport;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;

/** One JVM's part of {@code run.json}. The other JVMs of its build keep theirs, and those of earlier builds lose theirs. */
public final class RecordFile {

    public static final String NAME = "run.json";

    static final int VERSION = 1;

    private final SharedReport report;
    private final BuildId build;
    private final String owner;

    /** The rows that other JVMs have written since the start of this one stay in any case, since not every tool shows which are of one build. */
    RecordFile(Path folder, BuildId build, long startMillis) {
        // The tasks of one Gradle build have only the process in common.
        this.report = new SharedReport(folder, "run", Long.toHexString(build.process()), startMillis);
        this.build = build;
        this.owner = System.currentTimeMillis() + " " + UUID.randomUUID() + " " + build.text();
    }

    Path path() {
        return report.file();
    }

    /** A row is a single line, and only the file gives each test a line of its own. */
    void write(RecordedJvm jvm) throws IOException {
        report.write(
                List.of(new SharedReport.Row(owner, jvm.toJson())),
                other -> other.equals(owner) || isOfEarlierBuild(other),
                rows -> toJson(rows.stream()
                        .map(row -> row.content().replace("{\"test\": ", "\n  {\"test\": "))
                        .toList()));
    }

    private boolean isOfEarlierBuild(String other) {
        String created = other.replaceFirst(" .*", "");
        return BuildId.atEndOf(other).filter(build::mayShareBuildWith).isEmpty()
                && !(created.matches("\\d{1,18}") && Long.parseLong(created) >= report.startMillis());
    }

    static String toJson(List<String> jvms) {
        return "{\"version\": " + VERSION + ", \"jvms\": [\n " + String.join(",\n ", jvms) + "\n]}\n";
    }
}
