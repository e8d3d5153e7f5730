package dev.belljar.hunt.fork.child.uses;

import dev.belljar.hunt.fork.child.access.Accesses;
import dev.belljar.hunt.fork.child.access.WatchedMethods;
import dev.belljar.hunt.model.state.Leaf;
import dev.belljar.hunt.model.state.LeafValue;
import dev.belljar.hunt.model.state.Meanwhile;
import dev.belljar.hunt.model.state.PlannedHold;
import dev.belljar.hunt.model.state.Probe;
import dev.belljar.hunt.model.state.StateChange;
import dev.belljar.hunt.model.state.ThreadTrace;
import dev.belljar.hunt.model.state.Trace;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Records which state the running phase of an experiment uses. Its lock guards the {@link StateSource}s too. */
public final class StateUses {

    public static final WatchedMethods CONTEXT_STARTS = Initialisers.CONTEXT_STARTS;

    /** A thread of the tests may hold a lock that a scan needs, so it does not wait for a scan for ever. */
    private static final long PATIENCE_NANOS = 200_000_000;

    private final ReentrantLock lock = new ReentrantLock();
    private final Initialisers initialisers = new Initialisers(this);
    private final Runnable endListening = Accesses.INITIALISERS.listen(initialisers);
    private final SourceLines lines;
    private final Set<String> reads = new HashSet<>();
    private final Set<String> writes = new HashSet<>();
    private final Map<String, LeafValue> initial = new HashMap<>();
    private final Set<String> secrets = new HashSet<>();
    private final Map<String, List<Integer>> answers = new HashMap<>();
    private final Set<String> unseen = new HashSet<>();
    private final Set<String> lasting = new HashSet<>();

    private final Optional<EachUse> eachUse;

    /** What holds a thread, and whether the one that has the lock is to be held once it has let go of that. */
    private Runnable hold = () -> {};

    private boolean isHoldDue;

    public StateUses(Probe probe, Predicate<Class<?>> isProjects) {
        this.lines = new SourceLines(probe, isProjects);
        this.eachUse = probe.scope() == Probe.Scope.EACH_USE ? Optional.of(new EachUse(lines)) : Optional.empty();
    }

    /** Has the thread that comes to the planned moment run the action. */
    public void plan(PlannedHold planned, Runnable action) {
        betweenPhases(() -> {
            hold = action;
            eachUse.orElseThrow().plan(planned);
            Accesses.repeat();
            return planned;
        });
    }

    /** Ends the plan, and returns the hold if it has taken place. */
    public Optional<Meanwhile.Held> endPlan() {
        return betweenPhases(() -> eachUse.orElseThrow().endPlan());
    }

    /** Whether further uses of the state in this phase would tell nothing new. */
    public boolean hasSeenEnoughOf(String name) {
        return eachUse.isEmpty() || eachUse.get().hasSeenEnoughOf(name, isInInitialiser());
    }

    public SourceLines lines() {
        return lines;
    }

    /** Precedes any change. What an initialiser replaces is not replaced for a test that comes later, so that shields no test. */
    public void used(StateSource source, String name, Access access) {
        if (access != Access.REPLACE && !writes.contains(name)) {
            reads.add(name);
        } else if (access == Access.REPLACE && !isInInitialiser()) {
            writes.add(name);
        }
        initialisers.used(source, name, access);
        if (eachUse.isPresent() && !isInInitialiser() && eachUse.get().used(source, name, access)) {
            isHoldDue = true;
        }
    }

    /** Whether the running phase has used the state. */
    public boolean wasUsed(String name) {
        return reads.contains(name) || writes.contains(name);
    }

    /** Whether the calling thread runs code that only the first test to need it sets off. */
    public boolean isInInitialiser() {
        return initialisers.areRunning();
    }

    public void beganWith(String field, LeafValue value) {
        initial.put(field, value);
    }

    /** Takes the values that are masked in a change. */
    public void masked(Collection<String> values) {
        secrets.addAll(values);
    }

    /** Takes a hash of each answer that the phase has got from a table. */
    public void answered(String table, List<Integer> hashes) {
        answers.put(table, hashes);
    }

    /** Has every test count as a reader of the state. */
    public void cannotSeeReadsOf(String name) {
        unseen.add(name);
    }

    /** Notes that the next fork may find the state as this one leaves it. */
    public void cannotSetBack(String name) {
        lasting.add(name);
    }

    /** Ends a phase. */
    public Trace takeTrace(StateChange.Phase phase, List<StateChange> changes) {
        Trace trace = new Trace(
                phase == StateChange.Phase.TEST ? Set.copyOf(reads) : Set.of(),
                phase == StateChange.Phase.TEST ? Set.of() : Set.copyOf(reads),
                Set.copyOf(writes),
                changes,
                Map.copyOf(initial),
                initialisers.takeEnded(),
                answers.entrySet().stream()
                        .collect(Collectors.toMap(each -> new Leaf(each.getKey(), "." + phase), Map.Entry::getValue)),
                Set.copyOf(secrets),
                lines.takeWritten(),
                lines.takeRead(),
                ThreadTrace.NONE,
                new Meanwhile(eachUse.map(EachUse::takeChanged).orElse(Set.of()), Optional.empty()));
        Stream.of(reads, writes, initial.keySet(), answers.keySet(), secrets).forEach(Set::clear);
        Accesses.repeat();
        return trace;
    }

    public Trace.BlindSpots blindSpots() {
        return new Trace.BlindSpots(Map.of(), Set.copyOf(unseen), Set.copyOf(lasting));
    }

    public void close() {
        endListening.run();
    }

    /** Does the hunt's own work between two phases. What that uses is not recorded. */
    public <T> T betweenPhases(Supplier<T> work) {
        lock.lock();
        try {
            return work.get();
        } finally {
            lock.unlock();
        }
    }

    /** The same as {@link #record(Supplier, Object)}, for work without a result. */
    public void record(Runnable work) {
        boolean unused = record(
                () -> {
                    work.run();
                    return true;
                },
                false);
    }

    /** Runs on a thread of the tests, which must notice nothing: no interrupt is cleared, and nothing is thrown. */
    @SuppressWarnings("ThreadPriorityCheck")
    public <T> T record(Supplier<T> work, T ifNotDone) {
        if (lock.isHeldByCurrentThread()) {
            return ifNotDone;
        }
        long start = System.nanoTime();
        while (!lock.tryLock()) {
            if (System.nanoTime() - start > PATIENCE_NANOS) {
                return ifNotDone;
            }
            Thread.yield();
        }
        try {
            return work.get();
        } catch (RuntimeException | LinkageError e) {
            return ifNotDone;
        } finally {
            boolean isHeld = isHoldDue;
            Runnable holding = hold;
            isHoldDue = false;
            lock.unlock();
            if (isHeld) {
                holding.run();
                record(() -> eachUse.orElseThrow().goesOn());
            }
        }
    }
}
