package dev.belljar.benchmarks;

import dev.belljar.Deterministic;
import java.util.Map;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.util.RestoreSystemProperties;
import uk.org.webcompere.systemstubs.jupiter.SystemStub;
import uk.org.webcompere.systemstubs.jupiter.SystemStubsExtension;
import uk.org.webcompere.systemstubs.properties.SystemProperties;

/** Parallel tests that each want the same property to have their own value. */
final class SharedProperty {

    private static final Map<String, String> SIXTEEN_THREADS = Map.of(
            "junit.jupiter.execution.parallel.enabled", "true",
            "junit.jupiter.execution.parallel.mode.default", "concurrent",
            "junit.jupiter.execution.parallel.config.strategy", "fixed",
            "junit.jupiter.execution.parallel.config.fixed.parallelism", "16");

    static final Benchmark BENCHMARK = new Benchmark(
            "shared-property",
            "200 tests on 16 threads set one property and sleep 50 ms",
            TestRun.of("no isolation", SIXTEEN_THREADS, Unchecked.class).with(Library.NONE),
            TestRun.of("Belljar, @Deterministic", SIXTEEN_THREADS, UnderBelljar.class),
            TestRun.of("JUnit, @RestoreSystemProperties", SIXTEEN_THREADS, UnderJUnit.class)
                    .with(Library.NONE),
            TestRun.of("Pioneer, @RestoreSystemProperties", SIXTEEN_THREADS, UnderPioneer.class)
                    .with(Library.PIONEER),
            TestRun.of("System Stubs", SIXTEEN_THREADS, UnderSystemStubs.class).with(Library.NONE));

    private SharedProperty() {}

    /** The base does not fail, because JUnit takes time over a failure. */
    static class Unchecked {
        @RepeatedTest(200)
        void test(TestInfo test) throws InterruptedException {
            System.setProperty("shared", test.getDisplayName());
            Thread.sleep(50);
            check(test.getDisplayName().equals(System.getProperty("shared")));
        }

        void check(boolean sawOwnValue) {}
    }

    static class Checked extends Unchecked {
        @Override
        void check(boolean sawOwnValue) {
            Assertions.assertTrue(sawOwnValue);
        }
    }

    @Deterministic
    static class UnderBelljar extends Checked {}

    @RestoreSystemProperties
    static class UnderJUnit extends Checked {}

    @org.junitpioneer.jupiter.RestoreSystemProperties
    static class UnderPioneer extends Checked {}

    @ExtendWith(SystemStubsExtension.class)
    static class UnderSystemStubs extends Checked {
        @SystemStub
        final SystemProperties properties = new SystemProperties();
    }
}
