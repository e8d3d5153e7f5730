package dev.belljar.cases.internal.naming;

import dev.belljar.cases.internal.rendering.Shortening;
import java.util.HashSet;
import java.util.Set;

/** Keeps the names of one method apart, by adding the index to a name that is taken. */
public final class UniqueNames {

    private final boolean uniqueAlready;
    private final Set<String> taken = new HashSet<>();

    /** Names that are unique already are not remembered. */
    public UniqueNames(boolean uniqueAlready) {
        this.uniqueAlready = uniqueAlready;
    }

    public String shorten(CaseName name, int index) {
        String text = name.shortForm(Shortening.NAME_LIMIT);
        for (int attempt = 1; !uniqueAlready && !taken.add(text); attempt++) {
            String suffix = " [" + index + (attempt == 1 ? "" : "." + attempt) + "]";
            text = name.shortForm(Shortening.NAME_LIMIT - suffix.length()) + suffix;
        }
        return text;
    }
}
