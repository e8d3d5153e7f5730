package dev.belljar.order;

import dev.belljar.internal.config.Settings;
import dev.belljar.internal.report.ReportFiles;
import dev.belljar.internal.running.BuildRun;
import dev.belljar.internal.text.Listing;
import dev.belljar.internal.text.Text;
import dev.belljar.order.machine.ThisMachine;
import dev.belljar.order.machine.search.MachineSearch;
import dev.belljar.order.model.Finding;
import dev.belljar.order.model.Search;
import dev.belljar.order.model.SelectedTest;
import dev.belljar.order.model.SequenceRunner;
import dev.belljar.order.model.ShortNames;
import dev.belljar.order.model.TestOrders;
import dev.belljar.order.model.TestResult;
import dev.belljar.order.parent.ForkRunner;
import dev.belljar.order.report.Extent;
import dev.belljar.order.report.FindingReport;
import dev.belljar.order.report.HuntFiles;
import dev.belljar.order.report.HuntReport;
import dev.belljar.order.report.ReportedTest;
import dev.belljar.order.report.Rows;
import dev.belljar.order.report.StopReason;
import dev.belljar.order.search.OrderSearch;
import dev.belljar.order.settings.Goal;
import dev.belljar.order.settings.HuntSettings;
import dev.belljar.order.settings.IgnoredFindings;
import dev.belljar.order.settings.Shard;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.junit.platform.engine.ConfigurationParameters;

/** One hunt, from the selected tests to the report. Build tools file its findings under this class's name. */
final class Hunt {

    private final TestOrders orders;
    private final ShortNames names;
    private final HuntSettings settings;
    private final ForkSettings forkSettings;
    private final BuildRun run;
    private final HuntFiles files;

    private Hunt(TestOrders orders, ConfigurationParameters parameters, BuildRun run) {
        Settings given = new Settings(parameters::get);
        this.orders = orders;
        this.names = new ShortNames(orders.normal());
        this.settings = HuntSettings.from(given);
        this.forkSettings = ForkSettings.from(parameters, run);
        this.run = run;
        this.files = new HuntFiles(ReportFiles.folder(given, run.tool()), run, settings.goal(), settings.shard());
    }

    static List<ReportedTest> run(TestOrders orders, ConfigurationParameters parameters, BuildRun run) {
        return new Hunt(orders, parameters, run).run();
    }

    private List<ReportedTest> run() {
        files.start();
        warnIfDivided();
        Optional<ThisMachine> here =
                settings.goal() == Goal.ORDER ? Optional.empty() : Optional.of(ThisMachine.observe(run.tool()));
        List<String> options = here.map(ThisMachine::optionsForForks).orElse(List.of());
        try (ForkRunner forks = ForkRunner.open(orders, forkSettings.values(), options, settings)) {
            Consumer<String> progress = text -> {
                String start = "Hunt " + HuntSettings.minutes(forks.elapsed()) + "  ";
                run.console().print(start + Rows.wrap(text, start.length(), start.length()));
            };
            return finish(search(forks, here, progress), progress);
        }
    }

    private HuntReport search(ForkRunner forks, Optional<ThisMachine> here, Consumer<String> progress) {
        int tests = orders.normal().size();
        int classes = SelectedTest.splitIntoBatches(orders.normal()).size();
        progress.accept(
                tests + (tests == 1 ? " test in " : " tests in ") + classes + (classes == 1 ? " class" : " classes")
                        + ", budget " + HuntSettings.minutes(settings.budget()) + ", seed " + settings.seed()
                        + (settings.shard().equals(Shard.WHOLE) ? "" : ", shard " + settings.shard()));
        Search search = switch (settings.goal()) {
            case ORDER -> new OrderSearch(forks, orders, settings, progress);
            case MACHINE -> machineSearch(forks, here.orElseThrow(), progress);
            case ALL ->
                new BothSearches(
                        machineSearch(forks, here.orElseThrow(), progress),
                        new OrderSearch(forks, orders, settings, progress));
        };
        StopReason stopReason = StopReason.FINISHED;
        try {
            search.run();
        } catch (SequenceRunner.OutOfTime e) {
            stopReason = forks.elapsed().compareTo(settings.budget()) > 0
                    ? StopReason.OUT_OF_BUDGET
                    : StopReason.INTERRUPTED;
        } catch (RuntimeException e) {
            stopReason = StopReason.brokenBy(e);
        }
        stopReason.progress().ifPresent(progress);
        return reportOf(search, forks, stopReason);
    }

    private MachineSearch machineSearch(ForkRunner forks, ThisMachine here, Consumer<String> progress) {
        return new MachineSearch(forks, orders, settings, here, forks::elapsed, progress);
    }

    private HuntReport reportOf(Search search, ForkRunner forks, StopReason stopReason) {
        List<String> left = new ArrayList<>(search.left());
        List<SelectedTest> notRun = forks.notRun();
        if (stopReason.equals(StopReason.FINISHED)) {
            notRun.forEach(test -> left.add("running " + test.name()));
        }
        Optional<String> engineFailure = forks.engineFailures().stream().findFirst();
        engineFailure.ifPresent(failure -> left.add("why an engine failed"));
        Optional<Duration> neededBudget = stopReason.equals(StopReason.OUT_OF_BUDGET)
                ? Optional.of(Extent.budgetFor(forks.elapsed(), search.timeLeft(), settings.goal()))
                : Optional.empty();

        IgnoredFindings ignored = settings.ignored();
        List<Finding> all = search.findings();
        List<FindingReport> findings = all.stream()
                .flatMap(finding -> ignored.restOf(finding).stream())
                .map(finding -> new FindingReport(
                        finding, names, Replay.command(finding.example(), forkSettings.forReplay(), run.tool())))
                .toList();
        Map<SelectedTest, String> stopped = new LinkedHashMap<>(search.stopped());
        stopped.keySet().removeIf(test -> ignored.covers(IgnoredFindings.STOPPED, test.name()));
        List<TestResult> unexplained = search.unexplained().stream()
                .filter(failure -> !ignored.covers("", failure.test().name()))
                .toList();
        return new HuntReport(
                findings,
                stopped,
                stopReason.otherFailures(notRun, engineFailure, unexplained, names),
                all.size() - findings.size() + search.stopped().size() - stopped.size(),
                names,
                new Extent(left, neededBudget, settings.shard(), forks.started(), search.limits(), search.imitated()));
    }

    private List<ReportedTest> finish(HuntReport report, Consumer<String> progress) {
        List<ReportedTest> results = new ArrayList<>(report.failures());
        Optional<ReportedTest> unwritten = files.finish(report);
        unwritten.ifPresent(results::add);
        report.notes().forEach(progress);
        if (report.findings().stream().anyMatch(each -> each.finding().kind() == Finding.Kind.ALWAYS_FAILS)) {
            MissingListeners.advice().ifPresent(progress);
        }
        warnIfDivided();
        Extent extent = report.extent();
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
