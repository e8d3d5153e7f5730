package dev.belljar.benchmarks;

import java.lang.management.ManagementFactory;
import java.util.Locale;

/** Measures the memory that is in use after a full collection. */
final class Heap {

    private Heap() {}

    static long live() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    static String growthSince(long before) {
        return String.format(Locale.ROOT, "%.1f MB retained", (double) (live() - before) / 1e6);
    }
}
