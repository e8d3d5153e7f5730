package dev.belljar.hunt.fork.child.tables;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.belljar.hunt.fork.child.access.WatchedMethods;
import dev.belljar.hunt.fork.child.uses.Access;
import dev.belljar.hunt.fork.child.uses.StateSource;
import dev.belljar.hunt.fork.child.uses.StateUses;
import dev.belljar.hunt.model.state.Leaf;
import dev.belljar.hunt.model.state.LeafValue;
import dev.belljar.hunt.model.state.StateChange;
import dev.belljar.hunt.model.state.Trace;
import dev.belljar.internal.platform.PrivateNames;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The tables that statements use. The hunt runs no statement of its own, so each test that writes a table counts as leaving a value of its own. A
 * table is set back by not running the statements that would change it. That could lose rows, so it is done only in the fork's own database.
 */
public final class Tables implements StateSource {

    /** Pools and other wrappers have these methods too. A statement then counts once in each layer, which changes nothing. */
    public static final WatchedMethods EXECUTIONS = new WatchedMethods(
            Tables::mayImplementJdbc,
            "execute(Large)?(Update|Batch)?\\((Ljava/lang/String;(I|\\[I|\\[Ljava/lang/String;)?)?\\)\\[?[IJZ]$",
            WatchedMethods.Extent.REPLACEABLE);

    public static final WatchedMethods OTHER_CALLS = new WatchedMethods(
            Tables::mayImplementJdbc,
            "(executeQuery|getResultSet|getGeneratedKeys|prepareStatement|prepareCall|setSavepoint|connect|getConnection)\\(.*\\)Ljava/sql/"
                    + "|get(Large)?UpdateCount\\(\\)[IJ]"
                    + "|(addBatch|clearBatch|commit|rollback|setAutoCommit|close)\\((Z|Ljava/lang/String;|Ljava/sql/Savepoint;)?\\)V",
            WatchedMethods.Extent.ENTRY_AND_END);

    public static final WatchedMethods RESULTS = new WatchedMethods(
            Tables::mayImplementJdbc,
            "next\\(\\)Z|get(Boolean|Byte|Short|Int|Long|Float|Double|BigDecimal|N?String|Date|Object)\\((I|Ljava/lang/String;)",
            WatchedMethods.Extent.ENTRY_AND_END);

    /** A statement that has changed a table, unless it is rolled back. */
    record Write(String table, TableUse use, boolean outlivesJvm, Optional<Trace.SourceLine> line) {}

    private final StateUses uses;
    private final Optional<JdbcCalls> calls;
    private final Map<Leaf, LeafValue> reported = new HashMap<>();

    /** Those of the running phase. */
    private final Map<Leaf, Set<TableUse>> written = new LinkedHashMap<>();

    /** How many statements have changed each leaf, those of initialisers too. */
    private final Map<Leaf, Integer> versions = new HashMap<>();

    private final Set<Leaf> heldBack = new HashSet<>();

    /** Takes a test for whether the fork has created the files of an embedded database at some path. */
    public Tables(StateUses uses, Predicate<String> isCreated) {
        this.uses = uses;
        this.calls = ModuleLayer.boot().findModule("java.sql").map(jdbc -> new JdbcCalls(this, uses, isCreated));
    }

    /** Whether the calling thread is inside a driver, whose own files are the database. */
    public static boolean areInUse() {
        return EXECUTIONS.areRunning() || OTHER_CALLS.areRunning();
    }

    @Override
    public Map<Leaf, LeafValue> contentsOf(String name) {
        return Stream.of(Leaf.DEFINITION, Leaf.ROWS)
                .map(path -> new Leaf(name, path))
                .collect(Collectors.toMap(leaf -> leaf, leaf -> {
                    int version = versions.getOrDefault(leaf, 0);
                    return version == 0 ? LeafValue.UNTOLD : new LeafValue(version, "changed");
                }));
    }

    @Override
    public List<StateChange> takeChanges(StateChange.Phase phase, String test) {
        calls.ifPresent(JdbcCalls::endPhase);
        List<StateChange> changes = new ArrayList<>();
        written.forEach((leaf, statements) -> {
            LeafValue value = valueOf(leaf, statements, test);
            LeafValue before = Objects.requireNonNullElse(reported.put(leaf, value), LeafValue.UNTOLD);
            if (before.hash() != value.hash()) {
                changes.add(new StateChange(leaf, new LeafValue(before.hash(), ""), value, phase));
            }
        });
        written.clear();
        return changes;
    }

    @Override
    public void mark(List<Leaf> leaves) {
        heldBack.addAll(leaves);
    }

    @Override
    public void undo(List<Leaf> leaves) {
        heldBack.clear();
    }

    @Override
    public void close() {
        calls.ifPresent(JdbcCalls::close);
    }

    /** Precedes a statement, and returns whether it is not to run. What an initialiser does is where the tests begin, so that always runs. */
    boolean holdsBack(Database database, TableUse use) {
        String table = database.nameOf(use);
        uses.used(this, table, use.access());
        if (use.access() != Access.REPLACE && !uses.isInInitialiser()) {
            uses.lines().read(table, !use.writes());
        }
        if (!use.writes() || heldBack.isEmpty() || !database.isOwn() || uses.isInInitialiser()) {
            return false;
        }
        boolean isHeld = heldBack.contains(Leaf.of(table))
                || (use.changesDefinition() && heldBack.contains(new Leaf(table, Leaf.DEFINITION)))
                || (use.changesRows() && heldBack.contains(new Leaf(table, Leaf.ROWS)))
                || (use.addsRows() && heldBack.contains(new Leaf(table, Leaf.SEQUENCE)));
        if (isHeld && use.changesDefinition()) {
            // A table that was not dropped cannot be created again.
            heldBack.add(new Leaf(table, Leaf.DEFINITION));
        }
        return isHeld;
    }

    /** Follows a statement that has changed the table. Returns whether that is the doing of the tests, and not of an initialiser. */
    boolean ran(String table, TableUse use) {
        leavesOf(table, use).forEach(leaf -> versions.merge(leaf, 1, Integer::sum));
        return !uses.isInInitialiser();
    }

    void committed(Write write) {
        leavesOf(write.table(), write.use()).forEach(leaf -> note(leaf, write));
    }

    void rolledBack(Write write) {
        if (write.use().addsRows()) {
            note(new Leaf(write.table(), Leaf.SEQUENCE), write);
        }
    }

    private void note(Leaf leaf, Write write) {
        written.computeIfAbsent(leaf, key -> new LinkedHashSet<>()).add(write.use());
        if (write.line().isPresent()) {
            uses.lines().wrote(leaf, write.line());
        }
        if (write.outlivesJvm() && !leaf.path().equals(Leaf.SEQUENCE)) {
            uses.cannotSetBack(write.table());
        }
    }

    private static Stream<Leaf> leavesOf(String table, TableUse use) {
        return Stream.of(Leaf.DEFINITION, Leaf.ROWS)
                .filter(path -> path.equals(Leaf.ROWS) ? use.changesRows() : use.changesDefinition())
                .map(path -> new Leaf(table, path));
    }

    /** Whoever defines a table in the same words leaves the same definition. */
    private static LeafValue valueOf(Leaf leaf, Set<TableUse> statements, String test) {
        String verbs = statements.stream().map(TableUse::verb).distinct().collect(Collectors.joining(", "));
        int hash = leaf.path().equals(Leaf.DEFINITION)
                ? statements.stream().mapToInt(TableUse::sql).sum()
                : (test + statements.stream().mapToInt(TableUse::sql).sum()).hashCode();
        return new LeafValue(
                2L * hash + 1,
                leaf.path().equals(Leaf.SEQUENCE)
                        ? "keys used up by " + verbs + ", which was rolled back"
                        : "changed by " + verbs);
    }

    private static boolean mayImplementJdbc(String className, byte[] bytes) {
        if (className.startsWith("java.")
                || className.startsWith(Tables.class.getPackageName())
                || className.contains(PrivateNames.MOCKITO_CLASS)) {
            return false;
        }
        String text = new String(bytes, ISO_8859_1);
        return text.contains("java/sql/")
                && (text.contains("executeQuery")
                        || text.contains("executeUpdate")
                        || text.contains("prepareStatement")
                        || text.contains("setAutoCommit")
                        || text.contains("wasNull")
                        || text.contains("getParentLogger"));
    }
}
