package dev.belljar.hunt.fork;

import dev.belljar.hunt.model.Experiment;
import dev.belljar.hunt.model.ForkRun;
import dev.belljar.hunt.model.TestResult;
import dev.belljar.hunt.model.state.StateChange;
import dev.belljar.hunt.model.state.Trace;
import dev.belljar.hunt.model.tests.SelectedTest;
import dev.belljar.internal.fork.Throwables;
import dev.belljar.internal.text.Text;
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
import java.util.stream.Stream;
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
    private final Set<String> lasting = new HashSet<>();
    private final Predicate<SelectedTest> isDisabled;
    private final Set<SelectedTest> leftOut = new HashSet<>();
    private List<SelectedTest> batch = List.of();

    /** The tests of the innermost class that is running. */
    private List<SelectedTest> inside = List.of();

    private @Nullable PartialResult latest;
    private StateChange.Phase phase = StateChange.Phase.TEST;

    /** What set-up has done that no test has followed yet. */
    private TraceBuilder setUp = new TraceBuilder();

    /** The outcome of all tests of a class depends on what its class-level code reads. */
    private TraceBuilder ofClass = new TraceBuilder();

    private final List<String> engineFailures = new ArrayList<>();
    private final List<Transcript.Failure> thrown = new ArrayList<>();
    private Optional<Duration> time = Optional.empty();
    private int begun;
    private boolean discovered;
    private boolean wrapsUp;

    EventReader(Experiment experiment, Predicate<SelectedTest> isDisabled) {
        this.isDisabled = isDisabled;
        this.experiment = experiment;
        this.batches = SelectedTest.splitIntoBatches(experiment.order());
    }

    boolean hasBegun() {
        return discovered;
    }

    boolean isComplete() {
        return time.isPresent() || (batch.isEmpty() && begun == batches.size() && !wrapsUp);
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

    /** Returns the failures as they were thrown, if the fork was asked to keep them. */
    List<Transcript.Failure> thrown() {
        return thrown;
    }

    List<String> engineFailures() {
        return engineFailures;
    }

    /**
     * Returns the run. If it is not complete, that is blamed on the running test, or else on those of the innermost running class.
     *
     * @param death how the fork has ended
     * @param took what the run has cost, with its share of the fork's start
     */
    ForkRun finish(boolean reloaded, String death, Duration took) {
        List<SelectedTest> rest = isComplete() ? List.of() : blame(death);
        return new ForkRun(
                experiment, reloaded, results, rest, took, new Trace.BlindSpots(notRewritten, unseen, lasting));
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
            case "batch" -> begin(Integer.parseInt(fields[1]));
            case "inside" -> inside = testsOf(fields[1]);
            case "start" -> start(partialResultOf(fields[1]));
            case "fail" -> partialResultOf(fields[1]).fail(fields[2]);
            case "fail-class" ->
                answerableAmong(testsOf(fields[1]))
                        .forEach(test -> partialResultOf(test).fail(fields[2]));
            case "thrown" ->
                thrown.add(new Transcript.Failure(
                        testsOf(fields[1]),
                        fields[2],
                        Throwables.decode(
                                List.of(fields).subList(3, fields.length),
                                Thread.currentThread().getContextClassLoader())));
            case "end", "skip" -> partialResultOf(fields[1]).end(fields[0].equals("end"), Long.parseLong(fields[2]));
            case "left-out" -> leftOut.add(testOf(fields[1]));
            case "engine-failed" -> engineFailures.add(fields[1]);
            case "done" -> endBatch();
            case "wrap-up" -> wrapsUp = true;
            case "executed" -> wrapsUp = false;
            case "ran" -> time = Optional.of(Duration.ofNanos(Long.parseLong(fields[1])));
            case "not-rewritten" -> notRewritten.put(fields[1], fields[2]);
            case "unseen" -> unseen.addAll(List.of(fields).subList(1, fields.length));
            case "lasting" -> lasting.addAll(List.of(fields).subList(1, fields.length));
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

    /** Books a fork's death to what was running, and returns the tests that have yet to run. */
    private List<SelectedTest> blame(String death) {
        List<SelectedTest> rest = new ArrayList<>();
        if (batch.isEmpty() && wrapsUp && begun > 0) {
            SelectedTest last = batches.get(begun - 1).get(0);
            engineFailures.add(
                    "The tear-down of " + Text.escape(last.outermostSuite().orElse(last.engine())) + " " + death);
        } else {
            if (batch.isEmpty()) {
                // A class is prepared, which may initialise it, before its start is announced.
                begin(begun);
            }
            String where = running().isPresent() ? "" : " in the set-up or tear-down around it";
            culprits().forEach(test -> partialResultOf(test).stop(death + where));
            batch.stream().filter(this::isPending).forEach(rest::add);
            endBatch();
        }
        batches.subList(begun, batches.size()).forEach(rest::addAll);
        return rest;
    }

    private List<SelectedTest> culprits() {
        Optional<SelectedTest> running = running();
        if (running.isPresent()) {
            return List.of(running.get());
        }
        List<SelectedTest> ofClass = answerableAmong(inside);
        List<SelectedTest> pending = ofClass.stream().filter(this::isPending).toList();
        if (!pending.isEmpty() && pending.size() < ofClass.size()) {
            // Between two tests of a class, JUnit constructs the instance for the second.
            return pending.subList(0, 1);
        }
        inside.stream().filter(isDisabled).forEach(leftOut::add);
        return ofClass;
    }

    /** Returns the tests that stand for their class's set-up and tear-down. Disabled ones do so only if it has no others. */
    private List<SelectedTest> answerableAmong(List<SelectedTest> ofClass) {
        List<SelectedTest> enabled = ofClass.stream()
                .filter(test -> partialResults.containsKey(test) || !(leftOut.contains(test) || isDisabled.test(test)))
                .toList();
        return enabled.isEmpty() ? ofClass : enabled;
    }

    private boolean isPending(SelectedTest test) {
        return !partialResults.containsKey(test) && !leftOut.contains(test);
    }

    private void begin(int number) {
        batch = batches.get(number);
        begun = number + 1;
        inside = batch;
    }

    private List<SelectedTest> testsOf(String numbers) {
        return Stream.of(numbers.split(",", -1)).map(this::testOf).toList();
    }

    private SelectedTest testOf(String number) {
        return batch.get(Integer.parseInt(number));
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
                    experiment.isWatched() ? partial.trace.build() : Trace.NONE));
        });
        reached.addAll(partialResults.keySet());
        reached.addAll(leftOut);
        partialResults.clear();
        leftOut.clear();
        batch = List.of();
        latest = null;
        setUp = new TraceBuilder();
        ofClass = new TraceBuilder();
    }

    private PartialResult partialResultOf(String number) {
        return partialResultOf(testOf(number));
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
            boolean failed = verdict == TestResult.Verdict.FAILED;
            verdict = failed ? TestResult.Verdict.FAILED_AND_STOPPED : TestResult.Verdict.STOPPED;
            message = failed ? message + " (and then " + reason + ")" : reason;
        }
    }
}
