package dev.belljar.benchmarks;

import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** Runs test classes through JUnit's launcher, and counts what passes and fails. It keeps nothing for each test. */
final class TestRun implements TestExecutionListener {

    private final LongAdder passed = new LongAdder();
    private final LongAdder failed = new LongAdder();

    private final boolean watchHeap;
    private long heapAtFirst;
    private String heapGrowth = "";

    private TestRun(boolean watchHeap) {
        this.watchHeap = watchHeap;
    }

    static Benchmark.Contender of(String name, Class<?> tests) {
        return of(name, Map.of(), tests);
    }

    static Benchmark.Contender of(String name, Map<String, String> settings, Class<?>... tests) {
        return new Benchmark.Contender(name, () -> Measurement.of(() -> execute(settings, tests)));
    }

    /** Also reports how the heap grows from test 10,000 to test 100,000, while the run still holds all that it keeps. */
    static Benchmark.Contender withHeap(String name, Map<String, String> settings, Class<?>... tests) {
        return new Benchmark.Contender(name, () -> Measurement.of(() -> execute(new TestRun(true), settings, tests)));
    }

    static String execute(Map<String, String> settings, Class<?>... tests) {
        return execute(new TestRun(false), settings, tests);
    }

    private static String execute(TestRun run, Map<String, String> settings, Class<?>... tests) {
        LauncherFactory.create()
                .execute(
                        LauncherDiscoveryRequestBuilder.request()
                                .selectors(Stream.of(tests)
                                        .map(DiscoverySelectors::selectClass)
                                        .toList())
                                .configurationParameters(settings)
                                .build(),
                        run);
        return run.passed + " pass" + (run.failed.sum() == 0 ? "" : ", " + run.failed + " fail") + run.heapGrowth;
    }

    @Override
    public void executionFinished(TestIdentifier identifier, TestExecutionResult result) {
        if (result.getStatus() != TestExecutionResult.Status.SUCCESSFUL) {
            failed.increment();
        } else if (identifier.isTest()) {
            passed.increment();
            if (watchHeap && passed.sum() == 10_000) {
                heapAtFirst = Heap.live();
            } else if (watchHeap && passed.sum() == 100_000) {
                heapGrowth = ", " + Heap.growthSince(heapAtFirst);
            }
        }
    }
}
