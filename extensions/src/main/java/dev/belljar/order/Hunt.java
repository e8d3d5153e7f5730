package dev.belljar.order;

import dev.belljar.internal.BuildTool;
import dev.belljar.internal.Text;
import java.io.IOException;
import java.util.function.Consumer;
import org.junit.platform.engine.ConfigurationParameters;

/** One hunt, from the selected tests to the report. Build tools file its findings under this class's name. */
final class Hunt {

    private Hunt() {}

    static HuntReport run(Catalogue catalogue, HuntSettings settings, ConfigurationParameters parameters)
            throws IOException {
        ForkSettings forkSettings = ForkSettings.from(parameters);
        try (Forks forks = new Forks(new ForkCommand(catalogue, forkSettings.values()), catalogue, settings)) {
            Consumer<String> progress = text ->
                    System.out.println("Hunt " + HuntReport.minutes(forks.elapsed()) + "  " + Text.escape(text));
            int tests = catalogue.normal().size();
            int classes = Subject.batches(catalogue.normal()).size();
            progress.accept(
                    tests + (tests == 1 ? " test in " : " tests in ") + classes + (classes == 1 ? " class" : " classes")
                            + ", budget " + HuntReport.minutes(settings.budget()) + ", seed " + settings.seed());
            if (classes == 1 && BuildTool.inUse() != BuildTool.OTHER) {
                progress.accept(
                        "the build gave this JVM one class; if there are more, run it with one fork that is reused");
            }
            Search search = new Search(forks, catalogue, settings, progress);
            try {
                search.run(forks::calibrate);
            } catch (Runner.OutOfTime e) {
                progress.accept(
                        forks.elapsed().compareTo(settings.budget()) > 0 ? "the budget is spent" : "interrupted");
            }
            return new HuntReport(
                    search.casebook().findings(),
                    search.casebook().stopped(),
                    search.left(),
                    forks.started(),
                    forks.elapsed(),
                    forkSettings.forReplay());
        }
    }
}
