package dev.belljar.hunt.fork.child.tables;

import dev.belljar.hunt.fork.child.uses.SourceLines;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The writes of one connection that are not committed yet. It tells {@link Tables} which of them stay. */
final class Transaction {

    private static final Pattern CONTROL =
            Pattern.compile("(?i)\\s*(begin|start|commit|rollback)(\\s+(transaction|work))?\\s*;?\\s*");

    private final Database database;
    private final Tables tables;
    private final SourceLines lines;
    private final List<Tables.Write> uncommitted = new ArrayList<>();

    /** How many writes each savepoint keeps. */
    private final IdentityHashMap<Object, Integer> savepoints = new IdentityHashMap<>(0);

    /** Whether SQL has begun it, of which the driver may know nothing. */
    private boolean hasBegun;

    Transaction(Database database, Tables tables, SourceLines lines) {
        this.database = database;
        this.tables = tables;
        this.lines = lines;
    }

    Database database() {
        return database;
    }

    /** Follows a statement if it begins or ends a transaction. */
    void controlBy(String sql) {
        Matcher control = CONTROL.matcher(sql);
        if (control.matches()) {
            switch (control.group(1).toLowerCase(Locale.ROOT)) {
                case "commit" -> commit();
                case "rollback" -> rollBackTo(null);
                default -> hasBegun = true;
            }
        }
    }

    /** Follows one execution. Its count of rows tells something only if it has had a single write. */
    void ran(List<TableUse> uses, boolean hasChangedNoRow, BooleanSupplier isAutoCommit) {
        List<TableUse> writes = uses.stream().filter(TableUse::writes).toList();
        boolean commits = false;
        for (TableUse use : writes) {
            String table = database.nameOf(use);
            boolean isIdle = hasChangedNoRow && writes.size() == 1 && !use.isDdl();
            if (!isIdle && tables.ran(table, use)) {
                uncommitted.add(new Tables.Write(table, use, !database.isOwn(), lines.here(table)));
                commits |= use.isDdl() || (!hasBegun && isAutoCommit.getAsBoolean());
            }
        }
        if (commits) {
            commit();
        }
    }

    void setSavepoint(Object savepoint) {
        savepoints.put(savepoint, uncommitted.size());
    }

    void commit() {
        uncommitted.forEach(tables::committed);
        uncommitted.clear();
        savepoints.clear();
        hasBegun = false;
    }

    /** Without a savepoint, it goes back to the start. */
    void rollBackTo(@Nullable Object savepoint) {
        int kept = savepoints.getOrDefault(savepoint, 0);
        List<Tables.Write> undone = uncommitted.subList(kept, uncommitted.size());
        undone.forEach(tables::rolledBack);
        undone.clear();
        hasBegun &= savepoints.containsKey(savepoint);
    }
}
