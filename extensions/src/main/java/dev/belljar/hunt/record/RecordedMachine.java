package dev.belljar.hunt.record;

import java.time.Instant;
import java.util.List;
import java.util.Map;

/**
 * What a record keeps of a JVM besides its tests. All of it is text from another machine, and is parsed again before any use.
 *
 * @param factors such as {@code locale=tr-TR}
 * @param seeds by the names of their settings
 * @param parallel whether tests could run at the same time
 */
public record RecordedMachine(
        Instant started, String jdk, String os, List<String> factors, Map<String, Long> seeds, boolean parallel) {

    /** Returns, say, {@code 17.0.15 (Debian)}. */
    public static String thisJdk() {
        return System.getProperty("java.version") + " (" + System.getProperty("java.vendor") + ")";
    }

    /** Returns, say, {@code Linux amd64}. */
    public static String thisOs() {
        return System.getProperty("os.name") + " " + System.getProperty("os.arch");
    }
}
