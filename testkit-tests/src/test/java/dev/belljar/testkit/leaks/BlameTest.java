package dev.belljar.testkit.leaks;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.Deterministic;
import dev.belljar.console.WithConsole;
import dev.belljar.defaults.WithLocale;
import dev.belljar.defaults.WithTimeZone;
import dev.belljar.leaks.DetectLeaks;
import dev.belljar.network.WithoutNetwork;
import dev.belljar.properties.WithProperty;
import dev.belljar.properties.WithoutProperty;
import dev.belljar.testkit.InEachMode;
import dev.belljar.testkit.Meeting;
import dev.belljar.testkit.Mode;
import dev.belljar.testkit.Outcome;
import dev.belljar.testkit.Printed;
import dev.belljar.testkit.StartedJvm;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.channels.AsynchronousSocketChannel;
import java.nio.file.Path;
import java.util.Map;
import java.util.TimeZone;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.api.parallel.ResourceAccessMode;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.api.parallel.Resources;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.junitpioneer.jupiter.DefaultLocale;
import org.junitpioneer.jupiter.SetSystemProperty;

class BlameTest extends LeakRuns {

    /** While JUnit adds a worker, a new thread's creator is not certain. This pool is complete before two tests overlap. */
    static final Map<String, String> TWO_WORKERS = Map.of(
            "junit.jupiter.execution.parallel.config.fixed.parallelism", "2",
            "junit.jupiter.execution.parallel.config.fixed.max-pool-size", "2");

    @Test
    void oneTestLeaksAThreadAndTenFollow() throws IOException {
        assertThat(leaksOf(Mode.SEQUENTIAL, OneAndTen.class)).containsExactly("OneAndTen#first thread poller");
    }

    static class OneAndTen {
        @Test
        void first() throws Exception {
            WayToLeak.THREAD.leave();
        }

        @RepeatedTest(10)
        void others() {}
    }

    @InEachMode
    void aTestThatUndoesItsClassesSettingsForItselfLeaksNothing(Mode mode) throws IOException {
        assertThat(leaksOf(mode, Undoes.class, UndoesItsSetUp.class)).isEmpty();
    }

    @WithProperty(key = "billing.currency", value = "EUR")
    static class Undoes {
        @Test
        @WithoutProperty("billing.currency")
        void first() {}

        @Test
        void second() {}

        @Test
        @WithoutProperty("billing.currency")
        void third() {}

        @Nested
        @WithoutProperty("billing.currency")
        class Inner {
            @Test
            void test() {}
        }
    }

    @Isolated
    static class UndoesItsSetUp {
        @BeforeAll
        static void setUp() {
            System.setProperty("billing.currency", "CHF");
        }

        @RepeatedTest(2)
        @WithoutProperty("billing.currency")
        void test() {}

        @AfterAll
        static void tearDown() {
            System.clearProperty("billing.currency");
        }
    }

    @Test
    void aClassIsBlamedForItsSetUpAndATestForItsOwn() throws IOException {
        assertThat(leaksOf(Mode.SEQUENTIAL, Layers.class))
                .containsExactlyInAnyOrder(
                        "Layers property app.mode",
                        "Layers network Authenticator",
                        "Layers#cases[2] time-zone default",
                        "Layers$Inner#test locale format");
    }

    static class Layers {
        @BeforeAll
        static void setUp() throws Exception {
            WayToLeak.PROPERTY.leave();
        }

        @AfterAll
        static void tearDown() throws Exception {
            WayToLeak.AUTHENTICATOR.leave();
        }

        @ParameterizedTest
        @ValueSource(booleans = {false, true, false})
        void cases(boolean leaks) throws Exception {
            if (leaks) {
                WayToLeak.TIME_ZONE.leave();
            }
        }

        @Nested
        class Inner {
            @Test
            void test() throws Exception {
                WayToLeak.FORMAT_LOCALE.leave();
            }
        }
    }

    @Test
    void aTestThatCleansUpAfterAnotherIsNotBlamed() throws IOException {
        assertThat(leaksOf(Mode.SEQUENTIAL, Cleaner.class)).containsExactly("Cleaner#a property app.mode");
    }

    static class Cleaner {
        @Test
        void a() throws Exception {
            WayToLeak.PROPERTY.leave();
        }

        @Test
        void b() throws Exception {
            WayToLeak.undoAll();
        }
    }

    @InEachMode
    void whatIsRestoredOrTheJdksOwnIsNoLeak(Mode mode) throws IOException {
        assertThat(leaksOf(mode, Restored.class, LazyJdk.class, ClassPool.class))
                .isEmpty();
        assertThat(Printed.by(() -> mode.run(
                                        Map.of(
                                                "belljar.leaks",
                                                "fail",
                                                "junit.jupiter.extensions.autodetection.enabled",
                                                "true"),
                                        Restored.class,
                                        LazyJdk.class,
                                        ClassPool.class)
                                .assertPassed(10))
                        .out())
                .isEmpty();
    }

    @Deterministic
    @WithConsole
    @WithoutNetwork
    @WithLocale("fr")
    @WithProperty(key = "app.mode", value = "class")
    static class Restored {
        static AutoCloseable undo;

        @BeforeAll
        static void setUp() throws Exception {
            undo = WayToLeak.AUTHENTICATOR.start();
        }

        @AfterAll
        static void tearDown() throws Exception {
            undo.close();
        }

        @Test
        @WithLocale("de")
        @WithTimeZone("Asia/Tokyo")
        @WithProperty(key = "app.mode", value = "method")
        void a() {
            System.setProperty("other", "undone");
        }

        @Test
        @DefaultLocale("it")
        @SetSystemProperty(key = "app.mode", value = "pioneer")
        void b() {}

        @RepeatedTest(2)
        @WithLocale("es")
        void c() {}
    }

    static class LazyJdk {
        @Test
        void pools() throws Exception {
            assertThat(IntStream.range(0, 1000).parallel().sum()).isPositive();
            assertThat(new CompletableFuture<>()
                            .completeOnTimeout(1, 1, MILLISECONDS)
                            .get())
                    .isEqualTo(1);
            assertThat(java.net.http.HttpClient.newHttpClient()).isNotNull();
            AsynchronousSocketChannel.open().close();
            try (AsynchronousFileChannel file = AsynchronousFileChannel.open(Path.of("pom.xml"))) {
                assertThat(file.read(ByteBuffer.allocate(1), 0).get()).isEqualTo(1);
            }
        }

        @Test
        @Timeout(60)
        void processes() throws Exception {
            assertThat(new ProcessBuilder(StartedJvm.JAVA, "-version").start().waitFor())
                    .isZero();
        }

        @Test
        @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
        void aThreadForTheTimeout() {
            assertThat(Thread.currentThread().getName()).contains("timeout");
        }

        /** Without the lock it may copy the zone of a test beside it, which then stays in the property. */
        @Test
        @ResourceLock(value = Resources.TIME_ZONE, mode = ResourceAccessMode.READ)
        void aZoneLookUp() {
            System.setProperty("user.timezone", TimeZone.getDefault().getID());
        }
    }

    static class ClassPool {
        static ExecutorService pool;

        @BeforeAll
        static void start() {
            pool = Executors.newFixedThreadPool(2);
        }

        @AfterAll
        static void stop() {
            pool.shutdown();
        }

        @RepeatedTest(2)
        void test() throws Exception {
            assertThat(pool.submit(() -> 1).get()).isEqualTo(1);
        }
    }

    @Test
    void aJUnit4TestIsNamedToo() throws IOException {
        assertThat(leaksOf(Mode.SEQUENTIAL, Vintage.class))
                .containsExactlyInAnyOrder("Vintage#leaks property app.mode", "Vintage locale format");
    }

    public static class Vintage {
        @org.junit.BeforeClass
        public static void setUp() throws Exception {
            WayToLeak.FORMAT_LOCALE.leave();
        }

        @org.junit.Test
        public void innocent() {}

        @org.junit.Test
        public void leaks() throws Exception {
            WayToLeak.PROPERTY.leave();
        }
    }

    @Test
    void inAParallelRunOwnershipBlamesAndOtherwiseTheOverlapIsListed() throws IOException {
        String printed = report(Mode.PARALLEL, TWO_WORKERS, Overlap.class);

        assertThat(entries())
                .containsExactlyInAnyOrder(
                        "Overlap#leaks thread poller", "Overlap#leaks class-loader context", "null property app.mode");
        assertThat(printed)
                .containsPattern(
                        "Cause unknown, because tests overlapped. Running then: \\S+Overlap#innocent, \\S+Overlap#leaks\\R");
        assertThat(json()).containsPattern("\"overlapping\": \\[\"\\S+#innocent\", \"\\S+#leaks\"]");
    }

    @Test
    void inAParallelRunOnlyWhatIsCertainFailsATest() {
        Printed printed = Printed.by(() -> {
            Outcome outcome = Mode.PARALLEL.run(TWO_WORKERS, OverlapAnnotated.class);

            assertThat(outcome.passed()).isEqualTo(1);
            assertThat(outcome.failure())
                    .hasStackTraceContaining("#leaks left")
                    .hasStackTraceContaining("thread poller")
                    .hasMessageNotContaining("app.mode");
        });

        assertThat(printed.out()).contains("Cause unknown", "property app.mode");
    }

    @Execution(ExecutionMode.CONCURRENT)
    static class Overlap {
        static final Meeting BOTH = new Meeting(2);

        @Test
        void leaks() throws Exception {
            BOTH.attend();
            WayToLeak.PROPERTY.leave();
            WayToLeak.THREAD.leave();
            WayToLeak.CLASS_LOADER.leave();
            BOTH.attend();
        }

        @Test
        void innocent() {
            BOTH.attend();
            BOTH.attend();
        }
    }

    @DetectLeaks
    static class OverlapAnnotated extends Overlap {}
}
