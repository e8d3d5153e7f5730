package dev.belljar.testkit.properties;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.Deterministic;
import dev.belljar.properties.PropertiesExtension;
import dev.belljar.testkit.Meeting;
import dev.belljar.testkit.Mode;
import dev.belljar.testkit.Printed;
import dev.belljar.testkit.Threads;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.platform.launcher.listeners.TestExecutionSummary;

/** Tests that do not use Belljar, in a parallel run with some that do. */
class PlainTestsOnSharedThreadsTest extends UsingSharedPools {

    /** Returns what the run printed. */
    private static String passes(int tests, Class<?> fixture) {
        return Printed.by(() -> {
                    TestExecutionSummary summary = Mode.PARALLEL.launch(Map.of(), fixture);

                    assertThat(summary.getFailures())
                            .map(TestExecutionSummary.Failure::getException)
                            .isEmpty();
                    assertThat(summary.getTestsSucceededCount()).isEqualTo(tests);
                })
                .out();
    }

    @Test
    void aWriteWhileNoViewIsOpenReachesNoLaterTestAndNoPlainOne() {
        assertThat(passes(4, BetweenViews.class))
                .containsOnlyOnce("Belljar has hidden a change of the system property \"app.mode\"")
                .contains(
                        "thread \"worker\", started by PlainTestsOnSharedThreadsTest$BetweenViews#a, made it",
                        "@JvmWideProperties");
    }

    static class BetweenViews extends InTurn {
        @Test
        @Deterministic
        void a() throws Exception {
            assertUnset();
        }

        @Test
        void b() throws Exception {
            set(pool, "on");
            assertThat(System.getProperty("app.mode"))
                    .as("it may be a task that the first test left")
                    .isNull();
        }

        @Test
        void c() throws Exception {
            assertUnset();
        }

        @Test
        @Deterministic
        void d() throws Exception {
            assertUnset();
        }
    }

    @Test
    void aPlainTestOnJUnitsThreadsWritesTheJvmsOwnProperties() {
        TestExecutionSummary summary = Mode.PARALLEL.launch(Map.of(), Plain.class);

        assertThat(List.of("in.constructor", "in.test", "in.timeout"))
                .map(System::clearProperty)
                .containsOnly("on");
        assertThat(summary.getFailures()).isEmpty();
    }

    static class Plain extends InTurn {
        static volatile boolean routed;

        Plain() {
            if (routed) {
                System.setProperty("in.constructor", "on");
            }
        }

        @Test
        @ExtendWith(PropertiesExtension.class)
        void a() {
            routed = true;
        }

        @Test
        void b() {
            System.setProperty("in.test", "on");
        }

        @Test
        @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
        void c() {
            routed = false;
            System.setProperty("in.timeout", "on");
        }
    }

    @Test
    void whatAPlainClassesThreadWritesLastsForThatClass() {
        passes(3, PlainServer.class);
    }

    static class PlainServer extends InTurn {
        @Test
        @Deterministic
        void installsTheRouting() {
            assertThat(System.getProperty("app.mode")).isNull();
        }

        @Nested
        @TestInstance(TestInstance.Lifecycle.PER_CLASS)
        class Server {
            @BeforeAll
            void start() throws Exception {
                set(pool, "on");
            }

            @RepeatedTest(2)
            void test() throws Exception {
                assertThat(System.getProperty("app.mode")).isEqualTo("on");
                assertThat(get(pool)).isEqualTo("on");
                assertThat(get(COMMON)).isNull();
            }
        }
    }

    @Test
    void aPlainTestOrClassThatRunsWithoutViewsKeepsWhatItSetsInAPool() {
        assertThat(passes(4, OwnWrites.class)).isEmpty();
    }

    static class OwnWrites extends InTurn {
        @Test
        @Deterministic
        void a() {}

        @Test
        void b() throws Exception {
            set(COMMON, "of test");
            assertThat(System.getProperty("app.mode")).isEqualTo("of test");
            Threads.on(COMMON, () -> System.clearProperty("app.mode"));
        }

        @Nested
        class Inner {
            @BeforeAll
            static void start() throws Exception {
                set(COMMON, "of class");
            }

            @RepeatedTest(2)
            void test() {
                assertThat(System.getProperty("app.mode")).isEqualTo("of class");
            }
        }
    }

    @Test
    void aPlainTestCanCleanUpOnAnotherThread() {
        assertThat(passes(4, CleansUpElsewhere.class)).isEmpty();
    }

    static class CleansUpElsewhere extends InTurn {
        @Test
        void a() {
            System.setProperty("before.routing", "on");
        }

        @Test
        @Deterministic
        void b() {}

        @Test
        void c() throws Exception {
            String vendor = System.setProperty("java.vendor", "changed");
            System.setProperty("app.mode", "on");
            Threads.on(COMMON, () -> System.setProperty("java.vendor", vendor) + System.clearProperty("app.mode"));
            Threads.onChild(() -> System.clearProperty("before.routing"));
        }

        @Test
        @Deterministic
        void d() throws Exception {
            assertUnset();
        }
    }

    @Test
    void aPlainTestDoesNotSeeWhatMayBeTheWriteOfOneWithAView() {
        passes(2, Bystanding.class);
    }

    static class Bystanding {
        static final Meeting BOTH = new Meeting(2);

        @Test
        @Deterministic
        void writes() throws Exception {
            BOTH.attend();
            set(COMMON, "on");
            BOTH.attend();
        }

        @Test
        void plain() {
            BOTH.attend();
            BOTH.attend();
            assertThat(System.getProperty("app.mode")).isNull();
        }
    }
}
