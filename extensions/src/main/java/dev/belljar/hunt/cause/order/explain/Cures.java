package dev.belljar.hunt.cause.order.explain;

import dev.belljar.hunt.lab.Dependence;
import dev.belljar.hunt.lab.Lab;
import dev.belljar.hunt.model.Experiment;
import dev.belljar.hunt.model.ForkRun;
import dev.belljar.hunt.model.state.Leaf;
import dev.belljar.hunt.model.state.Probe;
import dev.belljar.hunt.model.state.StateChange;
import dev.belljar.hunt.model.state.StateKind;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Sets state back between the culprits and the victim, and tells whether that has ended the effect. */
record Cures(Lab lab, Dependence dependence, RankedChanges ranked) {

    Experiment undoing(List<String> state) {
        return undoingLeaves(state.stream().flatMap(this::leavesOf).toList());
    }

    Experiment undoingLeaves(List<Leaf> leaves) {
        return dependence
                .with()
                .with(Probe.of(ranked.scope())
                        .undoing(leaves, dependence.culprits().size())
                        .markingAfter(ranked.since()));
    }

    /** Returns what is set back for a piece of state. A culprit may create a table just as the victim would, and needs to. */
    Stream<Leaf> leavesOf(String name) {
        List<Leaf> parts = !StateKind.TABLE.includes(name)
                ? List.of()
                : ranked.of(name)
                        .filter(change -> !ranked.isAlsoMadeAlone(change))
                        .map(StateChange::leaf)
                        .toList();
        return parts.isEmpty() ? Stream.of(Leaf.of(name)) : parts.stream();
    }

    boolean isCure(List<String> state) {
        return isCure(lab.run(undoing(state)));
    }

    /**
     * A culprit whose statements are held back may fail early, and then leave other state alone too. The table counts only if the
     * victim has got other answers from the database, and if setting back just that other state is no cure.
     */
    boolean isCure(ForkRun run) {
        if (!dependence.hasNoEffectIn(run)) {
            return false;
        }
        List<Leaf> undone = run.experiment().probe().undone();
        if (undone.stream().noneMatch(leaf -> leaf.kind() == StateKind.TABLE)) {
            return true;
        }
        if (ranked.tablesAnsweringOtherwise().isEmpty()) {
            return false;
        }
        Set<String> reached = Stream.concat(
                        undone.stream(),
                        new NetChanges(dependence, run, ranked.since())
                                .all().stream().map(StateChange::leaf))
                .map(Leaf::field)
                .collect(Collectors.toSet());
        List<String> spared = RankedChanges.fieldsOf(ranked.all().stream()
                .filter(change ->
                        ranked.isRead(change) && !reached.contains(change.leaf().field())));
        return spared.isEmpty() || !dependence.hasNoEffectIn(lab.run(undoing(spared)));
    }

    /** Returns those of the tables that the culprits change and that then answer the victim otherwise, while they answer it alike when it runs alone. */
    List<String> answeringOtherwise(Set<String> tables) {
        List<String> unlike = RankedChanges.fieldsOf(ranked.all().stream()).stream()
                .filter(name -> tables.contains(name)
                        && ranked.tablesAnsweringOtherwise().contains(name))
                .toList();
        if (unlike.isEmpty()) {
            return unlike;
        }
        Set<String> varying = ranked.traceOfVictimIn(
                        lab.run(dependence.without().with(Probe.of(ranked.scope()))))
                .tablesAnsweringUnlike(ranked.traceOfVictimIn(ranked.alone().get(0)));
        return unlike.stream().filter(name -> !varying.contains(name)).toList();
    }
}
