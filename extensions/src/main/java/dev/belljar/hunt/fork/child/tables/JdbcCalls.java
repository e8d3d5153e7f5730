package dev.belljar.hunt.fork.child.tables;

import dev.belljar.hunt.fork.child.access.WatchedMethods;
import dev.belljar.hunt.fork.child.uses.StateUses;
import java.sql.Connection;
import java.sql.Savepoint;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Follows the calls of connections and statements, and hands their SQL on. Without the module {@code java.sql}, it is never loaded. */
final class JdbcCalls implements WatchedMethods.Listener {

    private final Tables tables;
    private final StateUses uses;
    private final Predicate<String> isCreated;
    private final Answers answers;
    private final List<Runnable> listeners;
    private final IdentityHashMap<Connection, Transaction> transactions = new IdentityHashMap<>();
    private final IdentityHashMap<Statement, String> prepared = new IdentityHashMap<>();
    private final IdentityHashMap<Statement, List<String>> batches = new IdentityHashMap<>();

    JdbcCalls(Tables tables, StateUses uses, Predicate<String> isCreated) {
        this.isCreated = isCreated;
        this.answers = new Answers(uses);
        this.tables = tables;
        this.uses = uses;
        this.listeners = List.of(
                Tables.EXECUTIONS.listen(this), Tables.OTHER_CALLS.listen(this), Tables.RESULTS.listen(answers));
    }

    @Override
    public @Nullable Object entered(WatchedMethods.Call call) {
        if (call.target() instanceof Connection connection
                && call.argument(0) instanceof String sql
                && call.method().startsWith("prepare")) {
            uses.record(() -> answers.ask(connection, tablesIn(connection, List.of(sql))));
        }
        return call.target() instanceof Statement statement && call.method().startsWith("execute")
                ? uses.record(() -> standInFor(call, statement), Optional.empty())
                        .orElse(null)
                : null;
    }

    @Override
    public void returned(WatchedMethods.Call call, @Nullable Object result) {
        if (call.target() instanceof Statement statement) {
            uses.record(() -> follow(statement, call, result));
        } else if (call.target() instanceof Connection connection) {
            uses.record(() -> follow(connection, call, result));
        }
    }

    /** The next test that gets the same connection sees what is still uncommitted. */
    void endPhase() {
        transactions.values().forEach(Transaction::commit);
        answers.endPhase();
    }

    void close() {
        listeners.forEach(Runnable::run);
    }

    /** Returns the result of a statement that is held back. */
    private Optional<Object> standInFor(WatchedMethods.Call call, Statement statement) {
        Connection connection = ask(statement::getConnection);
        List<String> texts = textsOf(call, statement);
        answers.ask(statement, tablesIn(connection, texts));
        boolean isHeld = false;
        for (TableUse use : usesIn(texts)) {
            isHeld |= tables.holdsBack(transactionOf(connection).database(), use);
        }
        if (!isHeld || call.method().equals("executeQuery")) {
            return Optional.empty();
        }
        if (batches.remove(statement) != null) {
            ask(() -> {
                statement.clearBatch();
                return true;
            });
        }
        return Optional.of(
                switch (call.method()) {
                    case "executeUpdate" -> 1;
                    case "executeLargeUpdate" -> 1L;
                    case "executeBatch" -> texts.stream().mapToInt(text -> 1).toArray();
                    case "executeLargeBatch" ->
                        texts.stream().mapToLong(text -> 1).toArray();
                    default -> false;
                });
    }

    private void follow(Statement statement, WatchedMethods.Call call, @Nullable Object result) {
        switch (call.method()) {
            case "addBatch" ->
                batches.computeIfAbsent(statement, key -> new ArrayList<>()).addAll(textsOf(call, statement));
            case "clearBatch" -> batches.remove(statement);
            case "close" -> {
                batches.remove(statement);
                prepared.remove(statement);
            }
            default -> {
                answers.add(statement, result);
                if (call.method().startsWith("execute")) {
                    executed(
                            statement,
                            textsOf(call, statement),
                            result instanceof Number rows && rows.longValue() == 0);
                }
                if (call.method().endsWith("Batch")) {
                    batches.remove(statement);
                }
            }
        }
    }

    private void executed(Statement statement, List<String> texts, boolean hasChangedNoRow) {
        Connection connection = ask(statement::getConnection);
        Transaction transaction = transactionOf(connection);
        texts.forEach(transaction::controlBy);
        transaction.ran(usesIn(texts), hasChangedNoRow, () -> ask(connection::getAutoCommit));
    }

    private void follow(Connection connection, WatchedMethods.Call call, @Nullable Object result) {
        if (result instanceof Statement statement && call.argument(0) instanceof String sql) {
            prepared.put(statement, sql);
            answers.add(connection, true);
        }
        Transaction transaction = transactions.get(connection);
        if (transaction == null) {
            return;
        }
        if (result instanceof Savepoint) {
            transaction.setSavepoint(result);
        } else if (call.method().equals("commit") || Boolean.TRUE.equals(call.argument(0))) {
            transaction.commit();
        } else if (call.method().equals("rollback")) {
            transaction.rollBackTo(call.argument(0));
        } else if (call.method().equals("close")) {
            transaction.rollBackTo(null);
            transactions.remove(connection);
        }
    }

    private Transaction transactionOf(Connection connection) {
        return transactions.computeIfAbsent(connection, key -> {
            String url = ask(() -> String.valueOf(connection.getMetaData().getURL()));
            return new Transaction(Database.at(url, isCreated), tables, uses.lines());
        });
    }

    private List<String> tablesIn(Connection connection, List<String> texts) {
        return usesIn(texts).stream()
                .map(transactionOf(connection).database()::nameOf)
                .distinct()
                .toList();
    }

    private List<String> textsOf(WatchedMethods.Call call, Statement statement) {
        if (call.method().startsWith("execute") && call.method().endsWith("Batch")) {
            return batches.getOrDefault(statement, List.of());
        }
        return Stream.ofNullable(call.argument(0) instanceof String sql ? sql : prepared.get(statement))
                .toList();
    }

    private static List<TableUse> usesIn(List<String> texts) {
        return texts.stream()
                .distinct()
                .flatMap(sql -> SqlText.usesIn(sql).stream())
                .toList();
    }

    /** A driver that does not answer leaves the statement unwatched. */
    private static <T> T ask(Callable<T> question) {
        try {
            return question.call();
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
    }
}
