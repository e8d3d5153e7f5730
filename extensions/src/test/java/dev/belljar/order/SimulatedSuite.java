package dev.belljar.order;

import java.lang.reflect.Type;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestSource;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.descriptor.AbstractTestDescriptor;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.descriptor.EngineDescriptor;
import org.junit.platform.engine.support.descriptor.MethodSource;

/** Tests as functions of a map of "static fields", run with no JVM. A scan sees the fields whose names are in lower case. */
final class SimulatedSuite implements Runner {

    /** Returns whether the test passes. */
    interface Body extends Predicate<Map<String, Integer>> {}

    static final Body NOTHING = state -> true;

    final List<String> progress = new ArrayList<>();
    final List<List<Subject>> sequences = new ArrayList<>();
    int forksAllowed = 2_000;
    boolean reloadingFails;

    private final EngineDescriptor engine = new EngineDescriptor(UniqueId.forEngine("simulated"), "simulated");
    private final Map<String, Body> bodies = new HashMap<>();

    @TestMethodOrder(MethodOrderer.MethodName.class)
    private static final class Ordered {}

    static Body sets(String field, int value) {
        return state -> {
            state.put(field, value);
            return true;
        };
    }

    static Body needs(String field, int value) {
        return state -> state.getOrDefault(field, 0) == value;
    }

    /** The methods are named by their position. A class whose name starts with "Ordered" declares its order. */
    SimulatedSuite add(String className, Body... tests) {
        TestDescriptor type =
                child(engine, className, className.startsWith("Ordered") ? ClassSource.from(Ordered.class) : null);
        for (int i = 0; i < tests.length; i++) {
            child(type, "t" + i, MethodSource.from(className, "t" + i));
            bodies.put(className + "#t" + i, tests[i]);
        }
        return this;
    }

    Catalogue catalogue() {
        return new Catalogue(List.of(engine), TestDescriptor::getChildren);
    }

    Search search(long seed) {
        Search search =
                new Search(this, catalogue(), new HuntSettings(Duration.ZERO, Duration.ZERO, seed, 1), progress::add);
        try {
            search.run(() -> {});
        } catch (OutOfTime e) {
            progress.add("out of time");
        }
        return search;
    }

    List<String> findings() {
        return search(0).casebook().findings().stream()
                .map(each -> each.kind() + " " + new TreeSet<>(each.culprits()) + " "
                        + each.victims().stream().map(Subject::name).sorted().toList() + " " + each.state())
                .toList();
    }

    @Override
    public List<Trial> run(List<Subject> sequence, ForkPlan.Mode mode) {
        List<Trial> trials = new ArrayList<>();
        for (int done = 0;
                done < sequence.size();
                done += trials.get(trials.size() - 1).results().size()) {
            trials.add(first(sequence.subList(done, sequence.size()), mode));
        }
        return trials;
    }

    @Override
    public Trial first(List<Subject> sequence, ForkPlan.Mode mode) {
        if (sequences.size() >= forksAllowed) {
            throw new OutOfTime();
        }
        sequences.add(sequence);
        Map<String, Integer> state = new HashMap<>();
        List<Result> results = new ArrayList<>();
        for (List<Subject> batch :
                mode == ForkPlan.Mode.RELOADING_EACH ? catalogue().pieces(sequence) : Subject.batches(sequence)) {
            if (mode.reloads()) {
                state.clear();
            }
            for (Subject subject : batch) {
                Map<String, Integer> before = Map.copyOf(state);
                boolean passed = bodies.get(subject.name()).test(state) && !(mode.reloads() && reloadingFails);
                if (state.containsKey("EXIT")) {
                    results.add(new Result(subject, Result.Verdict.STOPPED, "exited", List.of()));
                    return new Trial(mode, results);
                }
                List<StateChange> changes = state.entrySet().stream()
                        .filter(field -> mode == ForkPlan.Mode.SCANNING
                                && Character.isLowerCase(field.getKey().charAt(0))
                                && !field.getValue().equals(before.getOrDefault(field.getKey(), 0)))
                        .map(field -> new StateChange(
                                field.getKey(),
                                new Fingerprint(field.getValue(), field.getValue()),
                                false,
                                StateChange.Phase.TEST))
                        .toList();
                results.add(new Result(
                        subject,
                        passed ? Result.Verdict.PASSED : Result.Verdict.FAILED,
                        passed ? "" : "failed",
                        changes));
            }
        }
        return new Trial(mode, results);
    }

    private static TestDescriptor child(TestDescriptor parent, String name, TestSource source) {
        TestDescriptor child = new AbstractTestDescriptor(parent.getUniqueId().append("node", name), name, source) {
            @Override
            public Type getType() {
                return source instanceof MethodSource ? Type.TEST : Type.CONTAINER;
            }
        };
        parent.addChild(child);
        return child;
    }
}
