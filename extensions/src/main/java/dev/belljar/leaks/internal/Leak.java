package dev.belljar.leaks.internal;

import dev.belljar.internal.text.Json;
import dev.belljar.internal.text.Listing;
import dev.belljar.internal.text.Text;
import dev.belljar.leaks.internal.watch.ThreadPoolName;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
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
 * @param startUp whether it was made once for many tests, and is therefore only listed
 * @param pool null unless it is a thread
 * @param parts the threads that it stands for, if it is the entry of a pool
 */
public record Leak(
        List<String> suspects,
        @Nullable String doubt,
        boolean startUp,
        String kind,
        String name,
        @Nullable String before,
        @Nullable String after,
        String fix,
        @Nullable ThreadPoolName pool,
        List<Leak> parts) {

    /** Returns one entry for the threads of a pool, which is blamed on whoever started the first. */
    private static Leak ofAll(List<Leak> parts) {
        Leak first = parts.get(0);
        return parts.size() == 1 || first.pool == null
                ? first
                : new Leak(
                        first.suspects,
                        first.doubt,
                        first.startUp,
                        first.kind,
                        first.pool.name(),
                        first.before,
                        first.after,
                        first.fix,
                        first.pool,
                        List.copyOf(parts));
    }

    /** Returns the leaks with one entry for each pool, in the place of its first thread. */
    static List<Leak> mergePools(List<Leak> leaks) {
        List<List<Leak>> entries = new ArrayList<>();
        Map<ThreadPoolName, List<Leak>> latest = new HashMap<>();
        for (Leak leak : leaks) {
            ThreadPoolName pool = leak.pool();
            List<Leak> entry = pool == null ? null : latest.get(pool);
            if (entry == null || !belongsTo(leak, entry)) {
                entry = new ArrayList<>();
                entries.add(entry);
            }
            entry.add(leak);
            if (pool != null) {
                latest.put(pool, entry);
            }
        }
        return entries.stream().map(Leak::ofAll).toList();
    }

    /** Returns the rule that ignores this leak in any run. */
    String ignoreRule() {
        return kind + ":" + (pool == null ? name : ThreadPoolName.patternFor(name));
    }

    String json() {
        List<@Nullable Object> members = new ArrayList<>(Arrays.asList(
                "test",
                doubt == null ? suspects.get(0) : null,
                "kind",
                kind,
                "name",
                name,
                "before",
                before,
                "after",
                after));
        if (doubt != null) {
            members.addAll(List.of("overlapping", suspects));
        }
        if (!parts.isEmpty()) {
            members.addAll(List.of("threads", parts.size()));
        }
        return Json.object(members.toArray());
    }

    /** Groups leaks under the test or class to blame, or under the statement that it is not known. */
    static Map<String, List<Leak>> byHeading(List<Leak> leaks) {
        return leaks.stream().collect(Collectors.groupingBy(Leak::heading, LinkedHashMap::new, Collectors.toList()));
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

    /** A name that comes again in another test is that of another pool. */
    private static boolean belongsTo(Leak thread, List<Leak> entry) {
        return thread.suspects().equals(entry.get(entry.size() - 1).suspects())
                || (thread.pool() != null
                        && thread.pool().grows()
                        && entry.stream().noneMatch(each -> each.name().equals(thread.name())));
    }

    private String heading() {
        String shown = Listing.of(suspects, Text::escape);
        return doubt == null ? shown : "Cause unknown, because " + doubt + ". Running then: " + shown;
    }

    private String change() {
        String change = kind + " " + Text.escape(name) + ": " + show(before) + " -> " + show(after);
        List<String> others = parts.stream()
                .filter(part -> part.doubt == null && !part.suspects.equals(suspects))
                .map(part -> part.suspects.get(0))
                .distinct()
                .toList();
        return parts.isEmpty()
                ? change
                : change + " (" + parts.size() + " threads"
                        + (others.isEmpty() ? "" : ", some started by " + Listing.of(others, Text::escape)) + ")";
    }

    private static String show(@Nullable String value) {
        return value == null ? "none" : Text.quote(value);
    }
}
