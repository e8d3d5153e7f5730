package dev.belljar.testkit.leaks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.belljar.defaults.WithLocale;
import dev.belljar.leaks.DetectLeaks;
import dev.belljar.testkit.InEachMode;
import dev.belljar.testkit.Mode;
import dev.belljar.testkit.Outcome;
import dev.belljar.testkit.Printed;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.platform.suite.api.AfterSuite;
import org.junit.platform.suite.api.BeforeSuite;
import org.junit.platform.suite.api.SelectClasses;
import org.junit.platform.suite.api.Suite;

class DetectLeaksTest extends LeakRuns {

    @InEachMode
    void theFailureSaysWhatLeakedAndBothWaysOut(Mode mode) {
        assertThat(mode.run(Alone.class).failure())
                .isInstanceOf(AssertionError.class)
                .hasMessage("""
                        dev.belljar.testkit.leaks.DetectLeaksTest$Alone#test left the JVM changed:
                          property app.mode: none -> "test"
                            fix: @WithProperty(key = "app.mode", ...) or @Deterministic
                        If that is meant, list it as in @DetectLeaks(ignore = "property:app.mode").""");
    }

    @Isolated
    static class Alone {
        @Test
        @WithLocale("de")
        @DetectLeaks
        void test() throws Exception {
            WayToLeak.PROPERTY.leave();
        }
    }

    @Test
    void aClassFailsForItsStaticInitialiserAndForThreadsThatItsAfterAllLeaves() {
        Outcome outcome = Mode.SEQUENTIAL.run(OfClass.class);

        assertThat(outcome.passed()).isEqualTo(1);
        assertThat(outcome.failure())
                .hasStackTraceContaining("$OfClass left")
                .hasStackTraceContaining("app.mode")
                .hasStackTraceContaining("$OfClass#test left")
                .hasStackTraceContaining("poller");
    }

    @DetectLeaks
    static class OfClass {
        static {
            assertThatCode(WayToLeak.PROPERTY::leave).doesNotThrowAnyException();
        }

        @Test
        void test() throws Exception {
            WayToLeak.THREAD.leave();
        }

        @AfterAll
        static void tearDown() {}
    }

    @Test
    void neitherAnIgnoredLeakNorAnUnwatchedNeighboursFailsAnything() throws IOException {
        assertThat(leaksOf(Mode.SEQUENTIAL, Neighbours.class)).containsExactly("Neighbours#b time-zone default");
    }

    static class Neighbours {
        @Test
        @DetectLeaks(ignore = {"property:app.*", "thread"})
        void a() throws Exception {
            WayToLeak.PROPERTY.leave();
            WayToLeak.THREAD.leave();
        }

        @Test
        void b() throws Exception {
            WayToLeak.TIME_ZONE.leave();
        }

        @Test
        @DetectLeaks
        void c() {}
    }

    @Test
    void aDynamicTestFailsForItsOwnLeak() {
        Outcome outcome = Mode.SEQUENTIAL.run(Dynamic.class);

        assertThat(outcome.passed()).isEqualTo(1);
        assertThat(outcome.failure()).hasStackTraceContaining("Dynamic#tests[2] left");
    }

    @DetectLeaks
    static class Dynamic {
        @TestFactory
        List<DynamicTest> tests() {
            return List.of(dynamicTest("innocent", () -> {}), dynamicTest("leaks", WayToLeak.PROPERTY::leave));
        }
    }

    @InEachMode
    void anUnknownKindIsAnError(Mode mode) {
        assertThat(mode.run(Misspelt.class).failure())
                .hasMessageStartingWith(
                        "@DetectLeaks on Misspelt.test: \"threads\" in \"threads:pool-*\" is not a kind of leak. Use one of: property, ");
    }

    static class Misspelt {
        @Test
        @DetectLeaks(ignore = "threads:pool-*")
        void test() {}
    }

    @Test
    void aPoolThatItsClassStopsIsNoLeak() {
        assertThat(Printed.by(() -> Mode.SEQUENTIAL
                                .run(AutoClosed.class, OnMethodOnly.class)
                                .assertPassed(2))
                        .out())
                .isEmpty();
    }

    @DetectLeaks
    static class AutoClosed {
        @AutoClose("shutdown")
        static final ExecutorService POOL = Executors.newSingleThreadExecutor();

        @Test
        void test() {
            POOL.execute(() -> {});
        }
    }

    static class OnMethodOnly {
        @Test
        @DetectLeaks
        void test() throws Exception {
            WayToLeak.THREAD.leave();
        }

        @AfterAll
        static void stop() throws Exception {
            WayToLeak.undoAll();
        }
    }

    @Test
    void aSuiteAndADisabledTestAnswerForThemselves() throws IOException {
        assertThat(leaksOf(Mode.SEQUENTIAL, WholeSuite.class))
                .containsExactlyInAnyOrder("WholeSuite locale format", "Skips#b time-zone default");
    }

    @Suite
    @SelectClasses(Skips.class)
    static class WholeSuite {
        static AutoCloseable undo;

        @BeforeSuite
        static void setUp() throws Exception {
            undo = WayToLeak.PROPERTY.start();
        }

        @AfterSuite
        static void tearDown() throws Exception {
            undo.close();
            WayToLeak.FORMAT_LOCALE.leave();
        }
    }

    @TestMethodOrder(MethodOrderer.MethodName.class)
    static class Skips {
        Skips() throws Exception {
            if (++constructed == 2) {
                WayToLeak.TIME_ZONE.leave();
            }
        }

        static int constructed;

        @Test
        void a() {}

        @Test
        @Disabled("a fixture")
        void b() {}

        @Test
        void c() {}
    }
}
