package dev.belljar.hunt.fork.child.tables;

import dev.belljar.hunt.fork.child.uses.Access;
import java.util.Set;

/**
 * What a statement does to one table.
 *
 * @param verb such as {@code select} or {@code insert}
 * @param sql a hash of the statement's words
 */
record TableUse(String table, String verb, Access access, int sql) {

    static final String SELECT = "select";
    static final String CREATE_IF_MISSING = "create if not exists";

    boolean writes() {
        return !verb.equals(SELECT);
    }

    boolean changesDefinition() {
        return verb.startsWith("create") || verb.equals("alter") || verb.equals("drop");
    }

    /** Most databases commit around such a statement, and none counts its rows. */
    boolean isDdl() {
        return changesDefinition() || verb.equals("truncate");
    }

    boolean changesRows() {
        return writes() && (!changesDefinition() || verb.equals("drop"));
    }

    boolean addsRows() {
        return changesRows() && !Set.of("update", "delete", "truncate", "drop").contains(verb);
    }
}
