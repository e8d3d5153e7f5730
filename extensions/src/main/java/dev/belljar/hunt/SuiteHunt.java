package dev.belljar.hunt;

import dev.belljar.hunt.lab.Agenda;
import dev.belljar.hunt.lab.Lab;
import dev.belljar.hunt.model.Focus;
import dev.belljar.hunt.model.tests.SelectedTest;
import dev.belljar.hunt.report.HuntReport;
import dev.belljar.hunt.report.ReportedTest;
import dev.belljar.hunt.settings.HuntSettings;
import dev.belljar.hunt.settings.Shard;
import java.util.List;

/** A hunt for all failures of the selected tests. */
final class SuiteHunt {

    private SuiteHunt() {}

    static List<ReportedTest> run(HuntExecution hunt) {
        HuntSettings settings = hunt.settings;
        int tests = hunt.orders.normal().size();
        int classes = SelectedTest.splitIntoBatches(hunt.orders.normal()).size();
        hunt.progress.accept(
                tests + (tests == 1 ? " test in " : " tests in ") + classes + (classes == 1 ? " class" : " classes")
                        + ", budget " + HuntSettings.minutes(settings.budget()) + ", seed " + settings.seed()
                        + (settings.shard().equals(Shard.WHOLE) ? "" : ", shard " + settings.shard()));
        List<String> notTried = NotTried.sentences(hunt.known, settings, hunt.orders, hunt.run.tool());
        Lab lab = hunt.newLab(Focus.ALL);
        HuntReport report = hunt.search(lab, Agenda.forSuite(lab, hunt.causes)).adding(List.of(), notTried);

        report.extent().notes().forEach(hunt.progress);
        List<ReportedTest> failures = hunt.publish(report);
        if (failures.isEmpty()) {
            notTried.forEach(hunt.progress);
        }
        hunt.progress.accept(hunt.extentInBuild(report).verdict());
        return failures.isEmpty() ? List.of(ReportedTest.passed(hunt.headlineOf(report))) : failures;
    }
}
