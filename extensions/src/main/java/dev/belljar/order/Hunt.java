package dev.belljar.order;

import dev.belljar.internal.config.Settings;
import dev.belljar.internal.report.ReportFiles;
import dev.belljar.internal.running.BuildRun;
import dev.belljar.internal.text.Listing;
import dev.belljar.internal.text.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.platform.engine.ConfigurationParameters;

/** One hunt, from the selected tests to the report. Build tools file its findings under this class's name. */
final class Hunt {

    private final Catalogue catalogue;
    private final HuntSettings settings;
    private final ForkSettings forkSettings;
    private final BuildRun run;
    private final HuntFile file;

    private Hunt(Catalogue catalogue, ConfigurationParameters parameters, BuildRun run) {
        Settings given = new Settings(parameters::get);
        this.catalogue = catalogue;
        this.settings = HuntSettings.from(given);
        this.forkSettings = ForkSettings.from(parameters, run);
        this.run = run;
        this.file = new HuntFile(ReportFiles.folder(given, run.tool()), run);
    }

    static List<Outcome> run(Catalogue catalogue, ConfigurationParameters parameters, BuildRun run) {
        return new Hunt(catalogue, parameters, run).run();
    }

    private List<Outcome> run() {
        file.start();
        warnIfDivided();
        HuntReport report;
        try (Forks forks = new Forks(new ForkCommand(catalogue, forkSettings.values()), catalogue, settings)) {
            report = search(forks);
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot create a temporary folder for the forks: " + e, e);
        }
        List<Outcome> outcomes = new ArrayList<>(report.failures());
        file.finish(report).ifPresent(outcomes::add);
        warnIfDivided();
        String headline = report.headline() + (report.left().isEmpty() && !file.isDivided() ? "" : " so far");
        run.console()
                .print("Hunt " + HuntReport.minutes(report.elapsed()) + "  " + headline + ", in " + report.forks()
                        + (report.forks() == 1 ? " fork" : " forks") + ". Report: "
                        + Text.escape(file.path().toString()));
        if (!report.left().isEmpty()) {
            run.console().warn("The hunt did not get to: " + Listing.of(report.left(), Text::escape) + ".");
        }
        return outcomes.isEmpty() ? List.of(Outcome.passed(headline)) : outcomes;
    }

    private HuntReport search(Forks forks) {
        Consumer<String> progress =
                text -> run.console().print("Hunt " + HuntReport.minutes(forks.elapsed()) + "  " + Text.escape(text));
        int tests = catalogue.normal().size();
        int classes = Subject.batches(catalogue.normal()).size();
        progress.accept(
                tests + (tests == 1 ? " test in " : " tests in ") + classes + (classes == 1 ? " class" : " classes")
                        + ", budget " + HuntReport.minutes(settings.budget()) + ", seed " + settings.seed());
        Search search = new Search(forks, catalogue, settings, progress);
        Ending ending = Ending.FINISHED;
        try {
            search.run(forks::calibrate);
        } catch (Runner.OutOfTime e) {
            ending = forks.elapsed().compareTo(settings.budget()) > 0 ? Ending.OUT_OF_BUDGET : Ending.INTERRUPTED;
        } catch (RuntimeException e) {
            ending = Ending.brokenBy(e);
        }
        ending.progress().ifPresent(progress);
        List<String> left = new ArrayList<>(search.left());
        List<Subject> notRun = forks.notRun();
        if (ending.equals(Ending.FINISHED)) {
            notRun.forEach(test -> left.add("running " + test.name()));
        }
        forks.engineFailure().ifPresent(failure -> left.add("why an engine failed"));
        return new HuntReport(
                search.casebook().findings(),
                search.casebook().stopped(),
                ending.shortfalls(
                        notRun, forks.engineFailure(), search.casebook().unexplained()),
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
