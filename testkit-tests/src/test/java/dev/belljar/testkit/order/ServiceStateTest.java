package dev.belljar.testkit.order;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.mockito.MockedStatic;
import org.mockito.Mockito;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.test.context.junit.jupiter.SpringJUnitConfig;

/** Real hunts through the state that the tests of a service share. Each culprit has a sound twin. */
@Tag("forks")
class ServiceStateTest {

    private static final Path EXPORT = Path.of("target", "service-state", "export.csv");

    @TempDir
    Path reports;

    @Test
    @Tag("jdk-version")
    void namesATableAFileABeanAndAMockWithTheirLines() throws IOException {
        HuntRun hunt = HuntRun.execute(
                reports, Map.of("belljar.hunt.ignore", "not-repeatable"), Victims.class, Culprits.class, Twins.class);

        assertThat(hunt.findings())
                .containsExactlyInAnyOrder(
                        "polluted [Culprits#ofTable] [Victims#ofTable] [table item in shop]",
                        "polluted [Culprits#ofFile] [Victims#ofFile] [file target/service-state/export.csv]",
                        "polluted [Culprits#ofBean] [Victims#ofBean] [bean field Basket.items]",
                        "polluted [Culprits#ofMock] [Victims#ofMock] [static mock of Ids]");
        assertThat(hunt.failures())
                .allSatisfy(failure -> assertThat(failure)
                        .containsPattern("(?s)written .*Culprits\\.of.*read .*Victims\\.of.*victim "))
                .anySatisfy(failure -> assertThat(failure)
                        .contains("table item in shop: changed by insert")
                        .doesNotContain("kettle"))
                .anySatisfy(failure -> assertThat(failure).contains("export.csv: absent -> 3 bytes"))
                .anySatisfy(failure ->
                        assertThat(failure).contains("Basket.items: [] -> [\"cup\"]", "written   Basket.add("))
                .anySatisfy(failure -> assertThat(failure).contains("static mock of Ids: none -> open"));
        assertThat(EXPORT.getParent()).doesNotExist();
        assertThat(hunt.printed())
                .contains("Files that the tests created were moved to " + reports.resolve("hunt-files"));
        assertThat(reports.resolve("hunt-files").resolve(EXPORT)).hasContent("a,b");
    }

    static class Ids {
        static String prefix() {
            return "order-";
        }
    }

    static class Coupons {
        static String prefix() {
            return "coupon-";
        }
    }

    static class Basket {
        private final List<String> items = new ArrayList<>();

        void add(String item) {
            items.add(item);
        }

        List<String> items() {
            return items;
        }
    }

    /** A bean that another is injected into has not changed when that has. */
    static class Checkout {
        @Autowired
        Basket basket;
    }

    static class Database implements AutoCloseable {
        final Connection connection = DriverManager.getConnection("jdbc:h2:mem:shop");

        Database() throws SQLException {
            run("create table item (name varchar(20))");
        }

        /** Returns whether there is a row. */
        final boolean run(String sql) throws SQLException {
            try (Statement statement = connection.createStatement()) {
                return statement.execute(sql) && statement.getResultSet().next();
            }
        }

        @Override
        public void close() throws SQLException {
            connection.close();
        }
    }

    @SpringJUnitConfig({Basket.class, Checkout.class, Database.class})
    abstract static class InContext {
        @Autowired
        Checkout checkout;

        @Autowired
        Database database;

        static void export() throws IOException {
            Files.createDirectories(EXPORT.getParent());
            Files.writeString(EXPORT, "a,b");
        }
    }

    static class Victims extends InContext {
        @Test
        void ofTable() throws SQLException {
            assertFalse(database.run("select * from item where name = 'kettle'"));
        }

        @Test
        void ofFile() {
            assertFalse(Files.exists(EXPORT));
        }

        @Test
        void ofBean() {
            assertEquals(List.of(), checkout.basket.items());
        }

        @Test
        void ofMock() {
            assertEquals("order-", Ids.prefix());
        }
    }

    static class Culprits extends InContext {
        @Test
        void ofTable() throws SQLException {
            database.run("insert into item values ('kettle')");
        }

        @Test
        void ofFile() throws IOException {
            export();
        }

        @Test
        void ofBean() {
            checkout.basket.add("cup");
        }

        @Test
        @SuppressWarnings("MustBeClosedChecker")
        void ofMock() {
            Mockito.mockStatic(Ids.class).when(Ids::prefix).thenReturn("x");
        }
    }

    static class Twins extends InContext {
        @Test
        void rollsBack() throws SQLException {
            database.connection.setAutoCommit(false);
            database.run("insert into item values ('kettle')");
            database.connection.rollback();
            database.connection.setAutoCommit(true);
        }

        @Test
        void writesIntoItsOwnFolder(@TempDir Path own) throws IOException {
            Files.writeString(own.resolve("export.csv"), "a,b");
        }

        @Test
        void restoresTheBean() {
            checkout.basket.add("plate");
            checkout.basket.items().remove("plate");
        }

        @Test
        void closesItsMock() {
            try (MockedStatic<Coupons> coupons = Mockito.mockStatic(Coupons.class)) {
                coupons.when(Coupons::prefix).thenReturn("x");
                assertEquals("x", Coupons.prefix());
            }
        }
    }

    @Test
    @Tag("junit-version")
    void namesTheFieldOfAnInstanceThatTestsShare() throws IOException {
        HuntRun hunt = HuntRun.execute(
                reports, Map.of(), OneInstance.class, OneInstanceThatIsReset.class, ManyInstances.class);

        assertThat(hunt.findings())
                .containsExactly(
                        "polluted [OneInstance#adds] [OneInstance#startsEmpty] [instance field OneInstance.basket]");
        assertThat(hunt.failures())
                .singleElement()
                .asString()
                .contains(
                        "instance field OneInstance.basket.items: [] -> [\"cup\"]",
                        "written   Basket.add(",
                        "read      Basket.items(");
    }

    static class ManyInstances {
        Basket basket = new Basket();

        @Test
        void adds() {
            basket.add("cup");
        }

        @Test
        void startsEmpty() {
            assertEquals(List.of(), basket.items());
        }
    }

    @TestInstance(TestInstance.Lifecycle.PER_CLASS)
    static class OneInstance extends ManyInstances {}

    static class OneInstanceThatIsReset extends OneInstance {
        @BeforeEach
        void reset() {
            basket = new Basket();
        }
    }
}
