package dev.belljar.hunt.fork.child.tables;

import dev.belljar.hunt.model.state.StateKind;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a JDBC URL tells of a database. Nothing else of the URL is kept, since it may hold a password.
 *
 * @param name empty if it has none that would be the same in each JVM
 * @param isInMemory whether it ends with the JVM
 */
record Database(String name, boolean isInMemory) {

    private static final Pattern IN_MEMORY = Pattern.compile("(?i):mem:|:memory:|mode=memory");
    private static final Pattern NAME = Pattern.compile("[:/]([\\p{L}_][\\p{L}_.-]*):?$");

    static Database at(String url) {
        Matcher name = NAME.matcher(url.replaceFirst("(?s)[;?].*", ""));
        return new Database(
                name.find() ? name.group(1) : "", IN_MEMORY.matcher(url).find() && !url.contains("://"));
    }

    /** Returns the name of a table as a piece of state. */
    String nameOf(TableUse use) {
        return StateKind.TABLE.named(use.table() + (name.isEmpty() ? "" : " in " + name));
    }
}
