package dev.belljar.hunt.fork.child;

import dev.belljar.hunt.fork.child.access.AccessTransformer;
import dev.belljar.hunt.fork.child.access.Accesses;
import dev.belljar.hunt.fork.child.access.WatchedMethods;
import dev.belljar.hunt.fork.child.files.CreatedFiles;
import dev.belljar.hunt.fork.child.files.SharedFiles;
import dev.belljar.hunt.fork.child.state.OpenMocks;
import dev.belljar.hunt.fork.child.state.Ports;
import dev.belljar.hunt.fork.child.state.SharedObjects;
import dev.belljar.hunt.fork.child.state.WatchedFields;
import dev.belljar.hunt.fork.child.tables.Tables;
import dev.belljar.hunt.fork.child.uses.StateSource;
import dev.belljar.hunt.fork.child.uses.StateUses;
import dev.belljar.hunt.fork.project.ProjectCode;
import dev.belljar.hunt.model.state.Leaf;
import dev.belljar.hunt.model.state.Probe;
import dev.belljar.hunt.model.state.StateChange;
import dev.belljar.hunt.model.state.StateKind;
import dev.belljar.hunt.model.state.Trace;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Watches one experiment: which state each of its phases uses and changes. It has the one list of the kinds of state. */
final class StateWatch implements AutoCloseable {

    private final AccessTransformer transformer;
    private final Probe probe;
    private final StateUses uses;
    private final List<StateSource> sources;

    /**
     * Begins to watch.
     *
     * @param isCurrent whether a loader belongs to this experiment, and not to an earlier one in the same JVM
     */
    StateWatch(
            AccessTransformer transformer,
            CreatedFiles created,
            ProjectCode project,
            Probe probe,
            Predicate<ClassLoader> isCurrent) {
        Map<Class<?>, Boolean> own = new HashMap<>();
        Predicate<Class<?>> isProjects = type -> own.computeIfAbsent(type, project::contains);
        StateUses uses = new StateUses(probe, isProjects);
        this.transformer = transformer;
        this.probe = probe;
        this.uses = uses;
        this.sources = uses.betweenPhases(() -> List.of(
                new WatchedFields(transformer, uses, probe, isProjects, isCurrent),
                new Tables(uses, created::includeDatabase),
                new SharedFiles(uses, created, Tables::areInUse),
                new OpenMocks(uses),
                new Ports(uses)));
    }

    /** Returns the methods through which the sources see uses, besides those for files. */
    static List<WatchedMethods> methodsFor(List<Probe> probes) {
        List<WatchedMethods> methods = new ArrayList<>(List.of(
                StateUses.CONTEXT_STARTS,
                SharedObjects.BEANS,
                SharedObjects.TEST_CLASSES,
                Tables.EXECUTIONS,
                Tables.OTHER_CALLS,
                OpenMocks.CALLS));
        if (probes.contains(Probe.EACH_USE)) {
            methods.addAll(List.of(WatchedFields.DEFAULTS, Ports.BINDS));
        }
        if (probes.stream().anyMatch(probe -> probe.scope().compareTo(Probe.Scope.WITH_ANSWERS) >= 0)) {
            methods.add(Tables.RESULTS);
        }
        if (probes.stream().anyMatch(probe -> probe.focus().isPresent())) {
            methods.add(WatchedFields.REFLECTIVE_WRITES);
        }
        return methods;
    }

    static Accesses.InstanceFields instanceFieldsFor(List<Probe> probes) {
        List<Leaf> inFocus =
                probes.stream().flatMap(probe -> probe.focus().stream()).toList();
        return new Accesses.InstanceFields(
                SharedObjects.mayIncludeBeans()
                        || inFocus.stream().anyMatch(leaf -> leaf.kind() == StateKind.INSTANCE_FIELD),
                inFocus.stream().flatMap(leaf -> leaf.lastMember().stream()).collect(Collectors.toSet()));
    }

    StateUses uses() {
        return uses;
    }

    /** Runs the initialisers that the probe wants to have run before any test. */
    void initialiseFirst() {
        for (Leaf leaf : probe.undone()) {
            try {
                if (leaf.kind() == StateKind.INITIALISER) {
                    Class.forName(
                            StateKind.subjectOf(leaf.field()),
                            true,
                            Thread.currentThread().getContextClassLoader());
                }
            } catch (ClassNotFoundException | LinkageError e) {
                // The tests that need the class fail, as they would after a test that has used it first.
            }
        }
    }

    /**
     * Ends a phase, and returns what has happened in it.
     *
     * @param name of the test or class
     */
    Trace scan(StateChange.Phase phase, String name) {
        return uses.betweenPhases(() -> uses.takeTrace(
                phase,
                sources.stream()
                        .flatMap(source -> source.takeChanges(phase, name).stream())
                        .toList()));
    }

    /** Makes the state of the last scan the one that {@link #undo} goes back to. */
    void mark() {
        forEachSource(source -> source.mark(probe.undone()));
    }

    /** Takes back the changes to the state that the probe names. */
    void undo() {
        forEachSource(source -> source.undo(probe.undone()));
    }

    List<Trace.BlindSpots> blindSpots() {
        return List.of(transformer.blindSpots(), uses.betweenPhases(uses::blindSpots));
    }

    @Override
    public void close() {
        forEachSource(StateSource::close);
        uses.close();
    }

    private void forEachSource(Consumer<StateSource> action) {
        uses.betweenPhases(() -> {
            sources.forEach(action);
            return sources;
        });
    }
}
