package dev.belljar.order;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns a fork's {@link Journal} into results. */
final class JournalReader {

    private final List<List<Subject>> batches;
    private final List<Result> results = new ArrayList<>();
    private final Map<Subject, Draft> drafts = new LinkedHashMap<>();
    private List<Subject> batch = List.of();
    private @Nullable Draft latest;
    private final Set<Subject> reached = new HashSet<>();
    private @Nullable String engineFailure;
    private int begun;
    private boolean discovered;
    private boolean complete;

    JournalReader(List<List<Subject>> batches, String journal) {
        this.batches = batches;
        // A fork may die in the middle of a line.
        journal.substring(0, journal.lastIndexOf('\n') + 1).lines().forEach(line -> read(line.split("\t", -1)));
    }

    boolean hasBegun() {
        return discovered;
    }

    boolean isComplete() {
        return complete || (batch.isEmpty() && begun == batches.size());
    }

    /** Returns the results in the order in which the tests ran. */
    List<Result> results() {
        return results;
    }

    /** Returns the tests that have a result, and those that their engine knew and left out, such as disabled ones. */
    Set<Subject> reached() {
        return reached;
    }

    @Nullable
    String engineFailure() {
        return engineFailure;
    }

    /** Blames the fork's death on the running test, or else on those of the running class. Returns the tests that did not run. */
    List<Subject> died(String reason) {
        if (batch.isEmpty()) {
            // A class is prepared, which may initialise it, before its start is announced.
            batch = batches.get(begun++);
        }
        List<Subject> rest = new ArrayList<>(batch);
        rest.removeIf(drafts::containsKey);
        if (latest != null && !latest.ended) {
            latest.stop(reason);
        } else {
            (rest.isEmpty() ? batch : rest).forEach(subject -> draftOf(subject).stop(reason));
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
                latest = draftOf(fields[1]);
                latest.ended = false;
            }
            case "fail" -> draftOf(fields[1]).fail(fields[2]);
            case "end", "skip" -> draftOf(fields[1]).end(fields[0].equals("end"));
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
        drafts.forEach(
                (subject, draft) -> results.add(new Result(subject, draft.verdict, draft.message, draft.changes)));
        reached.addAll(drafts.keySet());
        drafts.clear();
        batch = List.of();
        latest = null;
    }

    private Draft draftOf(String number) {
        return draftOf(batch.get(Integer.parseInt(number)));
    }

    private Draft draftOf(Subject subject) {
        return drafts.computeIfAbsent(subject, key -> new Draft());
    }

    private static final class Draft {
        final List<StateChange> changes = new ArrayList<>(0);
        Result.Verdict verdict = Result.Verdict.SKIPPED;
        String message = "";
        boolean ended;

        void fail(String text) {
            message = verdict == Result.Verdict.FAILED ? message : text;
            verdict = Result.Verdict.FAILED;
        }

        void end(boolean ran) {
            ended = true;
            verdict = ran && verdict == Result.Verdict.SKIPPED ? Result.Verdict.PASSED : verdict;
        }

        void stop(String reason) {
            verdict = Result.Verdict.STOPPED;
            message = reason;
        }
    }
}
