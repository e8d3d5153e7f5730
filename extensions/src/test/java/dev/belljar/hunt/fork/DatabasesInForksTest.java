package dev.belljar.hunt.fork;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.hunt.model.ForkRun;
import dev.belljar.hunt.model.TestResult;
import dev.belljar.hunt.model.state.Leaf;
import dev.belljar.hunt.model.state.Probe;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** How long a database lasts in real forks, and which they leave alone. */
@Tag("forks")
@Timeout(120)
class DatabasesInForksTest {

    private RealForks forks;

    @BeforeEach
    void open(@TempDir Path temp) throws IOException {
        forks = new RealForks(temp);
    }

    static class CreatesItsTable {
        @Test
        void inH2() throws SQLException {
            createAt("jdbc:h2:mem:shop;DB_CLOSE_DELAY=-1");
        }

        @Test
        void inHsqldb() throws SQLException {
            createAt("jdbc:hsqldb:mem:shop");
        }

        private static void createAt(String url) throws SQLException {
            try (Connection connection = DriverManager.getConnection(url);
                    Statement statement = connection.createStatement()) {
                statement.execute("create table item (id int)");
            }
        }
    }

    @Test
    void eachExperimentOfAReloadingForkGetsNewDatabasesInMemory() throws IOException {
        List<ForkRun> runs = forks.run(CreatesItsTable.class, (runner, all) -> runner.runReloaded(List.of(all, all)));

        assertThat(runs).flatMap(ForkRun::results).hasSize(4).allMatch(TestResult::passed);
    }

    static class OnDisk {
        static boolean run(Object folder, String sql) throws SQLException {
            try (Connection connection = DriverManager.getConnection("jdbc:h2:" + folder + "/orders");
                    Statement statement = connection.createStatement()) {
                return statement.execute(sql) && statement.getResultSet().next();
            }
        }

        @Test
        void test() throws SQLException {
            run(System.getProperty("shared"), "create table line (id int); insert into line values (1)");
        }
    }

    @Test
    void aDatabaseThatTheForkCreatesGoesWithItAndItsFilesAreNoStateOfTheirOwn() throws IOException {
        ForkRun run = forks.run(Probe.SCAN, OnDisk.class);

        assertThat(run.blindSpots().lasting()).isEmpty();
        assertThat(run.results().get(0).trace().changes())
                .map(change -> change.leaf().field())
                .containsOnly("table line in orders");
        assertThat(forks.shared).isEmptyDirectory();
    }

    @Test
    void noStatementIsHeldBackFromADatabaseThatWasThereBefore() throws IOException, SQLException {
        OnDisk.run(forks.shared, "create table other (id int)");

        ForkRun run = forks.run(Probe.SCAN.undoing(List.of(Leaf.of("table line in orders")), 1), OnDisk.class);

        assertThat(run.blindSpots().lasting()).containsExactly("table line in orders");
        assertThat(OnDisk.run(forks.shared, "select * from line")).isTrue();
    }
}
