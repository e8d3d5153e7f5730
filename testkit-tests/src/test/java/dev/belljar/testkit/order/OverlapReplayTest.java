package dev.belljar.testkit.order;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.math.BigInteger;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real holds, as a replay makes them. */
@Tag("forks")
class OverlapReplayTest {

    @TempDir
    Path reports;

    @ParameterizedTest
    @Tag("jdk-version")
    @CsvSource({
        "property, system_property_shop.mode",
        "loadsAClass, system_property_shop.mode",
        "locale, the_default_locale",
        "file, file_._java.io.tmpdir__export.csv",
        "table, table_item_in_overlap",
        "port, port_PORT"
    })
    void aReplayHoldsTheWriterOfEachKindOfState(String method, String state) throws IOException {
        String port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = Integer.toString(free.getLocalPort());
        }
        System.setProperty("shop.port", port);
        try {
            HuntRun replay =
                    replay("1@" + state.replace("PORT", port) + ":1", Writers.class, method, Readers.class, method);

            assertThat(replay.titles()).containsExactly(method);
            assertThat(replay.failures()).singleElement().asString().containsAnyOf("expected", "in use");
        } finally {
            System.clearProperty("shop.port");
        }
    }

    static class Kinds {
        /** A hold in here would keep the other test out. */
        static synchronized void asAClassLoaderDoes() {
            assertNull(System.getProperty("shop.verbose"));
        }

        static Path export() {
            return Path.of(System.getProperty("java.io.tmpdir"), "export.csv");
        }

        static ServerSocket server() throws IOException {
            return new ServerSocket(Integer.getInteger("shop.port"), 1, InetAddress.getLoopbackAddress());
        }

        /** Returns whether there is a row. */
        static boolean run(String sql) throws SQLException {
            try (Connection connection = DriverManager.getConnection("jdbc:h2:mem:overlap;DB_CLOSE_DELAY=-1");
                    Statement statement = connection.createStatement()) {
                return statement.execute(sql) && statement.getResultSet().next();
            }
        }
    }

    static class Writers extends Kinds {
        @Test
        void property() {
            System.setProperty("shop.mode", "test");
            System.clearProperty("shop.mode");
        }

        @Test
        void loadsAClass() {
            System.setProperty("shop.mode", "test");
            asAClassLoaderDoes();
            System.clearProperty("shop.mode");
        }

        @Test
        void locale() {
            Locale usual = Locale.getDefault();
            Locale.setDefault(Locale.forLanguageTag("ar-EG"));
            Locale.setDefault(usual);
        }

        @Test
        void file() throws IOException {
            Files.writeString(export(), "a,b");
            Files.delete(export());
        }

        @Test
        void table() throws SQLException {
            run("create table item as select 1");
            run("delete from item");
        }

        @Test
        void port() throws IOException {
            server().close();
        }
    }

    static class Readers extends Kinds {
        @Test
        void property() {
            assertNull(System.getProperty("shop.mode"));
        }

        @Test
        void loadsAClass() throws InterruptedException {
            asAClassLoaderDoes();
            Thread.sleep(200);
            assertNull(System.getProperty("shop.mode"));
        }

        @Test
        void locale() {
            assertEquals("12", String.format("%d", 12));
        }

        @Test
        void file() {
            assertFalse(Files.exists(export()));
        }

        @Test
        void table() throws SQLException {
            assertFalse(run("select * from item"));
        }

        @Test
        void port() throws IOException {
            server().close();
        }
    }

    @Test
    void aHoldOutlastsATestThatWaitsForItsOwnWorker() throws IOException {
        HuntRun replay = replay("1@system_property_shop.mode:1", Writers.class, "property", Delegates.class, "reads");

        assertThat(replay.titles()).containsExactly("reads");
    }

    static class Delegates {
        @Test
        void reads() throws InterruptedException {
            long end = System.nanoTime() + Duration.ofMillis(1500).toNanos();
            Thread worker = new Thread(() -> {
                while (System.nanoTime() - end < 0) {
                    assertTrue(BigInteger.TEN.pow(10_000).signum() > 0);
                }
            });
            worker.start();
            worker.join();
            assertNull(System.getProperty("shop.mode"));
        }
    }

    @Test
    @Tag("junit-version")
    void aReplayFailsWithoutTheLockAndPassesWithIt() throws IOException {
        String hold = "1@" + Borrows.class.getName().replace('$', '.') + ".mode:1";

        assertThat(replay(hold, Borrows.class, "uses", Reads.class, "reads").titles())
                .containsExactly("reads");
        assertThat(replay(hold, LockedBorrows.class, "uses", LockedReads.class, "reads")
                        .summary()
                        .getTestsSucceededCount())
                .isEqualTo(2);
    }

    static class Borrows {
        static String mode = "live";

        @BeforeAll
        static void borrow() {
            mode = "test";
        }

        @AfterAll
        static void restore() {
            mode = "live";
        }

        @Test
        void uses() {
            assertEquals("test", mode);
        }
    }

    static class Reads {
        @Test
        void reads() {
            assertEquals("live", Borrows.mode);
        }
    }

    @ResourceLock("mode")
    static class LockedBorrows extends Borrows {}

    @ResourceLock("mode")
    static class LockedReads extends Reads {}

    private HuntRun replay(String hold, Class<?> first, String firstMethod, Class<?> second, String secondMethod)
            throws IOException {
        return HuntRun.execute(
                reports,
                Map.of(
                        "belljar.hunt",
                        "false",
                        "belljar.hunt.with",
                        "hold=" + hold,
                        "belljar.hunt.replay",
                        first.getName() + "#" + firstMethod + "," + second.getName() + "#" + secondMethod),
                first,
                second);
    }
}
