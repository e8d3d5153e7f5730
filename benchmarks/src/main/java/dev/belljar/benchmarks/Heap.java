package dev.belljar.benchmarks;

import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.util.Locale;

/** Measures the memory that is in use after a full collection. */
final class Heap {

    private Heap() {}

    static long live() {
        clearSoftReferences();
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    /** JUnit caches the text of a test's ID softly. The JVM drops all such caches before it reports a lack of memory. */
    @SuppressWarnings("ReachabilityFenceUsage")
    private static void clearSoftReferences() {
        try {
            Reference.reachabilityFence(
                    new long
                            [(int) Math.min(
                                    Integer.MAX_VALUE - 8, Runtime.getRuntime().maxMemory() / Long.BYTES)]);
        } catch (OutOfMemoryError expected) {
            // That was the purpose.
        }
    }

    static String growthSince(long before) {
        return String.format(Locale.ROOT, "%.1f MB retained", (double) (live() - before) / 1e6);
    }
}
