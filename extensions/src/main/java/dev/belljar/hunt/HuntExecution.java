package dev.belljar.hunt;

import dev.belljar.hunt.fork.ForkRunner;
import dev.belljar.hunt.lab.Agenda;
import dev.belljar.hunt.lab.Cause;
import dev.belljar.hunt.lab.Lab;
import dev.belljar.hunt.model.ExperimentRunner;
import dev.belljar.hunt.model.Finding;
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
import dev.belljar.hunt.settings.Shard;
import dev.belljar.internal.config.Settings;
import dev.belljar.internal.report.ReportFiles;
import dev.belljar.internal.running.BuildRun;
import dev.belljar.internal.text.Listing;
import dev.belljar.internal.text.Text;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.junit.platform.engine.ConfigurationParameters;

/** One hunt, from the selected tests to the report. */
final class HuntExecution {

    private final TestOrders orders;
    private final ShortNames names;
    private final HuntSettings settings;
    private final ForkSettings forkSettings;
    private final List<Cause> causes;
    private final List<String> notTried;
    private final BuildRun run;
    private final HuntFiles files;

    HuntExecution(TestOrders orders, ConfigurationParameters parameters, BuildRun run) {
        Settings given = new Settings(parameters::get);
        List<Cause> known = Causes.all(run.tool());
        this.orders = orders;
        this.names = new ShortNames(orders.normal());
        this.settings = HuntSettings.from(given, Cause.vocabularyOf(known));
        this.forkSettings = ForkSettings.from(parameters, run);
        this.causes = known.stream()
                .filter(cause -> settings.causes().contains(cause.name()))
                .toList();
        this.notTried = NotTried.sentences(known, settings, orders, run.tool(), given.anyEngineParallel());
        this.run = run;
        this.files = new HuntFiles(ReportFiles.folder(given, run.tool()), run, settings.causes(), settings.shard());
    }

    List<ReportedTest> run() {
        files.start();
        warnIfDivided();

        try (ForkRunner forks = ForkRunner.open(orders, forkSettings.values(), Cause.optionsOf(causes), settings);
                Progress progress = Progress.start(run.console()::print, forks::elapsed, Progress.LONGEST_SILENCE)) {
            return finish(search(forks, progress), progress);
        }
    }

    private HuntReport search(ForkRunner forks, Consumer<String> progress) {
        int tests = orders.normal().size();
        int classes = SelectedTest.splitIntoBatches(orders.normal()).size();
        progress.accept(
                tests + (tests == 1 ? " test in " : " tests in ") + classes + (classes == 1 ? " class" : " classes")
                        + ", budget " + HuntSettings.minutes(settings.budget()) + ", seed " + settings.seed()
                        + (settings.shard().equals(Shard.WHOLE) ? "" : ", shard " + settings.shard()));
        Lab lab = new Lab(forks, orders, settings, progress);
        Agenda agenda = new Agenda(lab, causes);
        StopReason stopReason = StopReason.FINISHED;
        try {
            agenda.run(() -> files.update(reportOf(lab, agenda, forks, StopReason.FINISHED)));
        } catch (ExperimentRunner.OutOfTime e) {
            stopReason = forks.elapsed().compareTo(settings.budget()) > 0
                    ? StopReason.OUT_OF_BUDGET
                    : StopReason.INTERRUPTED;
        } catch (RuntimeException e) {
            stopReason = StopReason.brokenBy(e);
        }
        stopReason.progress().ifPresent(progress);
        return reportOf(lab, agenda, forks, stopReason);
    }

    private HuntReport reportOf(Lab lab, Agenda agenda, ForkRunner forks, StopReason stopReason) {
        List<String> left = new ArrayList<>(agenda.left());
        List<SelectedTest> notRun = forks.notRun();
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
        stopped.keySet().removeIf(test -> ignored.covers(IgnoredFindings.STOPPED, test.name()));
        return new HuntReport(
                findings,
                stopped,
                stopReason.otherFailures(notRun, engineFailure, names),
                all.size() - findings.size() + lab.stopped().size() - stopped.size(),
                names,
                new Extent(
                        left,
                        neededBudget,
                        settings.shard(),
                        forks.started(),
                        agenda.notes(),
                        agenda.tried(),
                        notTried));
    }

    private List<ReportedTest> finish(HuntReport report, Consumer<String> progress) {
        List<ReportedTest> results = new ArrayList<>(report.failures());
        Optional<ReportedTest> unwritten = files.finish(report);
        unwritten.ifPresent(results::add);
        Extent extent = report.extent();
        extent.notes().forEach(progress);
        if (report.findings().stream().anyMatch(each -> each.finding().kind() == Finding.Kind.ALWAYS_FAILS)) {
            MissingListeners.advice().ifPresent(progress);
        }
        warnIfDivided();
        if (!extent.isComplete()) {
            run.console()
                    .warn(Rows.wrap("The hunt did not get to: " + Listing.of(extent.left(), Text::escape) + ".", 0, 4));
        }
        Extent ofBuild = files.isDivided() ? extent.lacking("orders across JVMs") : extent;
        String headline = HuntReport.headline(
                report.findings().size() + report.stopped().size(), ofBuild.isComplete(), report.ignored());
        progress.accept(headline + ", in " + extent.forks() + (extent.forks() == 1 ? " fork" : " forks"));
        if (unwritten.isEmpty()) {
            run.console().print("Hunt report: " + Text.escape(files.page().toString()));
        }
        if (results.isEmpty()) {
            notTried.forEach(progress);
        }
        progress.accept(ofBuild.verdict());
        return results.isEmpty() ? List.of(ReportedTest.passed(headline)) : results;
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
