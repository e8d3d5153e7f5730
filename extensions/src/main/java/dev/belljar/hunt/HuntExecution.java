package dev.belljar.hunt;

import dev.belljar.hunt.fork.ForkRunner;
import dev.belljar.hunt.lab.Agenda;
import dev.belljar.hunt.lab.Cause;
import dev.belljar.hunt.lab.Lab;
import dev.belljar.hunt.model.ExperimentRunner;
import dev.belljar.hunt.model.Finding;
import dev.belljar.hunt.model.Focus;
import dev.belljar.hunt.model.tests.SelectedTest;
import dev.belljar.hunt.model.tests.ShortNames;
import dev.belljar.hunt.model.tests.TestOrders;
import dev.belljar.hunt.replay.Replay;
import dev.belljar.hunt.report.Extent;
import dev.belljar.hunt.report.FindingReport;
import dev.belljar.hunt.report.HuntFiles;
import dev.belljar.hunt.report.HuntReport;
import dev.belljar.hunt.report.Progress;
import dev.belljar.hunt.report.ReportedTest;
import dev.belljar.hunt.report.Rows;
import dev.belljar.hunt.report.StopReason;
import dev.belljar.hunt.settings.ForkSettings;
import dev.belljar.hunt.settings.HuntSettings;
import dev.belljar.hunt.settings.IgnoredFindings;
import dev.belljar.internal.config.Settings;
import dev.belljar.internal.report.ReportFiles;
import dev.belljar.internal.running.BuildRun;
import dev.belljar.internal.text.Listing;
import dev.belljar.internal.text.Text;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.platform.engine.ConfigurationParameters;

/** What every hunt needs while it runs: its settings, its forks, its lines of progress and its files. */
final class HuntExecution implements AutoCloseable {

    final TestOrders orders;
    final ShortNames names;
    final Settings given;
    final HuntSettings settings;
    final BuildRun run;

    /** Those that Belljar has, and those of them that are hunted. */
    final List<Cause> known;

    final List<Cause> causes;
    final Progress progress;

    private final ForkSettings forkSettings;
    private final HuntFiles files;
    private final ForkRunner forks;

    /** Starts the budget. */
    HuntExecution(TestOrders orders, boolean hasRecord, ConfigurationParameters parameters, BuildRun run) {
        this.orders = orders;
        this.names = new ShortNames(orders.normal());
        this.given = new Settings(parameters::get);
        this.run = run;
        this.known = Causes.all(run.tool(), given);
        this.settings = HuntSettings.from(given, Cause.vocabularyOf(known));
        this.causes = known.stream()
                .filter(cause -> settings.causes().contains(cause.name()))
                .toList();
        this.forkSettings = ForkSettings.from(parameters, run);
        Path reports = ReportFiles.folder(given, run.tool());
        this.files = new HuntFiles(reports, run, settings.causes(), settings.shard(), hasRecord);
        files.start();
        warnIfDivided();
        this.forks = ForkRunner.open(orders, forkSettings.values(), Cause.optionsOf(causes), settings, reports);
        this.progress = Progress.start(run.console()::print, forks::elapsed, Progress.LONGEST_SILENCE);
    }

    Lab newLab(Focus focus) {
        return new Lab(forks, orders, settings, focus, progress);
    }

    /** Runs the agenda until it or the budget ends. */
    HuntReport search(Lab lab, Agenda agenda) {
        StopReason stopReason = StopReason.FINISHED;
        try {
            agenda.run(() -> files.update(reportOf(lab, agenda, StopReason.FINISHED)));
        } catch (ExperimentRunner.OutOfTime e) {
            stopReason = forks.elapsed().compareTo(settings.budget()) > 0
                    ? StopReason.OUT_OF_BUDGET
                    : StopReason.INTERRUPTED;
        } catch (RuntimeException e) {
            stopReason = StopReason.brokenBy(e);
        }
        stopReason.progress().ifPresent(progress);
        return reportOf(lab, agenda, stopReason);
    }

    /** Writes the files, prints the last lines up to their path, and returns the failures that the build is to show. */
    List<ReportedTest> publish(HuntReport report) {
        List<ReportedTest> failures = new ArrayList<>(report.failures());
        Optional<ReportedTest> unwritten = files.finish(report);
        unwritten.ifPresent(failures::add);
        if (report.findings().stream().anyMatch(each -> each.finding().kind() == Finding.Kind.ALWAYS_FAILS)) {
            MissingListeners.advice().ifPresent(progress);
        }
        warnIfDivided();
        if (!report.extent().isComplete()) {
            run.console()
                    .warn(Rows.wrap(
                            "The hunt did not get to: "
                                    + Listing.of(report.extent().left(), Text::escape) + ".",
                            0,
                            4));
        }
        forks.leftFiles()
                .ifPresent(folder -> run.console()
                        .print("Files that the tests created were moved to " + Text.escape(folder.toString())));
        progress.accept(headlineOf(report) + ", in " + forks.started() + (forks.started() == 1 ? " fork" : " forks"));
        if (unwritten.isEmpty()) {
            run.console().print("Hunt report: " + Text.escape(files.page().toString()));
        }
        return failures;
    }

    String headlineOf(HuntReport report) {
        return HuntReport.headline(
                report.findings().size() + report.stopped().size(),
                extentInBuild(report).isComplete(),
                report.ignored());
    }

    Extent extentInBuild(HuntReport report) {
        return files.isDivided() ? report.extent().lacking("orders across JVMs") : report.extent();
    }

    @Override
    public void close() {
        try (forks) {
            progress.close();
        }
    }

    private HuntReport reportOf(Lab lab, Agenda agenda, StopReason stopReason) {
        List<String> left = new ArrayList<>(agenda.left());
        List<SelectedTest> notRun =
                forks.notRun().stream().filter(lab.focus()::covers).toList();
        if (stopReason.equals(StopReason.FINISHED)) {
            notRun.forEach(test -> left.add("running " + test.name()));
        }
        Optional<String> engineFailure = forks.engineFailures().stream().findFirst();
        engineFailure.ifPresent(failure -> left.add("why an engine failed"));
        // Before all tests have run once, all that is known is that one run takes longer than the hunt has so far.
        Optional<Duration> neededBudget = stopReason.equals(StopReason.OUT_OF_BUDGET)
                ? Optional.of(Extent.budgetFor(
                        forks.elapsed(), agenda.timeLeft(lab.pace().ofSuite().orElse(forks.elapsed()))))
                : Optional.empty();

        IgnoredFindings ignored = settings.ignored();
        List<Finding> all = agenda.findings();
        List<FindingReport> findings = all.stream()
                .flatMap(finding -> ignored.restOf(finding).stream())
                .map(finding -> new FindingReport(
                        finding, names, Replay.command(finding.example(), forkSettings.forReplay(), run.tool())))
                .toList();
        Map<SelectedTest, String> stopped = new LinkedHashMap<>(lab.stopped());
        stopped.keySet().removeIf(test -> !lab.focus().covers(test));
        int seen = all.size() + stopped.size();
        stopped.keySet().removeIf(test -> ignored.covers(IgnoredFindings.STOPPED, test.name()));
        return new HuntReport(
                findings,
                stopped,
                stopReason.otherFailures(notRun, engineFailure, names),
                seen - findings.size() - stopped.size(),
                names,
                new Extent(
                        left,
                        neededBudget,
                        settings.shard(),
                        forks.started(),
                        agenda.notes(),
                        agenda.tried(),
                        List.of()));
    }

    private void warnIfDivided() {
        if (files.isDivided()) {
            run.console()
                    .warn("The hunt is not complete: the build divides the test classes among several JVMs, so it"
                            + " cannot try one JVM's tests before another's. "
                            + run.tool().oneJvmAdvice());
        }
    }
}
