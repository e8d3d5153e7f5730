package dev.belljar.hunt.fork.child.tables;

import dev.belljar.hunt.fork.child.access.WatchedMethods;
import dev.belljar.hunt.fork.child.uses.StateUses;
import java.sql.Connection;
import java.sql.Savepoint;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Follows the calls of connections and statements, and tells {@link Tables} which writes stay. Only this class needs the module {@code java.sql}. */
final class Transactions implements WatchedMethods.Listener {

    private static final Pattern CONTROL =
            Pattern.compile("(?i)\\s*(begin|start|commit|rollback)(\\s+(transaction|work))?\\s*;?\\s*");

    private static final class Session {
        final Database database;
        final List<Tables.Write> uncommitted = new ArrayList<>();

        /** How many writes each savepoint keeps. */
        final IdentityHashMap<Object, Integer> savepoints = new IdentityHashMap<>(0);

        /** Whether SQL has begun a transaction, of which the driver may know nothing. */
        boolean hasBegun;

        Session(Database database) {
            this.database = database;
        }
    }

    private final Tables tables;
    private final StateUses uses;
    private final Predicate<String> isCreated;
    private final Answers answers;
    private final List<Runnable> listeners;
    private final IdentityHashMap<Connection, Session> sessions = new IdentityHashMap<>();
    private final IdentityHashMap<Statement, String> prepared = new IdentityHashMap<>();
    private final IdentityHashMap<Statement, List<String>> batches = new IdentityHashMap<>();

    Transactions(Tables tables, StateUses uses, Predicate<String> isCreated) {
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
        sessions.values().forEach(this::commit);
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
            isHeld |= tables.holdsBack(sessionOf(connection).database, use);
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
        Session session = sessionOf(connection);
        texts.stream().map(CONTROL::matcher).filter(Matcher::matches).forEach(control -> {
            switch (control.group(1).toLowerCase(Locale.ROOT)) {
                case "commit" -> commit(session);
                case "rollback" -> rollBack(session, 0);
                default -> session.hasBegun = true;
            }
        });
        List<TableUse> all = usesIn(texts);
        boolean commits = false;
        for (TableUse use : all) {
            String table = session.database.nameOf(use);
            // Most databases commit around such a statement, and none counts its rows.
            boolean isDdl = use.changesDefinition() || use.verb().equals("truncate");
            boolean countTells =
                    !isDdl && all.stream().filter(TableUse::writes).limit(2).count() == 1;
            if (use.writes() && !(hasChangedNoRow && countTells) && tables.ran(table, use)) {
                session.uncommitted.add(new Tables.Write(
                        table, use, !session.database.isOwn(), uses.lines().here(table)));
                commits |= isDdl || (!session.hasBegun && ask(connection::getAutoCommit));
            }
        }
        if (commits) {
            commit(session);
        }
    }

    private void follow(Connection connection, WatchedMethods.Call call, @Nullable Object result) {
        if (result instanceof Statement statement && call.argument(0) instanceof String sql) {
            prepared.put(statement, sql);
            answers.add(connection, true);
        }
        Session session = sessions.get(connection);
        if (session == null) {
            return;
        }
        if (result instanceof Savepoint) {
            session.savepoints.put(result, session.uncommitted.size());
        } else if (call.method().equals("commit") || Boolean.TRUE.equals(call.argument(0))) {
            commit(session);
        } else if (call.method().equals("rollback")) {
            rollBack(session, session.savepoints.getOrDefault(call.argument(0), 0));
        } else if (call.method().equals("close")) {
            rollBack(session, 0);
            sessions.remove(connection);
        }
    }

    private void commit(Session session) {
        session.uncommitted.forEach(tables::committed);
        session.uncommitted.clear();
        session.savepoints.clear();
        session.hasBegun = false;
    }

    private void rollBack(Session session, int kept) {
        List<Tables.Write> undone = session.uncommitted.subList(kept, session.uncommitted.size());
        undone.forEach(tables::rolledBack);
        undone.clear();
        session.hasBegun &= kept > 0;
    }

    private Session sessionOf(Connection connection) {
        return sessions.computeIfAbsent(
                connection,
                key -> new Session(Database.at(
                        ask(() -> String.valueOf(connection.getMetaData().getURL())), isCreated)));
    }

    private List<String> tablesIn(Connection connection, List<String> texts) {
        return usesIn(texts).stream()
                .map(sessionOf(connection).database::nameOf)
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
