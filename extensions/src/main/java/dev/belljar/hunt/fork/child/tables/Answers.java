package dev.belljar.hunt.fork.child.tables;

import dev.belljar.hunt.fork.child.access.WatchedMethods;
import dev.belljar.hunt.fork.child.uses.StateUses;
import java.sql.Date;
import java.sql.ResultSet;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Keeps a hash of what each statement has answered: its count or its failure, and the numbers, texts and dates that were read from its rows. */
final class Answers implements WatchedMethods.Listener {

    private static final int MOST_FOR_A_TABLE = 100;

    private static final class Answer {
        int hash;

        void add(int part) {
            hash = 31 * hash + part;
        }
    }

    private final StateUses uses;
    private final Map<String, List<Answer>> byTable = new LinkedHashMap<>();

    /** By the statement, and by each of its result sets. */
    private final IdentityHashMap<Object, Answer> bySource = new IdentityHashMap<>();

    /** A statement without a table, which asks for the last key or the like, is about those of the one before. */
    private List<String> lastTables = List.of();

    Answers(StateUses uses) {
        this.uses = uses;
    }

    /** Precedes the preparing or the execution of a statement. Until it returns, it counts as failed. */
    void ask(Object source, List<String> tables) {
        bySource.remove(source);
        lastTables = tables.isEmpty() ? lastTables : tables;
        Answer answer = new Answer();
        for (String table : uses.isInInitialiser() ? List.<String>of() : lastTables) {
            List<Answer> answers = byTable.computeIfAbsent(table, key -> new ArrayList<>());
            if (answers.size() < MOST_FOR_A_TABLE) {
                answers.add(answer);
                bySource.put(source, answer);
            }
        }
    }

    /** Takes what a call on a statement, a result set or a connection has returned. Times of day and generated UUIDs differ in each run anyway. */
    void add(Object source, @Nullable Object result) {
        Answer answer = bySource.get(source);
        if (answer != null) {
            boolean isSteady = result instanceof Number
                    || result instanceof String
                    || result instanceof Boolean
                    || result instanceof Date
                    || result instanceof LocalDate;
            answer.add(isSteady ? String.valueOf(result).hashCode() : 1);
            if (result instanceof ResultSet) {
                bySource.put(result, answer);
            }
        }
    }

    @Override
    public void returned(WatchedMethods.Call call, @Nullable Object result) {
        if (call.target() instanceof ResultSet rows) {
            uses.record(() -> add(rows, result));
        }
    }

    void endPhase() {
        byTable.forEach((table, answers) ->
                uses.answered(table, answers.stream().map(answer -> answer.hash).toList()));
        byTable.clear();
        bySource.clear();
        lastTables = List.of();
    }
}
