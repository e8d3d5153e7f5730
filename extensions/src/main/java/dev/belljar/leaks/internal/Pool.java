package dev.belljar.leaks.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * What a leaked thread has in common with the others of its pool. Only their names show which belong together.
 *
 * @param name such as {@code pool-2-thread-*}
 * @param grows whether it is a real pool, which may start further threads in later tests
 */
record Pool(String name, boolean grows) {

    private static final Pattern LAST_NUMBER = Pattern.compile("\\d+$");

    /** Numbers differ from run to run, and a comma would end the pattern in a setting. */
    private static final Pattern VARYING = Pattern.compile("(?<![\\p{L}\\d])\\d+|\\d+$|,");

    static Pool ofThread(String thread, boolean isWorker) {
        String name = LAST_NUMBER.matcher(thread).replaceFirst("*");
        return new Pool(name, isWorker && !name.equals(thread));
    }

    /** Returns a pattern that matches the thread and its pool in any run. */
    static String patternFor(String thread) {
        return VARYING.matcher(thread).replaceAll("*");
    }

    /** Returns the leaks with one entry for each pool, in the place of its first thread. */
    static List<Leak> merge(List<Leak> leaks) {
        List<List<Leak>> entries = new ArrayList<>();
        Map<Pool, List<Leak>> latest = new HashMap<>();
        for (Leak leak : leaks) {
            Pool pool = leak.pool();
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

    /** A name that comes again in another test is that of another pool. */
    private static boolean belongsTo(Leak thread, List<Leak> entry) {
        return thread.suspects().equals(entry.get(entry.size() - 1).suspects())
                || (thread.pool() != null
                        && thread.pool().grows()
                        && entry.stream().noneMatch(each -> each.name().equals(thread.name())));
    }
}
