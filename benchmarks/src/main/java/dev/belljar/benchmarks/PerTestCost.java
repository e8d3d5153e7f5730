package dev.belljar.benchmarks;

import dev.belljar.Deterministic;
import dev.belljar.cases.CaseTest;
import dev.belljar.files.Storage;
import dev.belljar.files.WithWorkspace;
import dev.belljar.files.Workspace;
import dev.belljar.properties.WithProperty;
import dev.belljar.random.SeededRandom;
import dev.belljar.time.TestClock;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.TestInstanceFactoryContext;
import org.junit.jupiter.api.extension.TestInstancePostProcessor;
import org.junit.jupiter.api.extension.TestInstancePreConstructCallback;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.util.SetSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What each feature adds to a test, beside what its peers add. */
final class PerTestCost {

    private static final int TESTS = 10_000;

    static final List<Benchmark> BENCHMARKS = List.of(
            new Benchmark(
                    "empty",
                    "10,000 empty tests",
                    TestRun.of("bare JUnit", Empty.class).with(Library.NONE),
                    TestRun.of("@Deterministic", EmptyDeterministic.class),
                    TestRun.of("the least that an extension needs", EmptyExtended.class)
                            .with(Library.NONE)),
            new Benchmark(
                    "property",
                    "10,000 tests that set and restore a property",
                    TestRun.of("bare JUnit, no property", Empty.class).with(Library.NONE),
                    TestRun.of("Belljar, @WithProperty", BelljarProperty.class),
                    TestRun.of("JUnit, @SetSystemProperty", JUnitProperty.class).with(Library.NONE),
                    TestRun.of("Pioneer, @SetSystemProperty", PioneerProperty.class)
                            .with(Library.PIONEER)),
            new Benchmark(
                    "files",
                    "10,000 tests that write one file",
                    TestRun.of("@TempDir", InTempDir.class).with(Library.NONE),
                    TestRun.of("Workspace on disk", OnDisk.class),
                    TestRun.of("Workspace in memory", InMemory.class)),
            new Benchmark(
                    "cases",
                    "10,000 cases",
                    TestRun.of("@ParameterizedTest", Parameterized.class).with(Library.NONE),
                    TestRun.of("@CaseTest", Cases.class)),
            new Benchmark(
                    "scale",
                    "tests that use a clock, a generator and a property, and the heap that the last 90,000 add",
                    TestRun.of("@Deterministic, 10,000", UsesFeatures.class),
                    TestRun.withHeap("@Deterministic, 100,000", Map.of(), ManyUseFeatures.class),
                    TestRun.withHeap("bare JUnit, 100,000 empty", Map.of(), ManyEmpty.class)
                            .with(Library.NONE)));

    private PerTestCost() {}

    static class Empty {
        @RepeatedTest(TESTS)
        void test() {}
    }

    static class ManyEmpty {
        @RepeatedTest(10 * TESTS)
        void test() {}
    }

    @Deterministic
    static class EmptyDeterministic extends Empty {}

    /** Shows JUnit's share: it has Belljar's callbacks, and has the store tell it of the test's end. */
    static class Minimal
            implements ExecutionCondition,
                    TestInstancePreConstructCallback,
                    TestInstancePostProcessor,
                    BeforeEachCallback,
                    InvocationInterceptor,
                    AfterEachCallback {
        private static final ExtensionContext.Namespace NAMESPACE = ExtensionContext.Namespace.create(Minimal.class);

        @Override
        public ExtensionContextScope getTestInstantiationExtensionContextScope(ExtensionContext root) {
            return ExtensionContextScope.TEST_METHOD;
        }

        @Override
        public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
            return ConditionEvaluationResult.enabled(null);
        }

        @Override
        public void preConstructTestInstance(TestInstanceFactoryContext factory, ExtensionContext context) {
            context.getStore(NAMESPACE).put(Minimal.class, (AutoCloseable) () -> {});
        }

        @Override
        public void postProcessTestInstance(Object instance, ExtensionContext context) {}

        @Override
        public void beforeEach(ExtensionContext context) {}

        @Override
        public void afterEach(ExtensionContext context) {}
    }

    @ExtendWith(Minimal.class)
    static class EmptyExtended extends Empty {}

    static class BelljarProperty {
        @RepeatedTest(TESTS)
        @WithProperty(key = "app.mode", value = "test")
        void test() {}
    }

    static class JUnitProperty {
        @RepeatedTest(TESTS)
        @SetSystemProperty(key = "app.mode", value = "test")
        void test() {}
    }

    static class PioneerProperty {
        @RepeatedTest(TESTS)
        @org.junitpioneer.jupiter.SetSystemProperty(key = "app.mode", value = "test")
        void test() {}
    }

    static class InTempDir {
        @RepeatedTest(TESTS)
        void test(@TempDir Path folder) throws IOException {
            Files.writeString(folder.resolve("file.txt"), "text");
        }
    }

    @WithWorkspace
    static class OnDisk {
        @RepeatedTest(TESTS)
        void test(Workspace files) {
            files.write("file.txt", "text");
        }
    }

    @WithWorkspace(storage = Storage.UNIX)
    static class InMemory extends OnDisk {}

    abstract static class Rows {
        static Stream<Arguments> rows() {
            return IntStream.range(0, TESTS).mapToObj(number -> Arguments.of(number, "item " + number));
        }
    }

    static class Parameterized extends Rows {
        @ParameterizedTest
        @MethodSource("rows")
        void test(int number, String item) {}
    }

    static class Cases extends Rows {
        @CaseTest
        @MethodSource("rows")
        void test(int number, String item) {}
    }

    @Deterministic
    static class UsesFeatures {
        @RepeatedTest(TESTS)
        void test(TestClock clock, SeededRandom random) {
            use(clock, random);
        }
    }

    @Deterministic
    static class ManyUseFeatures {
        @RepeatedTest(10 * TESTS)
        void test(TestClock clock, SeededRandom random) {
            use(clock, random);
        }
    }

    private static void use(TestClock clock, SeededRandom random) {
        clock.advance(Duration.ofSeconds(1));
        System.setProperty("id", random.string(8));
    }
}
