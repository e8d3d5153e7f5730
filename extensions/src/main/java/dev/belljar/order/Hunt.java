package dev.belljar.order;

import dev.belljar.internal.config.Settings;
import dev.belljar.internal.report.ReportFiles;
import dev.belljar.internal.running.BuildRun;
import dev.belljar.internal.text.Listing;
import dev.belljar.internal.text.Text;
import dev.belljar.order.model.HuntSettings;
import dev.belljar.order.model.SelectedTest;
import dev.belljar.order.model.TestOrders;
import dev.belljar.order.parent.ForkCommand;
import dev.belljar.order.parent.ForkRunner;
import dev.belljar.order.search.Search;
import dev.belljar.order.search.SequenceRunner;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.platform.engine.ConfigurationParameters;

/** One hunt, from the selected tests to the report. Build tools file its findings under this class's name. */
final class Hunt {

    private final TestOrders orders;
    private final HuntSettings settings;
    private final ForkSettings forkSettings;
    private final BuildRun run;
    private final HuntFile file;

    private Hunt(TestOrders orders, ConfigurationParameters parameters, BuildRun run) {
        Settings given = new Settings(parameters::get);
        this.orders = orders;
        this.settings = HuntSettings.from(given);
        this.forkSettings = ForkSettings.from(parameters, run);
        this.run = run;
        this.file = new HuntFile(ReportFiles.folder(given, run.tool()), run);
    }

    static List<ReportedTest> run(TestOrders orders, ConfigurationParameters parameters, BuildRun run) {
        return new Hunt(orders, parameters, run).run();
    }

    private List<ReportedTest> run() {
        file.start();
        warnIfDivided();
        HuntReport report;
        try (ForkRunner forks = openForkRunner()) {
            report = search(forks);
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot create a temporary folder for the forks: " + e, e);
        }
        List<ReportedTest> results = new ArrayList<>(report.failures());
        file.finish(report).ifPresent(results::add);
        warnIfDivided();
        String headline = report.headline() + (report.left().isEmpty() && !file.isDivided() ? "" : " so far");
        run.console()
                .print("Hunt " + HuntReport.minutes(report.elapsed()) + "  " + headline + ", in " + report.forks()
                        + (report.forks() == 1 ? " fork" : " forks") + ". Report: "
                        + Text.escape(file.path().toString()));
        if (!report.left().isEmpty()) {
            run.console().warn("The hunt did not get to: " + Listing.of(report.left(), Text::escape) + ".");
        }
        return results.isEmpty() ? List.of(ReportedTest.passed(headline)) : results;
    }

    private ForkRunner openForkRunner() throws IOException {
        ForkCommand command = new ForkCommand(orders, forkSettings.values());
        return new ForkRunner(command, orders, settings, Files.createTempDirectory("belljar-hunt-"), System::nanoTime);
    }

    private HuntReport search(ForkRunner forks) {
        Consumer<String> progress =
                text -> run.console().print("Hunt " + HuntReport.minutes(forks.elapsed()) + "  " + Text.escape(text));
        int tests = orders.normal().size();
        int classes = SelectedTest.splitIntoBatches(orders.normal()).size();
        progress.accept(
                tests + (tests == 1 ? " test in " : " tests in ") + classes + (classes == 1 ? " class" : " classes")
                        + ", budget " + HuntReport.minutes(settings.budget()) + ", seed " + settings.seed());
        Search search = new Search(forks, orders, settings, progress);
        StopReason stopReason = StopReason.FINISHED;
        try {
            search.run(forks::firstRunEnded);
        } catch (SequenceRunner.OutOfTime e) {
            stopReason = forks.elapsed().compareTo(settings.budget()) > 0
                    ? StopReason.OUT_OF_BUDGET
                    : StopReason.INTERRUPTED;
        } catch (RuntimeException e) {
            stopReason = StopReason.brokenBy(e);
        }
        stopReason.progress().ifPresent(progress);
        List<String> left = new ArrayList<>(search.left());
        List<SelectedTest> notRun = forks.notRun();
        if (stopReason.equals(StopReason.FINISHED)) {
            notRun.forEach(test -> left.add("running " + test.name()));
        }
        forks.engineFailure().ifPresent(failure -> left.add("why an engine failed"));
        return new HuntReport(
                search.findings(),
                search.stopped(),
                stopReason.otherFailures(notRun, forks.engineFailure(), search.unexplained()),
                left,
                forks.started(),
                forks.elapsed(),
                sequence -> Replay.command(sequence, forkSettings.forReplay(), run.tool()));
    }

    private void warnIfDivided() {
        if (file.isDivided()) {
            run.console()
                    .warn("The hunt is not complete: the build divides the test classes among several JVMs, so it"
                            + " cannot try one JVM's tests before another's. "
                            + run.tool().oneJvmAdvice());
        }
    }
}
