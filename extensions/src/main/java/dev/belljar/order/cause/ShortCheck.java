package dev.belljar.order.cause;

import static java.util.Objects.requireNonNull;

import dev.belljar.order.knowledge.Laboratory;
import dev.belljar.order.model.Experiment;
import dev.belljar.order.model.ForkRun;
import dev.belljar.order.model.Probe;
import dev.belljar.order.model.SelectedTest;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;

/** Adds further cases to a confirmed cause. Its field is known, so a few runs do, and with reloaded classes where those have served. */
final class ShortCheck {

    private static final String PATTERN = "-+";

    /** For a victim that may well fail by chance. It has no period, so that no test which fails every second time can follow it. */
    private static final String LONG_PATTERN = "-++-+--+";

    private final Laboratory laboratory;
    private final Cause cause;
    private final FieldSearch known;

    ShortCheck(Laboratory laboratory, Cause cause, FieldSearch known) {
        this.laboratory = laboratory;
        this.cause = cause;
        this.known = known;
    }

    List<ForkRun> run(List<Experiment> experiments) {
        return known.reloads() ? laboratory.runCheaply(experiments) : laboratory.runInNewJvms(experiments);
    }

    /** Returns a scan for each question whose causes have the effect. */
    Map<Question, ForkRun> scan(List<Question> questions) {
        Map<Question, ForkRun> scans = new LinkedHashMap<>();
        Batches.run(this::run, questions, question -> List.of(Experiment.scanning(question.order())))
                .forEach((question, runs) -> {
                    if (question.hasEffectIn(runs.get(0))) {
                        scans.put(question, runs.get(0));
                    }
                });
        return scans;
    }

    /** Adds and returns those whose effect comes again in plain forks, and is gone when the field has been set back. */
    List<Question> confirm(Map<Question, ForkRun> scans, Predicate<SelectedTest> isDoubtful) {
        List<Question> throughField = new ArrayList<>();
        Batches.run(
                        this::run,
                        scans.keySet(),
                        question -> known.canUndo()
                                ? List.of(question.undoing(Probe.Scope.PROJECT, known.state()))
                                : List.of())
                .forEach((question, runs) -> {
                    if (runs.stream().allMatch(question::hasNoEffectIn)) {
                        throughField.add(question);
                    }
                });
        List<Question> confirmed = new ArrayList<>();
        Function<Question, String> patternOf = question -> isDoubtful.test(question.victim()) ? LONG_PATTERN : PATTERN;
        Batches.run(
                        this::run,
                        throughField,
                        question -> patternOf
                                .apply(question)
                                .chars()
                                .mapToObj(question::experimentFor)
                                .toList())
                .forEach((question, runs) -> {
                    if (question.isAnsweredAsExpected(patternOf.apply(question), runs)) {
                        NetChanges changes = new NetChanges(question, requireNonNull(scans.get(question)));
                        cause.add(question.toCase(
                                CulpritNames.fromScan(question, changes, known.changes(), laboratory.orders()),
                                question.failureIn(runs)));
                        confirmed.add(question);
                    }
                });
        return confirmed;
    }
}
