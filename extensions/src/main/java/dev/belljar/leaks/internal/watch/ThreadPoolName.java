package dev.belljar.leaks.internal.watch;

import java.util.regex.Pattern;

/**
 * What a leaked thread has in common with the others of its pool. Only their names show which belong together.
 *
 * @param name such as {@code pool-2-thread-*}
 * @param grows whether it is a real pool, which may start further threads in later tests
 */
public record ThreadPoolName(String name, boolean grows) {

    private static final Pattern LAST_NUMBER = Pattern.compile("\\d+$");

    /** Numbers differ from run to run, and a comma would end the pattern in a setting. */
    private static final Pattern VARYING = Pattern.compile("(?<![\\p{L}\\d])\\d+|\\d+$|,");

    static ThreadPoolName ofThread(String thread, boolean isWorker) {
        String name = LAST_NUMBER.matcher(thread).replaceFirst("*");
        return new ThreadPoolName(name, isWorker && !name.equals(thread));
    }

    /** Returns a pattern that matches the thread and its pool in any run. */
    public static String patternFor(String thread) {
        return VARYING.matcher(thread).replaceAll("*");
    }
}
