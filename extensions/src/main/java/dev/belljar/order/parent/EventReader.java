package dev.belljar.order.parent;

import dev.belljar.order.model.Experiment;
import dev.belljar.order.model.ForkRun;
import dev.belljar.order.model.SelectedTest;
import dev.belljar.order.model.StateChange;
import dev.belljar.order.model.TestResult;
import dev.belljar.order.model.Trace;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Turns the events of one experiment, as a fork's {@code EventWriter} has written them, into results. */
final class EventReader {

    private final Experiment experiment;
    private final List<List<SelectedTest>> batches;
    private final List<TestResult> results = new ArrayList<>();
    private final Map<SelectedTest, PartialResult> partialResults = new LinkedHashMap<>();
    private final Set<SelectedTest> reached = new HashSet<>();
    private final Map<String, String> notRewritten = new HashMap<>();
    private final Set<String> unseen = new HashSet<>();
    private List<SelectedTest> batch = List.of();
    private @Nullable PartialResult latest;
    private StateChange.Phase phase = StateChange.Phase.TEST;

    /** What set-up has done that no test has followed yet. */
    private TraceBuilder setUp = new TraceBuilder();

    /** The outcome of all tests of a class depends on what its class-level code reads. */
    private TraceBuilder ofClass = new TraceBuilder();

    private Optional<String> engineFailure = Optional.empty();
    private Optional<Duration> time = Optional.empty();
    private int begun;
    private boolean discovered;

    EventReader(Experiment experiment) {
        this.experiment = experiment;
        this.batches = SelectedTest.splitIntoBatches(experiment.order());
    }

    boolean hasBegun() {
        return discovered;
    }

    boolean isComplete() {
        return time.isPresent() || (batch.isEmpty() && begun == batches.size());
    }

    /** Returns the tests that have a result, and those that their engine knew and left out, such as disabled ones. */
    Set<SelectedTest> reached() {
        return reached;
    }

    /** Returns the time that the fork has measured, which is zero if the run has not come to its end. */
    Duration ownTime() {
        return time.orElse(Duration.ZERO);
    }

    /** Returns the test that has started and not ended. */
    Optional<SelectedTest> running() {
        return partialResults.entrySet().stream()
                .filter(each -> each.getValue().equals(latest) && !each.getValue().ended)
                .map(Map.Entry::getKey)
                .findFirst();
    }

    Optional<String> engineFailure() {
        return engineFailure;
    }

    /**
     * Returns the run. If it is not complete, that is blamed on the running test, or else on those of the running class.
     *
     * @param death how the fork has ended
     * @param took what the run has cost, with its share of the fork's start
     */
    ForkRun finish(boolean reloaded, String death, Duration took) {
        List<SelectedTest> rest = isComplete() ? List.of() : blame(death);
        return new ForkRun(experiment, reloaded, results, rest, took, new Trace.BlindSpots(notRewritten, unseen));
    }

    /** Fails each of the tests that the fork has passed by without knowing it, since it has not been shown to pass. */
    void failIfNotFound(Predicate<SelectedTest> expected) {
        batches.subList(0, isComplete() ? batches.size() : batch.isEmpty() ? begun : begun - 1).stream()
                .flatMap(List::stream)
                .filter(test -> !reached.contains(test) && expected.test(test))
                .forEach(test -> results.add(new TestResult(
                        test, TestResult.Verdict.FAILED, TestResult.NOT_FOUND, false, Duration.ZERO, Trace.NONE)));
    }

    /** Returns the results so far of a run that the hunt itself has ended. */
    ForkRun cutShort(boolean reloaded) {
        endBatch();
        return new ForkRun(experiment, reloaded, results, List.of(), Duration.ZERO, Trace.BlindSpots.NONE);
    }

    void read(String[] fields) {
        switch (fields[0]) {
            case "discovered" -> discovered = true;
            case "batch" -> {
                begun = Integer.parseInt(fields[1]) + 1;
                batch = batches.get(begun - 1);
            }
            case "start" -> start(partialResultOf(fields[1]));
            case "fail" -> partialResultOf(fields[1]).fail(fields[2]);
            case "end", "skip" -> partialResultOf(fields[1]).end(fields[0].equals("end"), Long.parseLong(fields[2]));
            case "left-out" -> reached.add(batch.get(Integer.parseInt(fields[1])));
            case "engine-failed" -> engineFailure = Optional.of(fields[1]);
            case "done" -> endBatch();
            case "ran" -> time = Optional.of(Duration.ofNanos(Long.parseLong(fields[1])));
            case "not-rewritten" -> notRewritten.put(fields[1], fields[2]);
            case "unseen" -> unseen.addAll(List.of(fields).subList(1, fields.length));
            case "phase" -> phase = StateChange.Phase.valueOf(fields[1]);
            default -> readTrace(fields);
        }
    }

    private void readTrace(String[] fields) {
        (phase == StateChange.Phase.CLASS_SET_UP || latest == null ? setUp : latest.trace).read(fields, phase);
        if (phase != StateChange.Phase.TEST && fields[0].startsWith("read")) {
            ofClass.read(fields, phase);
        }
    }

    private void start(PartialResult test) {
        latest = test;
        test.ended = false;
        test.trace.add(setUp);
        setUp = new TraceBuilder();
    }

    private List<SelectedTest> blame(String death) {
        if (batch.isEmpty()) {
            // A class is prepared, which may initialise it, before its start is announced.
            batch = batches.get(begun++);
        }
        List<SelectedTest> rest = new ArrayList<>(batch);
        rest.removeIf(partialResults::containsKey);
        if (latest != null && !latest.ended) {
            latest.stop(death);
        } else {
            (rest.isEmpty() ? batch : rest)
                    .forEach(test -> partialResultOf(test).stop(death));
            rest.clear();
        }
        endBatch();
        batches.subList(begun, batches.size()).forEach(rest::addAll);
        return rest;
    }

    private void endBatch() {
        // A set-up that has failed is followed by no test.
        partialResults.values().stream().reduce((first, last) -> last).ifPresent(last -> last.trace.add(setUp));
        partialResults.forEach((test, partial) -> {
            partial.trace.addReadsOf(ofClass);
            results.add(new TestResult(
                    test,
                    partial.verdict,
                    partial.message,
                    partial.isLate,
                    Duration.ofNanos(partial.nanos),
                    experiment.probe().scans() ? partial.trace.build() : Trace.NONE));
        });
        reached.addAll(partialResults.keySet());
        partialResults.clear();
        batch = List.of();
        latest = null;
        setUp = new TraceBuilder();
        ofClass = new TraceBuilder();
    }

    private PartialResult partialResultOf(String number) {
        return partialResultOf(batch.get(Integer.parseInt(number)));
    }

    private PartialResult partialResultOf(SelectedTest test) {
        return partialResults.computeIfAbsent(test, key -> new PartialResult());
    }

    private static final class PartialResult {
        final TraceBuilder trace = new TraceBuilder();
        TestResult.Verdict verdict = TestResult.Verdict.SKIPPED;
        String message = "";
        long nanos;
        boolean ended;
        boolean hasEverEnded;
        boolean isLate;

        void fail(String text) {
            message = verdict == TestResult.Verdict.FAILED ? message : text;
            isLate = verdict == TestResult.Verdict.FAILED ? isLate : hasEverEnded;
            verdict = TestResult.Verdict.FAILED;
        }

        void end(boolean ran, long took) {
            ended = true;
            hasEverEnded = true;
            nanos += took;
            verdict = ran && verdict == TestResult.Verdict.SKIPPED ? TestResult.Verdict.PASSED : verdict;
        }

        void stop(String reason) {
            verdict = TestResult.Verdict.STOPPED;
            message = reason;
        }
    }
}
