package dev.belljar.hunt.fork.child.tables;

import dev.belljar.hunt.model.state.StateKind;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a JDBC URL tells of a database. Nothing else of the URL is kept, since it may hold a password.
 *
 * @param name empty if it has none that would be the same in each JVM
 * @param isOwn whether it begins and ends with the fork
 */
record Database(String name, boolean isOwn) {

    private static final Pattern EMBEDDED =
            Pattern.compile("jdbc:(?:h2|hsqldb|derby|sqlite|duckdb):(?:file:|directory:)?+(?!.*://)(.*)");
    private static final Pattern IN_MEMORY = Pattern.compile("(mem|:?memory)(:.*)?|");
    private static final Pattern NAME = Pattern.compile("[:/]([\\p{L}_][\\p{L}_.-]*):?$");

    /** Takes a test for whether the fork has created the files of an embedded database at some path. */
    static Database at(String url, Predicate<String> isCreated) {
        String place = url.replaceFirst("(?s)[;?].*", "");
        Matcher name = NAME.matcher(place);
        Matcher embedded = EMBEDDED.matcher(place);
        return new Database(
                name.find() ? name.group(1) : "",
                embedded.matches()
                        && (IN_MEMORY.matcher(embedded.group(1)).matches()
                                || url.contains("mode=memory")
                                || isCreated.test(embedded.group(1))));
    }

    /** Returns the name of a table as a piece of state. */
    String nameOf(TableUse use) {
        return StateKind.TABLE.named(use.table() + (name.isEmpty() ? "" : " in " + name));
    }
}
