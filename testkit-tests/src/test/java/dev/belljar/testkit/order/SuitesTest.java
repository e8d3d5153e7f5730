package dev.belljar.testkit.order;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.platform.suite.api.AfterSuite;
import org.junit.platform.suite.api.BeforeSuite;
import org.junit.platform.suite.api.ConfigurationParameter;
import org.junit.platform.suite.api.SelectClasses;
import org.junit.platform.suite.api.Suite;

/** {@link SameRedTestsTest} has the suites whose set-up or tear-down fails. */
@Tag("forks")
@Tag("junit-version")
class SuitesTest {

    @TempDir
    Path reports;

    @Test
    void aSuiteSetsUpAndConfiguresItsTestsInAHuntAndInTheReplayOfAFinding() throws IOException {
        HuntRun hunt =
                HuntRun.execute(reports, Map.of("belljar.hunt.ignore", "not-repeatable"), Outer.class, Outside.class);

        assertThat(hunt.findings()).containsExactly("polluted [Sells#pollutes] [Sells#suffers] [Shop.discount]");
        assertThat(hunt.json()).contains("\"complete\": true");

        String sells = Sells.class.getName();
        try {
            assertThat(HuntRun.execute(
                                    reports,
                                    Map.of(
                                            "belljar.hunt",
                                            "false",
                                            "belljar.hunt.replay",
                                            sells + "#pollutes," + Buys.class.getName() + "#test," + sells
                                                    + "#suffers"),
                                    Outer.class)
                            .failures())
                    .singleElement()
                    .asString()
                    .startsWith("discount");
            assertThat(Shop.open).isEmpty();
        } finally {
            Shop.discount = 0;
        }
    }

    static class Shop {
        static String open = "";
        static int discount;
    }

    @Suite
    @SelectClasses({Inner.class, Buys.class})
    @ConfigurationParameter(key = "junit.jupiter.conditions.deactivate", value = "*")
    static class Outer {
        @BeforeSuite
        static void open() {
            Shop.open += "outer";
        }

        @AfterSuite
        static void close() {
            assertEquals("outer", Shop.open);
            Shop.open = "";
        }
    }

    @Suite
    @SelectClasses(Sells.class)
    static class Inner {
        @BeforeSuite
        static void open() {
            Shop.open += " inner";
        }

        @AfterSuite
        static void close() {
            Shop.open = Shop.open.replace(" inner", "");
        }
    }

    static class Sells {
        @Test
        @Disabled("but for the suite")
        void pollutes() {
            Shop.discount = 10;
        }

        @Test
        void suffers() {
            assertEquals("outer inner", Shop.open);
            assertEquals(0, Shop.discount, "discount");
        }
    }

    static class Buys {
        @Test
        void test() {
            assertEquals("outer", Shop.open);
        }
    }

    static class Outside {
        @Test
        void test() {
            assertEquals("", Shop.open);
        }
    }

    @ParameterizedTest
    @CsvSource({"belljar.hunt, true", "belljar.hunt.machine, locale=de-DE"})
    void aSuiteWithoutTestsFailsAsInAPlainRun(String setting, String value) throws IOException {
        assertThat(HuntRun.execute(reports, Map.of(setting, value), Empty.class, MayBeEmpty.class, Outside.class)
                        .failures())
                .containsExactly("Suite [Empty] did not discover any tests");
    }

    @Suite
    @SelectClasses(Shop.class)
    static class Empty {}

    @Suite(failIfNoTests = false)
    @SelectClasses(Shop.class)
    static class MayBeEmpty {}
}
