package dev.belljar.leaks.internal;

import dev.belljar.internal.config.Settings;
import dev.belljar.internal.platform.JupiterVersion;
import dev.belljar.internal.report.ReportFiles;
import dev.belljar.internal.report.SharedReport;
import dev.belljar.internal.running.BuildRun;
import dev.belljar.internal.text.Json;
import dev.belljar.internal.text.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** The leaks and durations of a build's run, reruns included, for the console and {@code leaks.json}. */
final class LeakReport {

    /** Marks a row of the shared file as start-up. */
    private static final String START_UP = "+";

    private record Identity(List<String> suspects, String rule) {}

    final SlowestDurations tests = new SlowestDurations();
    final SlowestDurations classes = new SlowestDurations();

    private final BuildRun run;
    private final Settings settings;
    private final SharedReport file;
    private final List<Leak> leaks = new ArrayList<>();
    private final List<Leak> startUp = new ArrayList<>();
    private final Map<Identity, Integer> firstExecutions = new HashMap<>();
    private final Set<String> classesRun = new HashSet<>();
    private volatile boolean watchedTests;

    /** How many entries have been printed, or -1 before the first summary. */
    private int printed = -1;

    LeakReport(BuildRun run, Settings settings) {
        this.run = run;
        this.settings = settings;
        this.file = new SharedReport(
                ReportFiles.folder(settings, run.tool()), "leaks", run.tool().processId(), System.currentTimeMillis());
    }

    /** What a test leaks once more in a rerun is no further leak. */
    synchronized void add(List<Leak> found) {
        for (Leak leak : found) {
            int execution = run.execution();
            if (firstExecutions.computeIfAbsent(new Identity(leak.suspects(), leak.ignoreRule()), key -> execution)
                    == execution) {
                (leak.startUp() ? startUp : leaks).add(leak);
            }
        }
    }

    /** A daemon's builds look alike, so the file drops the earlier entries of each class that runs again. */
    synchronized void ran(String testOrClass) {
        classesRun.add(ownerOf(testOrClass));
    }

    void watchedTest() {
        watchedTests = true;
    }

    /** Nothing tells which session is a run's last, so the first prints the summary and each later one what is new. */
    synchronized void publish() {
        if (!watchedTests && leaks.isEmpty()) {
            boolean hunt = settings.get("belljar.hunt")
                    .filter(given -> !given.value().equalsIgnoreCase("false"))
                    .isPresent();
            run.console()
                    .warn("Belljar has no leak report, because no test ran in this JVM."
                            + (hunt ? " The hunt runs them in its forks: ask for leaks in a build without it." : ""));
            return;
        }
        List<Leak> entries = Leak.mergePools(leaks);
        List<Leak> shared = Leak.mergePools(startUp);
        String written = write(Stream.concat(entries.stream(), shared.stream()));
        List<Leak> fresh = entries.subList(Math.max(0, printed), entries.size());
        StringJoiner text = new StringJoiner("\n");
        if (printed < 0) {
            text.add(LeakSummary.of(fresh) + notFailed(fresh) + LeakSummary.ofStartUp(shared))
                    .add(tests.describe("Slowest tests:"))
                    .add(classes.describe("Slowest classes:"));
        } else if (!fresh.isEmpty()) {
            text.add(LeakSummary.ofFurther(fresh) + notFailed(fresh));
        }
        printed = entries.size();
        if (text.length() > 0) {
            run.console().print(text.add(Text.escape(written)).toString());
        }
    }

    private String write(Stream<Leak> entries) {
        try {
            file.write(
                    entries.map(leak -> new SharedReport.Row(
                                    ownerOf(leak.suspects().get(0)), (leak.startUp() ? START_UP : "") + leak.json()))
                            .toList(),
                    classesRun::contains,
                    LeakReport::json);
            return "Report: " + file.file();
        } catch (IOException | RuntimeException e) {
            return "Cannot write the report: " + e + ". Set belljar.reports to a folder that can be written.";
        }
    }

    private static String json(List<SharedReport.Row> rows) {
        List<String> leaks = new ArrayList<>();
        List<String> startUp = new ArrayList<>();
        for (SharedReport.Row row : rows) {
            if (row.content().startsWith(START_UP)) {
                startUp.add(row.content().substring(START_UP.length()));
            } else {
                leaks.add(row.content());
            }
        }
        return "{\"version\": 1, \"leaks\": " + Json.lines(leaks)
                + (startUp.isEmpty() ? "" : ", \"startUp\": " + Json.lines(startUp)) + "}\n";
    }

    /** Says where the setting has asked for failures and not got them. */
    private String notFailed(List<Leak> entries) {
        if (LeakMode.from(settings) != LeakMode.FAIL) {
            return "";
        }
        if (!JupiterVersion.IS_SUPPORTED) {
            return "\nbelljar.leaks=fail has only reported. It can fail only tests of JUnit Jupiter "
                    + JupiterVersion.LEAST + " or later.";
        }
        if (!LeakMode.isAutoDetected(settings)) {
            return "\nbelljar.leaks=fail has only reported. To fail tests, also set " + Settings.AUTO_DETECTION
                    + "=true.";
        }
        long passed = entries.stream()
                .filter(entry -> !FailedLeaks.of(run)
                        .includes(
                                entry.parts().isEmpty() ? entry : entry.parts().get(0)))
                .count();
        return passed == 0
                ? ""
                : "\nbelljar.leaks=fail has only reported " + passed + " of these. It fails only Jupiter tests that are"
                        + " sure to be the cause, and only if auto-detection includes dev.belljar.*.";
    }

    private static String ownerOf(String test) {
        return Json.value(test.replaceFirst("(?s)[#\\[].*", ""));
    }
}
