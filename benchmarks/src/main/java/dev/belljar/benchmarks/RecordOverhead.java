package dev.belljar.benchmarks;

import dev.belljar.hunt.cause.machine.ThisMachine;
import dev.belljar.hunt.record.RunRecorder;
import dev.belljar.internal.running.RunningPlans;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.core.LauncherConfig;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** What keeping the record costs a green run. Each test is a method of its own, since a method has only one entry for all its invocations. */
final class RecordOverhead {

    static final Benchmark BENCHMARK = new Benchmark(
            "record",
            "10,000 empty methods",
            contender("never", 10_000, false),
            contender("on_failure", 10_000, false),
            new Benchmark.Contender("the recorder's calls alone", RecordOverhead::timeCalls));

    static final Benchmark MEMORY = new Benchmark(
            "record-memory",
            "100,000 empty methods, and the heap that the last 90,000 add",
            contender("never", 100_000, true),
            contender("on_failure", 100_000, true),
            contender("always", 100_000, false));

    private RecordOverhead() {}

    /** Two whole runs differ by more than the record costs, so this adds up the time of each call that the launcher makes to the recorder. */
    private static Measurement timeCalls() throws Exception {
        try (GeneratedSuite suite = GeneratedSuite.ofEmpty(10_000)) {
            Class<?>[] classes = suite.load();
            LongAdder nanos = new LongAdder();
            TestExecutionListener recorder = new RunRecorder(
                    RunningPlans.nextRun(), () -> ThisMachine.currentTraits().texts());
            Object timed = Proxy.newProxyInstance(
                    RecordOverhead.class.getClassLoader(),
                    new Class<?>[] {TestExecutionListener.class},
                    (proxy, method, arguments) -> {
                        long start = System.nanoTime();
                        Object result = method.invoke(recorder, arguments);
                        nanos.add(System.nanoTime() - start);
                        return result;
                    });
            long start = System.nanoTime();
            LauncherFactory.create(LauncherConfig.builder()
                            .enableLauncherSessionListenerAutoRegistration(false)
                            .build())
                    .execute(
                            LauncherDiscoveryRequestBuilder.request()
                                    .selectors(Stream.of(classes)
                                            .map(DiscoverySelectors::selectClass)
                                            .toList())
                                    .configurationParameter("belljar.record", "on_failure")
                                    .build(),
                            (TestExecutionListener) timed);
            double share = 100.0 * nanos.sum() / (System.nanoTime() - start);
            return new Measurement(nanos.sum() / 1e9, String.format(Locale.ROOT, "%.1f%% of its run", share));
        }
    }

    private static Benchmark.Contender contender(String when, int tests, boolean watchHeap) {
        return new Benchmark.Contender("belljar.record=" + when, () -> {
            try (GeneratedSuite suite = GeneratedSuite.ofEmpty(tests)) {
                Map<String, String> settings = Map.of(
                        "belljar.record",
                        when,
                        "belljar.reports",
                        suite.folder().toString());
                Class<?>[] classes = suite.load();
                Measurement run = (watchHeap
                                ? TestRun.withHeap("", settings, classes)
                                : TestRun.of("", settings, classes))
                        .work()
                        .call();
                Path file = suite.folder().resolve("run.json");
                return Files.exists(file)
                        ? new Measurement(
                                run.seconds(),
                                String.format(
                                        Locale.ROOT, "%s, a file of %.1f MB", run.remark(), Files.size(file) / 1e6))
                        : run;
            }
        });
    }
}
