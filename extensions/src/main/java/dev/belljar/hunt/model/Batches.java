package dev.belljar.hunt.model;

import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Runs the experiments of many subjects in the same forks. */
public final class Batches {

    private Batches() {}

    /** Returns the runs of each subject, in the subjects' order. */
    public static <S> Map<S, List<ForkRun>> run(
            Function<List<Experiment>, List<ForkRun>> runner,
            Collection<S> subjects,
            Function<S, List<Experiment>> experimentsOf) {
        Map<S, List<Experiment>> experiments = new LinkedHashMap<>();
        subjects.forEach(subject -> experiments.put(subject, experimentsOf.apply(subject)));
        Iterator<ForkRun> runs = runner.apply(
                        experiments.values().stream().flatMap(List::stream).toList())
                .iterator();
        Map<S, List<ForkRun>> bySubject = new LinkedHashMap<>();
        experiments.forEach((subject, own) -> bySubject.put(
                subject, own.stream().map(experiment -> runs.next()).toList()));
        return bySubject;
    }
}
