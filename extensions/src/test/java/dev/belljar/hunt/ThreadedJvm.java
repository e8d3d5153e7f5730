package dev.belljar.hunt;

import dev.belljar.hunt.model.Experiment;
import dev.belljar.hunt.model.TestResult;
import dev.belljar.hunt.model.state.Meanwhile;
import dev.belljar.hunt.model.state.PlannedHold;
import dev.belljar.hunt.model.state.ThreadTrace;
import dev.belljar.hunt.model.state.Trace;
import dev.belljar.hunt.model.tests.SelectedTest;
import dev.belljar.hunt.model.threads.PlannedPause;
import dev.belljar.hunt.model.threads.Point;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** One fork of a {@link ThreadedSuite}. Its fields hold numbers, and a fork sees only those whose names begin in lower case. */
public final class ThreadedJvm {

    private final Experiment experiment;
    private final Map<String, ThreadedSuite.Script> scripts;
    private final List<String> instructions;
    private final Optional<PlannedHold> hold;
    private final Map<String, Integer> fields = new HashMap<>();
    private final Map<SelectedTest, TestResult> results = new HashMap<>();

    ThreadedJvm(Experiment experiment, Map<String, ThreadedSuite.Script> scripts) {
        this.experiment = experiment;
        this.scripts = scripts;
        this.instructions = experiment.variations().instructions();
        this.hold = instructions.stream()
                .flatMap(each -> PlannedHold.fromInstruction(each).stream())
                .filter(each -> !each.isControl())
                .findFirst();
    }

    List<TestResult> run() {
        hold.ifPresent(planned -> new Running(experiment.order().get(planned.position() - 1), hold).run());
        runRest(null);
        return experiment.order().stream().map(results::get).toList();
    }

    private void runRest(SelectedTest held) {
        for (SelectedTest test : experiment.order()) {
            if (!test.equals(held) && !results.containsKey(test)) {
                new Running(test, Optional.empty()).run();
            }
        }
    }

    private static String fieldOf(PlannedHold hold) {
        return hold.state().replace('_', ' ');
    }

    /** One test while it runs. */
    public final class Running {

        private final SelectedTest test;
        private final Optional<PlannedHold> ownHold;
        private final List<Point> points = new ArrayList<>();
        private final Set<String> used = new HashSet<>();
        private final Map<String, Integer> changes = new HashMap<>();
        private Optional<ThreadTrace.Paused> paused = Optional.empty();
        private String failure = "failed";
        private long millis = 5;
        private int uses;
        private int usesBeforeHold;

        private Running(SelectedTest test, Optional<PlannedHold> ownHold) {
            this.test = test;
            this.ownHold = ownHold;
        }

        /** Hands work over in the method, and returns how many milliseconds late that starts. */
        public long delayIn(String method) {
            return delayIn(method, false);
        }

        /** The same for the set-up of the class, which only its first test has to wait for. */
        public long delayOfSetUp(String method) {
            return results.keySet().stream().anyMatch(test::sharesClassWith) ? 0 : delayIn(method, true);
        }

        private long delayIn(String method, boolean inSetUp) {
            int earlier = (int)
                    points.stream().filter(each -> each.method().equals(method)).count();
            Point point = new Point(Point.Kind.START, method, earlier + 1, inSetUp);
            points.add(point);
            long pause = instructions.stream()
                    .flatMap(each -> PlannedPause.fromInstruction(each).stream())
                    .filter(each -> each.point().equals(point) && each.appliesIn(test.id()))
                    .mapToLong(PlannedPause::millis)
                    .sum();
            if (pause > 0) {
                paused = Optional.of(new ThreadTrace.Paused(
                        Optional.empty(),
                        Optional.of(new Trace.SourceLine(method + "(Line.java:1)", "")),
                        Optional.empty()));
            }
            millis += pause;
            return pause;
        }

        /** Returns false, so that a test which ends with it fails. */
        public boolean fail(String message) {
            failure = message;
            return false;
        }

        public int get(String field) {
            use(field);
            return fields.getOrDefault(field, 0);
        }

        /** Returns true, so that a test which ends with it passes. */
        public boolean set(String field, int value) {
            if (get(field) != value && SimulatedState.isVisible(field)) {
                changes.merge(field, 1, Integer::sum);
            }
            fields.put(field, value);
            return true;
        }

        private void use(String field) {
            if (!SimulatedState.isVisible(field)) {
                return;
            }
            used.add(field);
            uses++;
            if (usesBeforeHold == 0
                    && ownHold.filter(each -> used.contains(fieldOf(each))
                                    && changes.getOrDefault(fieldOf(each), 0) >= each.change())
                            .isPresent()) {
                usesBeforeHold = uses;
                runRest(test);
            }
        }

        private void run() {
            boolean passes = scripts.get(test.name()).test(this);
            Optional<Meanwhile.Held> held = ownHold.filter(any -> usesBeforeHold > 0)
                    .map(each -> new Meanwhile.Held(
                            Optional.empty(), usesBeforeHold, changes.getOrDefault(fieldOf(each), 0)));
            Trace trace = new Trace(
                    used,
                    Set.of(),
                    Set.of(),
                    List.of(),
                    Map.of(),
                    List.of(),
                    Map.of(),
                    Set.of(),
                    Optional.empty(),
                    Optional.empty(),
                    new ThreadTrace(points, false, paused),
                    new Meanwhile(changes.keySet(), held));
            results.put(
                    test,
                    new TestResult(
                            test,
                            passes ? TestResult.Verdict.PASSED : TestResult.Verdict.FAILED,
                            passes ? "" : failure,
                            false,
                            Duration.ofMillis(millis),
                            trace));
        }
    }
}
