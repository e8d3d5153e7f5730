package dev.belljar.hunt.report;

import dev.belljar.hunt.model.Variations;
import dev.belljar.hunt.settings.HuntSettings;
import dev.belljar.hunt.settings.Shard;
import dev.belljar.internal.report.ReportFiles;
import dev.belljar.internal.report.SharedReport;
import dev.belljar.internal.running.BuildRun;
import dev.belljar.internal.text.Json;
import dev.belljar.internal.text.Listing;
import dev.belljar.internal.text.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * One hunt's part of {@code hunt.json} and {@code hunt.html}. A build that divides its tests among JVMs has several hunts, and one pair
 * of files for all.
 */
public final class HuntFiles {

    private static final String DIVIDED =
            "orders across JVMs, because the build divides the test classes among several";

    private enum Section {
        FINDING,
        STOPPED,
        LEFT,
        FORKS,
        IGNORED,
        NOTE,
        MACHINE,
        NOT_TRIED,
        NEEDED_MINUTES,
        PAGE_REMARK,
        PAGE_SECTION
    }

    private final SharedReport report;
    private final List<String> causes;
    private final Shard shard;
    private final boolean needsAllTests;
    private final String task;
    private final String owner;
    private boolean divided;

    /** A hunt for the order needs all tests in its JVM, unless it has a record from which to take them. */
    public HuntFiles(Path folder, BuildRun run, List<String> causes, Shard shard, boolean hasRecord) {
        this.needsAllTests = causes.contains(HuntSettings.ORDER) && !hasRecord;
        this.causes = causes;
        this.shard = shard;
        report = new SharedReport(folder, "hunt", Long.toHexString(run.id().build()), System.currentTimeMillis());
        task = Long.toHexString(run.id().process()) + "-"
                + Long.toHexString(run.id().task()) + " ";
        owner = task + UUID.randomUUID();
        divided = needsAllTests && run.isOutermost() && run.tool().dividesTests();
    }

    public Path page() {
        return report.file().resolveSibling("hunt.html");
    }

    /** Whether other hunts have the rest of this task's tests, which matters only for their order. Under Gradle only the file shows it. */
    public boolean isDivided() {
        return divided;
    }

    /** Replaces an earlier build's verdict, which must not stand if this hunt is killed. */
    public void start() {
        writeUnfinished(List.of());
    }

    /** Writes what is known so far, for the case that the hunt is killed. */
    public void update(HuntReport hunt) {
        writeUnfinished(rowsOf(hunt.findings()));
    }

    private void writeUnfinished(List<SharedReport.Row> findings) {
        List<SharedReport.Row> rows = new ArrayList<>(findings);
        rows.add(row(Section.LEFT, Json.value("the end of the hunt")));
        rows.add(row(Section.PAGE_REMARK, HuntPage.remark("The hunt is still running, or was killed.")));
        try {
            write(rows);
        } catch (IOException reportedAtTheEnd) {
            // The findings are worth having without the files.
        }
    }

    private List<SharedReport.Row> rowsOf(List<FindingReport> findings) {
        return findings.stream()
                .flatMap(finding -> Stream.of(
                        row(Section.FINDING, finding.toJson()), row(Section.PAGE_SECTION, HuntPage.section(finding))))
                .toList();
    }

    /** Returns a failure if the files cannot be written. */
    public Optional<ReportedTest> finish(HuntReport hunt) {
        Extent extent = hunt.extent();
        List<SharedReport.Row> rows =
                new ArrayList<>(List.of(row(Section.FORKS, extent.forks()), row(Section.IGNORED, hunt.ignored())));

        hunt.stopped()
                .forEach((test, reason) ->
                        rows.add(row(Section.STOPPED, Json.object("test", test.name(), "reason", reason))));
        extent.left().forEach(text -> rows.add(row(Section.LEFT, Json.value(text))));
        extent.neededBudget().ifPresent(budget -> rows.add(row(Section.NEEDED_MINUTES, budget.toMinutes())));
        extent.notes().forEach(note -> rows.add(row(Section.NOTE, Json.value(note))));
        extent.notTried().forEach(text -> rows.add(row(Section.NOT_TRIED, Json.value(text))));
        for (Variations variations : extent.tried()) {
            rows.add(row(Section.MACHINE, Json.value(variations.texts())));
            rows.add(row(Section.PAGE_REMARK, HuntPage.remark("All tests ran with " + variations)));
        }
        if (!extent.isComplete()) {
            String left = " It did not get to: " + Listing.of(extent.left(), Text::escape) + ".";
            rows.add(row(Section.PAGE_REMARK, HuntPage.remark(extent.verdict() + left)));
        }
        Stream.concat(extent.notes().stream(), extent.notTried().stream())
                .forEach(note -> rows.add(row(Section.PAGE_REMARK, HuntPage.remark(note))));
        hunt.withoutCause().forEach(failure -> rows.add(row(Section.PAGE_SECTION, HuntPage.section(failure))));
        rows.addAll(rowsOf(hunt.findings()));
        try {
            write(rows);
            return Optional.empty();
        } catch (IOException e) {
            return Optional.of(new ReportedTest(
                    "hunt.json could not be written",
                    new IOException(
                            "Cannot write " + report.file()
                                    + " and hunt.html. Set belljar.reports to a folder that can be written.",
                            e)));
        }
    }

    private void write(List<SharedReport.Row> own) throws IOException {
        try {
            report.write(own, owner::equals, rows -> {
                divided |= needsAllTests
                        && rows.stream()
                                .anyMatch(row -> row.owner().startsWith(task)
                                        && !row.owner().equals(owner));
                writePage(rows);
                return json(rows);
            });
        } catch (UncheckedIOException e) {
            throw Objects.requireNonNull(e.getCause());
        }
    }

    private void writePage(List<SharedReport.Row> rows) {
        int count = contents(rows, Section.FINDING).size()
                + contents(rows, Section.STOPPED).size();
        boolean complete = left(rows).isEmpty();
        List<String> remarks = new ArrayList<>(
                contents(rows, Section.PAGE_REMARK).stream().distinct().toList());
        if (complete || divided) {
            remarks.add(
                    0,
                    HuntPage.remark(
                                    complete
                                            ? Extent.completeVerdict(shard)
                                            : "The search is not complete. It did not get to " + DIVIDED + ".")
                            .toString());
        }
        try {
            String headline = HuntReport.headline(
                    count, complete, numbers(rows, Section.IGNORED).sum());
            ReportFiles.write(page(), HuntPage.page(headline, remarks, contents(rows, Section.PAGE_SECTION)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private String json(List<SharedReport.Row> rows) {
        List<String> left = left(rows);
        Optional<String> neededBudget =
                numbers(rows, Section.NEEDED_MINUTES).boxed().max(Long::compare).map(minutes -> minutes + "m");
        return "{\"version\": 1, \"complete\": " + left.isEmpty()
                + ", \"findings\": " + Json.lines(contents(rows, Section.FINDING))
                + ", \"stopped\": " + Json.lines(contents(rows, Section.STOPPED))
                + ", \"left\": [" + String.join(", ", left) + "]"
                + ", \"forks\": " + numbers(rows, Section.FORKS).sum()
                + ", \"ignored\": " + numbers(rows, Section.IGNORED).sum()
                + ", \"shard\": " + Json.value(shard)
                + ", \"neededBudget\": " + Json.value(neededBudget.orElse(null))
                + ", \"notes\": "
                + Json.lines(contents(rows, Section.NOTE).stream().distinct().toList())
                + ", \"hunt\": " + Json.value(causes.size() == 1 ? causes.get(0) : "all")
                + ", \"machines\": "
                + Json.lines(contents(rows, Section.MACHINE).stream().distinct().toList())
                + ", \"causes\": " + Json.value(causes)
                + ", \"notTried\": "
                + Json.lines(
                        contents(rows, Section.NOT_TRIED).stream().distinct().toList())
                + "}\n";
    }

    private List<String> left(List<SharedReport.Row> rows) {
        return Stream.concat(
                        contents(rows, Section.LEFT).stream(),
                        divided ? Stream.of(Json.value(DIVIDED)) : Stream.empty())
                .distinct()
                .toList();
    }

    private SharedReport.Row row(Section section, Object content) {
        return new SharedReport.Row(owner, section + " " + content);
    }

    private static LongStream numbers(List<SharedReport.Row> rows, Section section) {
        return contents(rows, section).stream()
                .filter(number -> number.matches("\\d{1,9}"))
                .mapToLong(Long::parseLong);
    }

    private static List<String> contents(List<SharedReport.Row> rows, Section section) {
        return rows.stream()
                .map(SharedReport.Row::content)
                .filter(content -> content.startsWith(section + " "))
                .map(content -> content.substring(content.indexOf(' ') + 1))
                .toList();
    }
}
