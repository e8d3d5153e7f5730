package dev.belljar.hunt.fork;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.belljar.hunt.model.ForkRun;
import dev.belljar.hunt.model.TestResult;
import dev.belljar.hunt.model.state.Leaf;
import dev.belljar.hunt.model.state.Probe;
import dev.belljar.hunt.model.state.Trace;
import dev.belljar.hunt.model.tests.SelectedTest;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.sql.Statement;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What real scanning forks see of a database. */
@Tag("forks")
@Timeout(120)
class TablesInForksTest {

    private static final String ITEM = "table item in shop";

    private RealForks forks;

    @BeforeEach
    void open(@TempDir Path temp) throws IOException {
        forks = new RealForks(temp);
    }

    static class Shop {
        static {
            run("create table item (id int auto_increment primary key, name varchar(20))");
            run("insert into item (name) values ('first')");
        }

        static Connection connect() throws SQLException {
            return DriverManager.getConnection("jdbc:h2:mem:shop;DB_CLOSE_DELAY=-1");
        }

        static void run(String sql) {
            try (Connection connection = connect();
                    Statement statement = connection.createStatement()) {
                statement.execute(sql);
            } catch (SQLException e) {
                throw new IllegalStateException(e);
            }
        }

        static void insert(Connection connection) throws SQLException {
            try (PreparedStatement statement = connection.prepareStatement("insert into item (name) values (?)")) {
                statement.setString(1, "hunter2");
                statement.addBatch();
                assertThat(statement.executeBatch()).containsExactly(1);
            }
        }

        static int count() throws SQLException {
            try (Connection connection = connect();
                    Statement statement = connection.createStatement();
                    ResultSet rows = statement.executeQuery("select count(*) from item")) {
                return rows.next() ? rows.getInt(1) : -1;
            }
        }
    }

    @TestMethodOrder(MethodOrderer.MethodName.class)
    static class Writers {
        @Test
        void aCommits() throws SQLException {
            try (Connection connection = Shop.connect()) {
                connection.setAutoCommit(false);
                Shop.insert(connection);
                connection.commit();
            }
        }

        @Test
        void bCounts() throws SQLException {
            assertThat(Shop.count()).isOne();
        }

        @Test
        void cRollsBack() throws SQLException {
            try (Connection connection = Shop.connect();
                    Statement statement = connection.createStatement()) {
                connection.setAutoCommit(false);
                statement.executeUpdate("update item set name = 'other'");
                connection.rollback();
            }
        }

        @Test
        void dRollsAnInsertBackToASavepoint() throws SQLException {
            try (Connection connection = Shop.connect();
                    Statement statement = connection.createStatement()) {
                connection.setAutoCommit(false);
                statement.executeUpdate("update item set name = 'other'");
                Savepoint savepoint = connection.setSavepoint();
                Shop.insert(connection);
                connection.rollback(savepoint);
                connection.setAutoCommit(true);
            }
        }

        @Test
        void eChangesNoRow() throws SQLException {
            assertThatThrownBy(() -> Shop.run("insert into item (id) values (1)"))
                    .hasCauseInstanceOf(SQLException.class);
            try (Connection connection = Shop.connect();
                    Statement statement = connection.createStatement()) {
                assertThat(statement.executeUpdate("delete from item where id = 99"))
                        .isZero();
            }
        }

        @Test
        void fEmptiesItFirst() throws SQLException {
            Shop.run("delete from item");
            assertThat(Shop.count()).isZero();
        }
    }

    @Test
    void onlyAWriteThatStaysChangesTheRowsAndNoValueIsKept() throws IOException {
        ForkRun run = forks.run(Probe.SCAN, Writers.class);

        assertThat(run.failedTests()).map(SelectedTest::method).containsExactly("bCounts");
        assertThat(run.results())
                .map(result -> result.trace().changes().stream()
                        .map(change -> change.leaf() + " " + change.after().text())
                        .sorted()
                        .toList())
                .containsExactly(
                        List.of(ITEM + ".rows changed by insert"),
                        List.of(),
                        List.of(),
                        List.of(
                                ITEM + ".rows changed by update",
                                ITEM + ".sequence keys used up by insert, which was rolled back"),
                        List.of(),
                        List.of(ITEM + ".rows changed by delete"));
        assertThat(run.results())
                .map(result -> result.trace().reads().contains(ITEM))
                .containsExactly(true, true, true, true, true, false);
        assertThat(run.results().get(0).trace().firstUses())
                .singleElement()
                .satisfies(use -> assertThat(use.written())
                        .containsExactlyInAnyOrder(new Leaf(ITEM, Leaf.DEFINITION), new Leaf(ITEM, Leaf.ROWS)));
        assertThat(run.toString()).doesNotContain("hunter2");
        assertThat(run.blindSpots().lasting()).isEmpty();
    }

    @Test
    void aTableIsSetBackByHoldingTheCulpritsStatementsBackAndNotItsInitialisers() throws IOException {
        ForkRun run = forks.run(Probe.SCAN.undoing(List.of(new Leaf(ITEM, Leaf.ROWS)), 1), Writers.class);

        assertThat(run.results()).hasSize(6).allMatch(TestResult::passed);
    }

    @Test
    void theLinesAreThoseOfTheStatements() throws IOException {
        List<TestResult> results = forks.run(Probe.SCAN.focusedOn(new Leaf(ITEM, Leaf.ROWS)), Writers.class)
                .results();

        assertThat(RealForks.codeAt(getClass(), results.get(0).trace().writtenAt()))
                .contains("executeBatch");
        assertThat(RealForks.codeAt(getClass(), results.get(1).trace().readAt()))
                .contains("executeQuery");
    }

    @TestMethodOrder(MethodOrderer.MethodName.class)
    static class AsksForTheCountAfterwards {
        @Test
        void aInserts() {
            Shop.run("insert into item (name) values ('second')");
        }

        @Test
        void bDeletes() throws SQLException {
            try (Connection connection = Shop.connect();
                    Statement statement = connection.createStatement()) {
                statement.execute("delete from item");
                assertThat(statement.getUpdateCount()).isOne();
            }
        }
    }

    @ParameterizedTest
    @ValueSource(classes = {Writers.class, AsksForTheCountAfterwards.class})
    void aTraceTellsWhetherATableHasAnsweredOtherwise(Class<?> fixture) throws IOException {
        List<Trace> ofVictim = forks
                .run(
                        fixture,
                        (runner, all) -> runner.runInNewJvms(Stream.of(0, 1, 1)
                                .map(first -> all.with(all.order().subList(first, 2))
                                        .with(Probe.of(Probe.Scope.WITH_ANSWERS)))
                                .toList()))
                .stream()
                .map(run -> run.results().get(run.results().size() - 1).trace())
                .toList();

        assertThat(ofVictim.get(0).tablesAnsweringUnlike(ofVictim.get(1))).containsExactly(ITEM);
        assertThat(ofVictim.get(2).tablesAnsweringUnlike(ofVictim.get(1))).isEmpty();
    }

    static class RollsBackInSql {
        @Test
        void test() throws SQLException {
            try (Connection connection = Shop.connect();
                    Statement statement = connection.createStatement()) {
                statement.execute("begin");
                connection.rollback(connection.setSavepoint());
                statement.executeUpdate("update item set name = 'other'");
                statement.execute("rollback");
            }
        }
    }

    @Test
    void aTransactionThatSqlHasBegunLastsBeyondARollbackToItsFirstSavepoint() throws IOException {
        TestResult result =
                forks.run(Probe.SCAN, RollsBackInSql.class).results().get(0);

        assertThat(result.passed()).as(result.message()).isTrue();
        assertThat(result.trace().changes()).isEmpty();
    }
}
