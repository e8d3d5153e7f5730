package dev.belljar.hunt;

import dev.belljar.hunt.lab.Agenda;
import dev.belljar.hunt.lab.Lab;
import dev.belljar.hunt.model.Finding;
import dev.belljar.hunt.model.Focus;
import dev.belljar.hunt.model.Observation;
import dev.belljar.hunt.record.RecordedFailure;
import dev.belljar.hunt.report.FindingReport;
import dev.belljar.hunt.report.HuntReport;
import dev.belljar.hunt.report.NoAnswer;
import dev.belljar.hunt.report.ReportedTest;
import dev.belljar.hunt.settings.HuntSettings;
import dev.belljar.hunt.why.RecordedRun;
import dev.belljar.hunt.why.TestInQuestion;
import dev.belljar.internal.config.RootSeed;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A hunt for the cause of one test's failure. */
final class WhyHunt {

    private final HuntExecution hunt;
    private final TestInQuestion question;
    private final String name;
    private final Optional<String> recordedFailure;
    private final Optional<RecordedRun.Remake> remake;
    private final List<String> notTried;
    private final List<String> notes = new ArrayList<>();

    WhyHunt(HuntExecution hunt, TestInQuestion question) {
        this.hunt = hunt;
        this.question = question;
        this.name = hunt.names.ofTest(question.subject());
        this.recordedFailure = question.recorded().flatMap(RecordedRun::failure).map(RecordedFailure::toString);
        long seed = RootSeed.from(hunt.given, hunt.run::id).value();
        this.remake = question.recorded()
                .map(run -> run.remake(question.focus(), hunt.orders, hunt.causes, Causes.factorsOfThisJvm(), seed));
        this.notTried = NotTried.forOneTest(hunt.orders, hunt.run.tool(), remake.isPresent(), hunt.given.parallel());
    }

    List<ReportedTest> run() {
        hunt.progress.accept("why " + name + " failed, " + (remake.isPresent() ? "with" : "without")
                + " a record, budget " + HuntSettings.minutes(hunt.settings.budget()));
        remake.ifPresent(each -> each.notes().forEach(this::note));
        Lab lab = hunt.newLab(question.focus());
        Agenda agenda = Agenda.forVictims(lab, hunt.causes, remake.map(RecordedRun.Remake::experiment));
        HuntReport report = hunt.search(lab, agenda);
        if (lab.otherFailure().isPresent()) {
            report = withOtherFailure(report, lab.otherFailure().get());
        } else if (hasOnlyStopped(report, lab.focus())) {
            noteOtherWay();
            report = report.insteadOf(recordedFailure.orElseThrow());
        }
        return report.failures().isEmpty() ? withoutAnswer(report, lab, agenda) : answer(report);
    }

    /** The other failure is explained only if the recorded one has not come. Its message may just have a part that changes. */
    private HuntReport withOtherFailure(HuntReport report, Observation other) {
        String recorded = recordedFailure.orElseThrow();
        if (!report.findings().isEmpty()) {
            note("In some runs " + name + " fails in another way than recorded, which the finding is not about.");
            return report;
        }
        noteOtherWay();
        Lab lab = hunt.newLab(Focus.on(question.victims()));
        lab.failures().collect(other.run());
        return hunt.search(lab, Agenda.forVictims(lab, hunt.causes, Optional.empty()))
                .insteadOf(recorded);
    }

    /** The lab looks into a hang or an exit whatever was recorded, since it could not afford to meet one in every run. */
    private static boolean hasOnlyStopped(HuntReport report, Focus focus) {
        List<String> failures = Stream.concat(
                        report.findings().stream()
                                .map(each -> each.finding().example().failure()),
                        report.stopped().values().stream())
                .toList();
        return !failures.isEmpty() && failures.stream().noneMatch(focus.isSought());
    }

    private void noteOtherWay() {
        note(name + " did not fail as recorded, but it failed in another way.");
    }

    private List<ReportedTest> answer(HuntReport report) {
        report.extent().notes().forEach(hunt.progress);
        List<Finding> causes = report.findings().stream()
                .filter(each -> each.insteadOf().isEmpty())
                .map(FindingReport::finding)
                .filter(Finding::namesCause)
                .toList();
        if (!causes.isEmpty()
                && remake.filter(run -> causes.stream().noneMatch(run::hasCauseOf))
                        .isPresent()) {
            note(
                    "This cause gives the recorded failure, but the recorded run did not have it. That run may have had another.");
        }
        if (causes.isEmpty()) {
            sentenceOnDifferences().ifPresent(this::note);
            note("Not tried: " + String.join("; ", notTried) + ".");
        }
        return conclude(report.adding(notes, List.of()));
    }

    private List<ReportedTest> withoutAnswer(HuntReport report, Lab lab, Agenda agenda) {
        List<String> tried = new ArrayList<>();
        if (report.extent().isComplete()) {
            remake.ifPresent(
                    each -> tried.add("the recorded run: " + each.experiment().summary()));
            hunt.causes.forEach(cause -> tried.add(cause.subject()));
        } else {
            tried.addAll(agenda.taken());
        }
        int runs = question.victims().stream()
                .mapToInt(lab.history()::runsOf)
                .max()
                .orElseThrow();
        boolean hasPassed = question.victims().stream()
                .anyMatch(test -> lab.history().passOf(test).isPresent());
        tried.add(hasPassed ? runs + " runs of the test in all" : "no run of the test itself, which is skipped here");

        NoAnswer answer = new NoAnswer(
                name,
                recordedFailure,
                tried,
                notTried,
                remake.map(RecordedRun.Remake::differences).orElse(List.of()),
                remake.map(RecordedRun.Remake::advice)
                        .orElse("Keep the run.json of the build that failed, and give its path to belljar.hunt.from."));

        report.extent().notes().forEach(hunt.progress);
        notes.addAll(answer.sentences());
        sentenceOnDifferences().ifPresent(notes::add);
        List<ReportedTest> failures = conclude(report.adding(
                notes, notTried.stream().map(each -> "Not tried: " + each + ".").toList()));
        hunt.run.console().print(answer.toString());
        return failures.isEmpty() ? List.of(ReportedTest.passed(answer.title())) : failures;
    }

    private List<ReportedTest> conclude(HuntReport report) {
        List<ReportedTest> failures = hunt.publish(report);
        if (!report.extent().isComplete()) {
            hunt.progress.accept(report.extent().verdict());
        }
        return failures;
    }

    private Optional<String> sentenceOnDifferences() {
        return remake.map(
                each -> "What still differs from the recorded run: " + String.join("; ", each.differences()) + ".");
    }

    private void note(String sentence) {
        notes.add(sentence);
        hunt.progress.accept(sentence);
    }
}
