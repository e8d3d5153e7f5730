package dev.belljar.order.parent;

import dev.belljar.order.model.Fingerprint;
import dev.belljar.order.model.SelectedTest;
import dev.belljar.order.model.StateChange;
import dev.belljar.order.model.TestResult;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns the lines that a fork's {@code EventWriter} has written into results. */
final class EventReader {

    private final List<List<SelectedTest>> batches;
    private final List<TestResult> results = new ArrayList<>();
    private final Map<SelectedTest, PartialResult> partialResults = new LinkedHashMap<>();
    private List<SelectedTest> batch = List.of();
    private @Nullable PartialResult latest;
    private final Set<SelectedTest> reached = new HashSet<>();
    private @Nullable String engineFailure;
    private int begun;
    private boolean discovered;
    private boolean complete;

    EventReader(List<List<SelectedTest>> batches, String events) {
        this.batches = batches;
        // A fork may die in the middle of a line.
        events.substring(0, events.lastIndexOf('\n') + 1).lines().forEach(line -> read(line.split("\t", -1)));
    }

    boolean hasBegun() {
        return discovered;
    }

    boolean isComplete() {
        return complete || (batch.isEmpty() && begun == batches.size());
    }

    /** Returns the results in the order in which the tests ran. */
    List<TestResult> results() {
        return results;
    }

    /** Returns the tests that have a result, and those that their engine knew and left out, such as disabled ones. */
    Set<SelectedTest> reached() {
        return reached;
    }

    @Nullable
    String engineFailure() {
        return engineFailure;
    }

    /** Blames the fork's death on the running test, or else on those of the running class. Returns the tests that did not run. */
    List<SelectedTest> blameDeath(String reason) {
        if (batch.isEmpty()) {
            // A class is prepared, which may initialise it, before its start is announced.
            batch = batches.get(begun++);
        }
        List<SelectedTest> rest = new ArrayList<>(batch);
        rest.removeIf(partialResults::containsKey);
        if (latest != null && !latest.ended) {
            latest.stop(reason);
        } else {
            (rest.isEmpty() ? batch : rest)
                    .forEach(test -> partialResultOf(test).stop(reason));
            rest.clear();
        }
        endBatch();
        batches.subList(begun, batches.size()).forEach(rest::addAll);
        return rest;
    }

    private void read(String[] fields) {
        switch (fields[0]) {
            case "discovered" -> discovered = true;
            case "batch" -> {
                begun = Integer.parseInt(fields[1]) + 1;
                batch = batches.get(begun - 1);
            }
            case "start" -> {
                latest = partialResultOf(fields[1]);
                latest.ended = false;
            }
            case "fail" -> partialResultOf(fields[1]).fail(fields[2]);
            case "end", "skip" -> partialResultOf(fields[1]).end(fields[0].equals("end"));
            case "state" -> {
                if (latest != null) {
                    Fingerprint value = new Fingerprint(Long.parseLong(fields[2]), Long.parseLong(fields[3]));
                    latest.changes.add(new StateChange(
                            fields[1], value, Boolean.parseBoolean(fields[4]), StateChange.Phase.valueOf(fields[5])));
                }
            }
            case "left-out" -> reached.add(batch.get(Integer.parseInt(fields[1])));
            case "engine-failed" -> engineFailure = fields[1];
            case "done" -> endBatch();
            case "complete" -> complete = true;
            default -> {}
        }
    }

    private void endBatch() {
        partialResults.forEach((test, partial) ->
                results.add(new TestResult(test, partial.verdict, partial.message, partial.changes)));
        reached.addAll(partialResults.keySet());
        partialResults.clear();
        batch = List.of();
        latest = null;
    }

    private PartialResult partialResultOf(String number) {
        return partialResultOf(batch.get(Integer.parseInt(number)));
    }

    private PartialResult partialResultOf(SelectedTest test) {
        return partialResults.computeIfAbsent(test, key -> new PartialResult());
    }

    private static final class PartialResult {
        final List<StateChange> changes = new ArrayList<>(0);
        TestResult.Verdict verdict = TestResult.Verdict.SKIPPED;
        String message = "";
        boolean ended;

        void fail(String text) {
            message = verdict == TestResult.Verdict.FAILED ? message : text;
            verdict = TestResult.Verdict.FAILED;
        }

        void end(boolean ran) {
            ended = true;
            verdict = ran && verdict == TestResult.Verdict.SKIPPED ? TestResult.Verdict.PASSED : verdict;
        }

        void stop(String reason) {
            verdict = TestResult.Verdict.STOPPED;
            message = reason;
        }
    }
}
