package dev.belljar.testkit.order;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import dev.belljar.properties.WithProperty;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;

/** Real overlaps. Each fixture passes in any order, as long as one test runs at a time. */
@Tag("forks")
class OverlapHuntTest {

    @TempDir
    Path reports;

    @Test
    void namesTheStateAndTheLockAndBlamesNoTwin() throws IOException {
        HuntRun hunt = HuntRun.execute(reports, Map.of("belljar.hunt", "overlap"), Listeners.class, Twins.class);

        assertThat(hunt.findings())
                .containsExactly("cannot-overlap [Listeners$Audit#adds] [Listeners#hasNone] [Listeners.ALL]");
        assertThat(hunt.failures())
                .singleElement()
                .asString()
                .containsIgnoringWhitespaces(
                        "held Listeners$Audit#adds, at Listeners$Audit.adds(",
                        "add @ResourceLock(\"Listeners.ALL\") to Listeners$Audit#adds",
                        "ResourceAccessMode.READ) to Listeners#hasNone");
    }

    static class Listeners {
        static final List<String> ALL = new ArrayList<>();
        static int starts;

        /** Two tests of a class share one execution of it, also while they overlap. */
        @BeforeAll
        static void start() {
            assertEquals(1, ++starts);
        }

        /** No sequential run could have this test before the other. */
        @Nested
        class Audit {
            @Test
            void adds() {
                ALL.add("audit");
                ALL.remove("audit");
            }
        }

        @Test
        void hasNone() {
            assertEquals(List.of(), ALL);
        }
    }

    static class Twins {
        static final Map<String, Integer> CACHE = new HashMap<>();
        static String mode = "live";

        /** The hold is inside the monitor, so the other test has to wait for it. */
        static synchronized int lengthOf(String text) {
            CACHE.putIfAbsent(text, text.length());
            return CACHE.get(text);
        }

        @Test
        void usesTheCache() {
            assertEquals(1, lengthOf("a"));
        }

        @Test
        void usesTheCacheToo() {
            assertEquals(2, lengthOf("ab"));
        }

        @Test
        @ResourceLock("mode")
        void borrowsUnderALock() {
            mode = "test";
            mode = "live";
        }

        @Test
        @ResourceLock("mode")
        void readsUnderALock() {
            assertEquals("live", mode);
        }

        @Test
        @WithProperty(key = "shop.twin", value = "on")
        void hasAPropertyOfItsOwn() {
            assertEquals("on", System.getProperty("shop.twin"));
        }

        @Test
        void lacksThatProperty() {
            assertNull(System.getProperty("shop.twin"));
        }
    }

    @Test
    void testsOfJUnit4RunOnceAndANoteSaysThatNoneOverlapped() throws IOException {
        HuntRun hunt = HuntRun.execute(reports, Map.of("belljar.hunt", "overlap"), Vintage.class);

        assertThat(hunt.failures()).isEmpty();
        assertThat(hunt.printed()).contains("Not tried: overlaps of Vintage#test", "in 1 fork");
    }

    public static class Vintage {
        @org.junit.Test
        public void test() {}
    }
}
