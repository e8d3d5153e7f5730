package dev.belljar.testkit.builds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.belljar.testkit.Meeting;
import dev.belljar.testkit.Mode;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TimeZone;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a build writes into {@code run.json}, and when. */
@Tag("forks")
@Tag("junit-version")
class RecordTest {

    @TempDir
    Path project;

    @Test
    void aFailedBuildRecordsEachMethodOnceWithItsMachineAndNoSecret() throws Exception {
        String console = maven().onKnownMachine("-Duser.language=tr -Duser.country=TR")
                .with("belljar.seed", "9007199254740993")
                .with("shop.region", "north")
                .withOption("--add-opens=java.base/java.util=ALL-UNNAMED")
                .withVariable("DB_PASSWORD", "swordfish")
                .withVariable("CI", "true")
                .run(Mixed.class, BrokenSetUp.class, OfJUnit4.class);

        assertThat(tests())
                .containsExactlyInAnyOrder(
                        "Mixed#aborts aborted",
                        "#cases failed org.opentest4j.AssertionFailedError: expected: <1> but was: <2>",
                        "#disabled skipped",
                        "#dynamic failed org.opentest4j.AssertionFailedError: ***",
                        "Mixed$Inner#emptiesTheEnvironment passed",
                        "BrokenSetUp failed org.opentest4j.AssertionFailedError: no database",
                        "OfJUnit4#passes passed");
        assertThat(record())
                .content()
                .contains(
                        "\"locale=tr-TR\", \"zone=UTC\"",
                        "\"belljar.seed\": \"9007199254740993\"",
                        System.getProperty("java.version"))
                .doesNotContain("swordfish", "north", "second line");
        assertThat(console.lines().filter(line -> line.startsWith("Belljar")))
                .containsExactly(
                        "Belljar: to find out why Mixed#cases failed, keep target/belljar/run.json and run: mvn test -Dtest='Mixed'"
                                + " -Dbelljar.hunt.from=target/belljar/run.json -Dbelljar.hunt.why='Mixed#cases'");
    }

    @Test
    void aGreenBuildWritesNothingAndMayStillChooseItsZone() throws Exception {
        assertThat(maven().withVariable("CI", "true").run(ChoosesItsZone.class)).isEqualTo("chooses() SUCCESSFUL");
        assertThat(project).isEmptyDirectory();
    }

    @Test
    void theSettingOverridesTheToolsDefault() throws Exception {
        new TestJvm(project).run(BrokenSetUp.class);
        maven().with("belljar.record", "never").run(BrokenSetUp.class);
        assertThat(maven().with("belljar.record", "yes").run(BrokenSetUp.class))
                .contains(
                        "Belljar keeps no record of this run. belljar.record: \"yes\" is not a known value. Use one of: on_failure, always, never.");
        assertThat(record()).doesNotExist();

        new TestJvm(project).with("belljar.record", "always").run(OfJUnit4.class);
        assertThat(tests()).containsExactly("OfJUnit4#passes passed");
    }

    @Test
    void aFailureIsRecordedAlthoughALaterTestEndsTheJvmAndOutsideCiNothingIsSaid() throws Exception {
        assertThat(maven().withVariable("CI", "").expectingStatus(3).run(BrokenSetUp.class, Halts.class))
                .doesNotContain("Belljar");
        assertThat(tests()).containsExactly("BrokenSetUp failed org.opentest4j.AssertionFailedError: no database");
    }

    @Test
    void aRecordThatCannotBeWrittenCostsOneWarning() throws Exception {
        Files.createFile(project.resolve("target"));

        assertThat(maven().withVariable("CI", "true")
                        .run(BrokenSetUp.class)
                        .lines()
                        .filter(line -> line.startsWith("Belljar")))
                .singleElement()
                .asString()
                .contains("cannot write", "Set belljar.reports");
    }

    @Test
    void aPlainTestThatFailsInAParallelRunGetsANoteOnTheConsole() throws Exception {
        TestJvm jvm = maven();
        Mode.PARALLEL.parameters(Map.of()).forEach(jvm::with);

        assertThat(jvm.run(SideBySide.class))
                .contains("Belljar's note for SideBySide#fails\n    beside      SideBySide#waits");
    }

    private TestJvm maven() {
        return new TestJvm(project).with("surefire.test.class.path", "");
    }

    private Path record() {
        return project.resolve("target/belljar/run.json");
    }

    private List<String> tests() throws IOException {
        JsonObject jvm = JsonParser.parseString(Files.readString(record()))
                .getAsJsonObject()
                .getAsJsonArray("jvms")
                .get(0)
                .getAsJsonObject();
        return jvm.getAsJsonArray("tests").asList().stream()
                .map(each -> each.getAsJsonObject())
                .map(test -> test.get("test").getAsString().replace(RecordTest.class.getName() + "$", "") + " "
                        + test.get("result").getAsString()
                        + (test.has("type")
                                ? " " + test.get("type").getAsString() + ": "
                                        + test.get("message").getAsString()
                                : ""))
                .toList();
    }

    @TestMethodOrder(MethodOrderer.MethodName.class)
    static class Mixed {
        @Test
        void aborts() {
            assumeTrue(false);
        }

        @ParameterizedTest
        @ValueSource(ints = {1, 2, 3})
        void cases(int number) {
            assertEquals(1, number);
        }

        @Test
        @Disabled
        void disabled() {}

        @TestFactory
        DynamicTest dynamic() {
            return dynamicTest("logs in", () -> fail("cannot log in with " + System.getenv("DB_PASSWORD")));
        }

        @Nested
        class Inner {
            @Test
            void emptiesTheEnvironment() throws ReflectiveOperationException {
                Field variables = System.getenv().getClass().getDeclaredField("m");
                variables.setAccessible(true);
                ((Map<?, ?>) variables.get(System.getenv())).clear();
            }
        }
    }

    static class BrokenSetUp {
        @BeforeAll
        static void connect() {
            fail("no database\nsecond line");
        }

        @Test
        void neverRuns() {}
    }

    public static class OfJUnit4 {
        @org.junit.Test
        public void passes() {}
    }

    static class ChoosesItsZone {
        @Test
        void chooses() {
            assertEquals(null, System.setProperty("user.timezone", "Asia/Tokyo"));
            assertEquals("Asia/Tokyo", TimeZone.getDefault().getID());
        }
    }

    static class Halts {
        @Test
        void halts() {
            Runtime.getRuntime().halt(3);
        }
    }

    /** Each takes some milliseconds while the other is running, which is the least that a record can show. */
    static class SideBySide {
        private static final Meeting BOTH = new Meeting(2);

        @Test
        void fails() throws Exception {
            meet();
            fail("broken");
        }

        @Test
        void waits() throws Exception {
            meet();
        }

        private static void meet() throws Exception {
            BOTH.attend();
            Thread.sleep(3);
        }
    }
}
