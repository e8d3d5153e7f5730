package dev.belljar.cases;

import java.util.HashSet;
import java.util.Set;

/** Keeps the names of one method apart, by adding the index to a name that is taken. */
final class UniqueNames {

    private final boolean uniqueAlready;
    private final Set<String> taken = new HashSet<>();

    /** Names that are unique already are not remembered. */
    UniqueNames(boolean uniqueAlready) {
        this.uniqueAlready = uniqueAlready;
    }

    String shorten(CaseName name, int index) {
        String text = name.shortForm(CaseName.LIMIT);
        for (int attempt = 1; !uniqueAlready && !taken.add(text); attempt++) {
            String suffix = " [" + index + (attempt == 1 ? "" : "." + attempt) + "]";
            text = name.shortForm(CaseName.LIMIT - suffix.length()) + suffix;
        }
        return text;
    }
}
