package dev.belljar.benchmarks;

import java.util.concurrent.Callable;

/** How long the work took, and anything else that it showed. */
record Measurement(double seconds, String remark) {

    static Measurement of(Callable<String> work) throws Exception {
        long start = System.nanoTime();
        String remark = work.call();
        return new Measurement((System.nanoTime() - start) / 1e9, remark);
    }
}
