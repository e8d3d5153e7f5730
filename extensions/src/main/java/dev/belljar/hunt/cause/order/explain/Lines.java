package dev.belljar.hunt.cause.order.explain;

import dev.belljar.hunt.lab.Dependence;
import dev.belljar.hunt.lab.Lab;
import dev.belljar.hunt.model.Batches;
import dev.belljar.hunt.model.Evidence;
import dev.belljar.hunt.model.ForkRun;
import dev.belljar.hunt.model.TestResult;
import dev.belljar.hunt.model.state.Probe;
import dev.belljar.hunt.model.state.Trace;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Where the culprits write a leaf, and where it is read. */
record Lines(Optional<Trace.SourceLine> written, Optional<Trace.SourceLine> read) {

    private static final Lines NONE = new Lines(Optional.empty(), Optional.empty());

    /** Returns the evidence of each search with its lines, which take one more experiment. Where reloading has served, those share a fork. */
    static Map<StateSearch, Evidence> addTo(List<StateSearch> searches, Lab lab) {
        Map<Boolean, List<StateSearch>> byReloading =
                searches.stream().collect(Collectors.partitioningBy(StateSearch::reloads));
        Map<StateSearch, List<ForkRun>> runs = new HashMap<>();
        byReloading.forEach((reloads, alike) -> runs.putAll(
                Batches.run(reloads ? lab::runCheaply : lab::runInNewJvms, alike, StateSearch::experimentForLines)));
        Map<StateSearch, Evidence> evidence = new HashMap<>();
        runs.forEach((search, own) ->
                evidence.put(search, search.evidence(own.isEmpty() ? NONE : in(own.get(0), search.dependence()))));
        return evidence;
    }

    /** An initialiser reads while a culprit runs, and else the victim's read is meant. */
    private static Lines in(ForkRun run, Dependence dependence) {
        Probe probe = run.experiment().probe();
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
