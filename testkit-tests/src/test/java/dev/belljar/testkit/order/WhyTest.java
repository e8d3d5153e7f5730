package dev.belljar.testkit.order;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import dev.belljar.Deterministic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a user sees of {@code belljar.hunt.why}. The records are written here, as another machine's would be. */
class WhyTest {

    private static final String PREFIX = WhyTest.class.getName() + "$";

    @TempDir
    Path reports;

    @Test
    @Tag("forks")
    @Tag("junit-version")
    void theRecordInTheReportsFolderGivesTheSeedAndACulpritThatIsNotSelected() throws IOException {
        writeRecord("42", "expected: <null> but was: <open>", "Gone#test", "Till#opens", "Dice#other", "Dice#rolls");

        HuntRun hunt =
                ask(Map.of("belljar.hunt.why", "WhyTest$Dice.rolls:12", "belljar.hunt.ignore", "Dice"), Dice.class);

        assertThat(hunt.failures())
                .singleElement()
                .asString()
                .startsWith(
                        "Dice#rolls fails with seed=42 after Till#opens\n    culprit   Till#opens\n    through   Till.state: null -> \"open\"")
                .contains("written   Till.opens(WhyTest.java:", "-Dbelljar.seed=42")
                .doesNotContain("belljar.hunt.with")
                .hasLineCount(14);
        assertThat(hunt.findings()).containsExactly("random-dependent [Till#opens] [Dice#rolls] [seed=42, Till.state]");
        assertThat(hunt.printed()).contains("are not here: Gone#test");
    }

    @Test
    @Tag("forks")
    void theSetUpThatATestLackedMayHaveRunAfterIt() throws IOException {
        writeRecord("0", "expected: <open> but was: <null>", "Checkout#needsAnOpenTill");
        Path record = reports.resolve("run.json");
        Files.writeString(record, Files.readString(record).replace("}]}]}", "}, " + passed("Till#opens") + "]}]}"));

        assertThat(ask(Map.of("belljar.hunt.why", "needsAnOpenTill"), Checkout.class)
                        .titles())
                .containsExactly("Checkout#needsAnOpenTill passes only after Till#opens");
    }

    @Test
    @Tag("forks")
    void anotherFailureIsExplainedAndMarkedAsNotTheRecordedOne() throws IOException {
        writeRecord("0", "timed out", "Till#opens", "Cart#needsAClosedTill");

        HuntRun hunt = ask(Map.of("belljar.hunt.why", "needsAClosedTill"), Cart.class, Till.class);

        assertThat(hunt.titles()).containsExactly("not the recorded failure: Till#opens breaks Cart#needsAClosedTill");
        assertThat(hunt.failures().get(0)).contains("recorded  org.opentest4j.AssertionFailedError: timed out");
        assertThat(hunt.printed()).contains("did not fail as recorded", "What still differs");
    }

    @Test
    @Tag("forks")
    void anExitIsNotTakenForTheRecordedFailure() throws IOException {
        writeRecord("0", "timed out", "Exits#exits");

        HuntRun hunt = ask(Map.of("belljar.hunt.why", "exits"), Exits.class);

        assertThat(hunt.titles()).containsExactly("Exits#exits ended the JVM with exit code 3");
        assertThat(hunt.printed()).contains("did not fail as recorded");
    }

    @Test
    @Tag("forks")
    void ifNothingFailsItSaysWhatWasTriedAndWhatStillDiffers() throws IOException {
        writeRecord("0", "timed out", "Cart#needsAClosedTill");

        HuntRun hunt = ask(
                Map.of("belljar.hunt.why", "needsAClosedTill", "belljar.hunt.from", reports.toString()), Cart.class);

        assertThat(hunt.failures()).isEmpty();
        assertThat(hunt.printed())
                .containsSubsequence(
                        "Cart#needsAClosedTill did not fail here, so the cause is still unknown",
                        "tried     the recorded run: 1 test with zone=Asia/Tokyo",
                        "other orders of the tests",
                        "other locales",
                        "not tried other dates",
                        "differs   the JDK: 99 there, ",
                        "the operating system: Plan 9 there, ",
                        "the date: that run began at 2027-01-01T23:59:00Z");
        assertThat(hunt.json()).contains("the cause is still unknown", "Plan 9");
        assertThat(reports.resolve("run.json")).content().contains("Plan 9");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Cart#adds        | run.json  | why: no test "Cart#adds" is among the 3 that this JVM was given.
            needsAClosedTill | run.json  | did not fail in
            needsAClosedTill | none.json | from: there is no file
            needsAClosedTill | cut.json  | cut.json" is cut off. Download or copy it again.
            ''               | run.json  | from: set belljar.hunt.why too, to the test that is to be explained. In that record, these failed: Dice#rolls.
            """)
    void aQuestionThatCannotBeAskedFailsTheBuildBeforeAnyTestRuns(String why, String from, String problem)
            throws IOException {
        writeRecord("0", "", "Dice#rolls");
        Files.writeString(reports.resolve("cut.json"), "{\"version\": 1, \"jv");

        HuntRun hunt = ask(
                Map.of(
                        "belljar.hunt.why",
                        why,
                        "belljar.hunt.from",
                        reports.resolve(from).toString()),
                Cart.class,
                Dice.class);

        assertThat(hunt.failures()).singleElement().asString().contains(problem);
        assertThat(hunt.summary().getTestsSucceededCount()).isZero();
    }

    private HuntRun ask(Map<String, String> settings, Class<?>... fixtures) throws IOException {
        return HuntRun.execute(reports, settings, fixtures);
    }

    /** The last test has failed. */
    private void writeRecord(String seed, String message, String... tests) throws IOException {
        String passed = Stream.of(tests)
                .limit(tests.length - 1L)
                .map(test -> passed(test) + ",")
                .collect(Collectors.joining());
        Files.writeString(
                reports.resolve("run.json"), """
                {"version": 1, "jvms": [{"started": "2027-01-01T23:59:00Z", "jdk": "99", "os": "Plan 9", "factors": ["zone=Asia/Tokyo"],
                 "seeds": {"belljar.seed": "%s"}, "parallel": false, "tests": [%s
                 {"test": "%s", "start": 0, "millis": 0, "result": "failed", "type": "org.opentest4j.AssertionFailedError", "message": "%s"}]}]}
                """.formatted(seed, passed, PREFIX + tests[tests.length - 1], message));
    }

    private static String passed(String test) {
        return "{\"test\": \"" + PREFIX + test + "\", \"start\": 0, \"millis\": 0, \"result\": \"passed\"}";
    }

    static class Exits {
        @Test
        void exits() {
            Runtime.getRuntime().halt(3);
        }
    }

    static class Checkout {
        @Test
        void needsAnOpenTill() {
            assertEquals("open", Till.state);
        }
    }

    static class Till {
        static String state;

        @Test
        void opens() {
            state = "open";
        }
    }

    static class Cart {
        @Test
        void needsAClosedTill() {
            assertNull(Till.state);
        }
    }

    @Deterministic
    static class Dice {
        /** What the seed 42 gives. */
        private static final int DRAWN = 787_108;

        @Test
        void rolls(Random random) {
            if (random.nextInt(1_000_000) == DRAWN) {
                assertNull(Till.state);
            }
        }

        @Test
        void other() {}
    }
}
