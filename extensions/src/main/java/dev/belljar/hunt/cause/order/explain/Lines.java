package dev.belljar.hunt.cause.order.explain;

import dev.belljar.hunt.lab.Dependence;
import dev.belljar.hunt.lab.Lab;
import dev.belljar.hunt.model.ForkRun;
import dev.belljar.hunt.model.TestResult;
import dev.belljar.hunt.model.state.Probe;
import dev.belljar.hunt.model.state.Trace;
import java.util.List;
import java.util.Optional;

/** Where the culprits write a leaf, and where it is read. */
record Lines(Optional<Trace.SourceLine> written, Optional<Trace.SourceLine> read) {

    static final Lines NONE = new Lines(Optional.empty(), Optional.empty());

    /** Runs one fork with a probe that has a focus. An initialiser reads while a culprit runs, and else the victim's read is meant. */
    static Lines find(Lab lab, Dependence dependence, Probe probe) {
        ForkRun run = lab.run(dependence.with().with(probe));
        int victim = Math.max(0, run.lastPositionOf(dependence.victim()));
        List<Trace> traces =
                run.results().stream().limit(victim + 1L).map(TestResult::trace).toList();
        return new Lines(
                traces.stream()
                        .limit(victim)
                        .flatMap(trace -> trace.writtenAt().stream())
                        .reduce((first, last) -> last),
                traces.stream()
                        .skip(probe.reader().isPresent() ? 0 : victim)
                        .flatMap(trace -> trace.readAt().stream())
                        .findFirst());
    }
}
