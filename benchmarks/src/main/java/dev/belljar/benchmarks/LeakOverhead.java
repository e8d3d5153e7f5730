package dev.belljar.benchmarks;

import java.util.Map;

/** What the leak report adds to each clean test, in time and in memory. */
final class LeakOverhead {

    private static final Map<String, String> ON =
            Map.of("belljar.leaks", "report", "belljar.reports", "target/leak-benchmark");

    static final Benchmark BENCHMARK = new Benchmark(
            "leaks",
            "10,000 empty tests",
            TestRun.of("without the report", PerTestCost.Empty.class),
            TestRun.of("belljar.leaks=report", ON, PerTestCost.Empty.class));

    static final Benchmark MEMORY = new Benchmark(
            "leaks-memory",
            "100,000 empty tests, and the heap that the last 90,000 add",
            TestRun.withHeap("without the report", Map.of(), PerTestCost.ManyEmpty.class),
            TestRun.withHeap("belljar.leaks=report", ON, PerTestCost.ManyEmpty.class));

    private LeakOverhead() {}
}
