package dev.belljar.leaks.internal;

import dev.belljar.internal.Json;
import dev.belljar.internal.Listing;
import dev.belljar.internal.Text;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A change that outlived whoever made it.
 *
 * @param suspects the one test or class that made it if that is certain, and else all that were running
 * @param doubt why it is not certain, or null if it is
 */
record Leak(
        List<String> suspects,
        @Nullable String doubt,
        String kind,
        String name,
        @Nullable String before,
        @Nullable String after,
        String fix) {

    /** Returns the test or class to blame, or says that it is not known. */
    String heading() {
        String shown = Listing.of(suspects, Text::escape);
        return doubt == null ? shown : "Cause unknown, because " + doubt + ". Running then: " + shown;
    }

    String change() {
        return kind + " " + Text.escape(name) + ": " + show(before) + " -> " + show(after);
    }

    String json() {
        return doubt == null
                ? Json.object("test", suspects.get(0), "kind", kind, "name", name, "before", before, "after", after)
                : Json.object(
                        "test",
                        null,
                        "kind",
                        kind,
                        "name",
                        name,
                        "before",
                        before,
                        "after",
                        after,
                        "overlapping",
                        suspects);
    }

    /** Lists the changes, each fix once after those that it is for. */
    static String describe(List<Leak> leaks, String indent) {
        Map<String, List<Leak>> byFix =
                leaks.stream().collect(Collectors.groupingBy(Leak::fix, LinkedHashMap::new, Collectors.toList()));
        StringBuilder text = new StringBuilder();
        byFix.forEach((fix, alike) -> {
            alike.forEach(leak -> text.append('\n').append(indent).append(leak.change()));
            text.append('\n').append(indent).append("  fix: ").append(fix);
        });
        return text.toString();
    }

    private static String show(@Nullable String value) {
        return value == null ? "none" : Text.quote(value);
    }
}
