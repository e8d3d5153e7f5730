package dev.belljar.testkit.order;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.belljar.jvm.WithEnvironment;
import dev.belljar.time.TestClock;
import dev.belljar.time.WithClock;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.TimeZone;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.platform.launcher.listeners.TestExecutionSummary;

/** What {@code belljar.hunt.with} does with the tests that a build has selected. */
@Tag("forks")
@Tag("junit-version")
class MachineReplayTest {

    @TempDir
    Path reports;

    @Test
    void eachTestEndsUnderItsOwnNameAsItDidInTheFork() throws IOException {
        HuntRun replay = replay("locale=tr-TR, charset=windows-1252", Mixed.class);

        assertThat(replay.titles())
                .hasSize(3)
                .contains("fails", "exits")
                .anyMatch(title -> title.startsWith("ofCase [2] letter"));
        assertThat(replay.summary().getTestsSucceededCount()).isEqualTo(1);
        assertThat(replay.summary().getTestsSkippedCount()).isEqualTo(1);
        assertThat(replay.failures()).contains("Mixed#exits: ended the JVM with exit code 3");
        assertThat(replay.summary().getFailures())
                .map(TestExecutionSummary.Failure::getException)
                .filteredOn(IllegalStateException.class::isInstance)
                .singleElement()
                .satisfies(thrown -> assertThat(thrown)
                        .hasMessage("TİTLE")
                        .hasStackTraceContaining("Mixed.fails(MachineReplayTest.java:")
                        .hasStackTraceContaining("locale=tr-TR,charset=windows-1252")
                        .hasRootCauseMessage("windows-1252"));
        assertThat(replay.printed())
                .contains(
                        "No hunt runs, although belljar.hunt asks for one",
                        "in a fork with locale=tr-TR, charset=windows-1252 (-Duser.language=tr -Duser.country=TR -Dfile.encoding=windows-1252).",
                        "printed 1,5");
        assertThat(replay.json()).isEmpty();
    }

    static class Mixed {
        @Test
        void passes() {
            assertEquals("tr", System.getProperty("user.language"));
            assertNull(System.getProperty("belljar.hunt.with"));
            System.out.printf("printed %.1f%n", 1.5);
        }

        @Test
        @WithClock
        void fails(TestClock clock) {
            throw new IllegalStateException(
                    "title".toUpperCase(Locale.getDefault()),
                    new IOException(Charset.defaultCharset().name()));
        }

        @ParameterizedTest
        @ValueSource(strings = {"a", "i"})
        void ofCase(String letter) {
            assertEquals(letter.toUpperCase(Locale.ROOT), letter.toUpperCase(Locale.getDefault()));
        }

        @Test
        @Disabled("planned")
        void disabled() {}

        @Test
        @SuppressWarnings("SystemExitOutsideMain")
        void exits() {
            System.exit(3);
        }
    }

    @Test
    void otherHashCodesAreTriedUntilATestFails() throws IOException {
        assertThat(replay("identity-hash=other", SmallHashes.class).failures())
                .singleElement()
                .asString()
                .startsWith("the codes count");
    }

    static class SmallHashes {
        @Test
        void test() {
            int first = new Object().hashCode();

            assertTrue(Math.abs(new Object().hashCode() - first) > 100, "the codes count");
        }
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aChildsOwnEnvironmentOutranksTheImitationAsItWouldARealMachine() throws IOException {
        HuntRun replay = replay("zone=Pacific/Pago_Pago,locale=tr-TR", OwnZone.class);

        assertThat(replay.failures()).isEmpty();
        assertThat(replay.summary().getTestsSucceededCount()).isEqualTo(1);
    }

    static class OwnZone {
        @Test
        @WithEnvironment(key = "TZ", value = "Asia/Tokyo")
        void test() {
            assertEquals("Asia/Tokyo", TimeZone.getDefault().getID());
            assertEquals("tr", Locale.getDefault().getLanguage());
        }
    }

    @Test
    void aBadFactorFailsTheBuildAndRunsNoTest() throws IOException {
        assertThat(replay("locale=Turkish", Mixed.class).failures())
                .containsExactly(
                        "belljar.hunt.with: cannot read \"Turkish\" as a locale. Give a language tag such as \"tr-TR\".");
    }

    private HuntRun replay(String machine, Class<?> fixture) throws IOException {
        return HuntRun.execute(reports, Map.of("belljar.hunt.with", machine), fixture);
    }
}
