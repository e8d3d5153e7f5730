package dev.belljar.testkit.order;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;

import dev.belljar.internal.io.TreeDeletion;
import java.io.IOException;
import java.net.CookieHandler;
import java.net.CookieManager;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real hunts in which a table cannot be set back, or in which holding a statement back would mislead. */
@Tag("forks")
class DatabaseStateTest {

    @TempDir
    Path reports;

    @BeforeEach
    void createDatabase() throws SQLException {
        new TreeDeletion(OnDisk.FOLDER).tryOnce();
        OnDisk.run("create table line (id int)");
    }

    @Test
    void saysThatADatabaseWhichWasThereBeforeCarriesOver() throws IOException, SQLException {
        HuntRun hunt = HuntRun.execute(reports, Map.of(), NeedsNoLine.class, AddsLine.class);

        assertThat(hunt.findings()).containsExactly("carried-over [] [NeedsNoLine#test] [table line in orders]");
        assertThat(hunt.failures())
                .singleElement()
                .asString()
                .contains(
                        "NeedsNoLine#test fails on state that carries over from one JVM to the next",
                        "suspects  AddsLine#test");
        assertThat(OnDisk.run("select * from line"))
                .as("the hunt has left the database alone")
                .isTrue();
    }

    static class OnDisk {
        static final Path FOLDER = Path.of("target", "lasting-state");

        static boolean run(String sql) throws SQLException {
            return runAt("jdbc:h2:./" + FOLDER + "/orders", sql);
        }
    }

    static class NeedsNoLine {
        @Test
        void test() throws SQLException {
            assertFalse(OnDisk.run("select * from line"));
        }
    }

    static class AddsLine {
        @Test
        void test() throws SQLException {
            OnDisk.run("insert into line values (1)");
        }
    }

    @Test
    void namesATableOfSuchADatabaseByItsAnswersIfEachRunBeginsWithoutRows() throws IOException {
        HuntRun hunt = HuntRun.execute(reports, Map.of("belljar.hunt.ignore", "not-repeatable"), EmptiedFirst.class);

        assertThat(hunt.findings())
                .containsExactly("polluted [EmptiedFirst#adds] [EmptiedFirst#needsNone] [table line in orders]");
        assertThat(hunt.failures())
                .singleElement()
                .asString()
                .contains("changed by insert", "not set back, but", "written ", "read ");
    }

    static class EmptiedFirst {
        @BeforeAll
        static void empty() throws SQLException {
            OnDisk.run("delete from line");
        }

        @Test
        void adds() throws SQLException {
            OnDisk.run("insert into line values (1)");
        }

        @Test
        void needsNone() throws SQLException {
            assertFalse(OnDisk.run("select * from line"));
        }
    }

    @Test
    void namesNoTableThatOnlyLeadsTheCulpritToOtherState() throws IOException {
        HuntRun hunt = HuntRun.execute(reports, Map.of("belljar.hunt.ignore", "not-repeatable"), Logins.class);

        assertThat(hunt.findings()).containsExactly("polluted [Logins#logsIn] [Logins#needsNoCookies] []");
    }

    static class Logins {
        static boolean run(String sql) throws SQLException {
            return runAt("jdbc:h2:mem:logins;DB_CLOSE_DELAY=-1", sql);
        }

        @BeforeAll
        static void create() throws SQLException {
            run("create table if not exists account (id int)");
        }

        @Test
        void logsIn() throws SQLException {
            run("insert into account values (1)");
            if (run("select * from account")) {
                CookieHandler.setDefault(new CookieManager());
            }
            run("delete from account");
        }

        @Test
        void needsNoCookies() throws SQLException {
            assertFalse(run("select * from account"));
            assertNull(CookieHandler.getDefault());
        }
    }

    /** Returns whether there is a row. */
    private static boolean runAt(String url, String sql) throws SQLException {
        try (Connection connection = DriverManager.getConnection(url);
                Statement statement = connection.createStatement()) {
            return statement.execute(sql) && statement.getResultSet().next();
        }
    }
}
