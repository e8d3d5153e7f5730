package dev.belljar.testkit.order;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** Set-ups and tear-downs that take part in a failure must not make a test look flaky. */
@Tag("forks")
class ClassLevelCodeTest {

    @TempDir
    Path reports;

    @Test
    void blamesASetUpThatAbortsAndThatOfANestedClassAndCallsABrokenTearDownNotFlaky() throws IOException {
        HuntRun hunt = HuntRun.execute(reports, Map.of(), Aborts.class, Ordered.class, Outer.class, TearsDown.class);

        assertThat(hunt.findings())
                .containsExactlyInAnyOrder(
                        "polluted [Aborts] [Ordered#opens] [Aborts.started]",
                        "polluted [Outer$Sets] [Outer$Reads#test] [Outer.set]",
                        "always-fails [] [TearsDown#a, TearsDown#b] []");
    }

    static class Aborts {
        static boolean started;

        @BeforeAll
        static void setUp() {
            started = true;
            assumeTrue(false);
        }

        @Test
        void test() {}
    }

    /** Its tear-down fails unless the class runs to its end. */
    @TestMethodOrder(MethodOrderer.OrderAnnotation.class)
    static class Ordered {
        static boolean open;

        @AfterAll
        static void isClosed() {
            assertFalse(open);
        }

        @Test
        @Order(1)
        void opens() {
            open = true;
            assertFalse(Aborts.started);
        }

        @Test
        @Order(2)
        void closes() {
            open = false;
        }
    }

    static class Outer {
        static boolean set;

        @BeforeAll
        static void reset() {
            set = false;
        }

        @Nested
        class Sets {
            @BeforeAll
            static void setUp() {
                set = true;
            }

            @Test
            void test() {}
        }

        @Nested
        class Reads {
            @Test
            void test() {
                assertFalse(set);
            }
        }
    }

    static class TearsDown {
        @AfterAll
        static void tearDown() {
            fail("broken");
        }

        @Test
        void a() {}

        @Test
        void b() {}
    }
}
