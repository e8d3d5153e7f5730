package dev.belljar.testkit.leaks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.belljar.random.WithRandom;
import dev.belljar.testkit.Mode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LeakReportTest extends LeakRuns {

    private static final Map<String, String> FAILING =
            Map.of("belljar.leaks", "fail", "junit.jupiter.extensions.autodetection.enabled", "true");

    @Test
    void printsASummaryAndWritesTheFile() throws IOException {
        String printed = report(Mode.SEQUENTIAL, Map.of("belljar.leaks", " Report "), Leaks.class);

        assertThat(printed.lines())
                .startsWith(
                        "Belljar found 1 leak:",
                        "  " + Leaks.class.getName() + "#adds",
                        "    property app.mode: none -> \"test\"",
                        "      fix: @WithProperty(key = \"app.mode\", ...) or @Deterministic",
                        "Slowest tests:")
                .contains("Slowest classes:")
                .endsWith("Report: " + reports.resolve("leaks.json"));
        assertThat(printed.lines().filter(line -> line.matches(" +\\d+\\.\\d{3} s  .*")))
                .hasSize(11);
        assertThat(json())
                .isEqualToIgnoringWhitespace(
                        "{\"version\": 1, \"leaks\": [{\"test\": \"" + Leaks.class.getName()
                                + "#adds\", \"kind\": \"property\", \"name\": \"app.mode\", \"before\": null, \"after\": \"test\"}]}");
    }

    static class Leaks {
        @Test
        void adds() throws Exception {
            WayToLeak.PROPERTY.leave();
        }

        @RepeatedTest(12)
        void others() {}
    }

    @Test
    void withoutTheSettingNothingHappens() {
        assertThat(report(Mode.SEQUENTIAL, Map.of("belljar.leaks", "off"), Leaks.class))
                .isEmpty();
        assertThat(reports).isEmptyDirectory();
    }

    @Test
    void aBadSettingOrFolderNeverBreaksTheRun() throws IOException {
        Path file = Files.createFile(reports.resolve("file"));

        assertThat(report(Mode.SEQUENTIAL, Map.of("belljar.leaks", "on"), Leaks.class))
                .contains("belljar.leaks: \"on\" is not a known value. Use one of: off, report, fail.");
        assertThat(report(Mode.SEQUENTIAL, Map.of("belljar.leaks.ignore", "threads:x"), Leaks.class))
                .contains("belljar.leaks.ignore: \"threads\" in \"threads:x\" is not a kind of leak");
        assertThat(report(Mode.SEQUENTIAL, Map.of("belljar.reports", file.toString()), Leaks.class))
                .contains("found 1 leak", "Cannot write the report");
        assertThat(summary.getTestsSucceededCount()).isEqualTo(13);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "property | 0",
                "thread, Property : app.* | 0",
                "app.mode | 0",
                "*.mode | 0",
                "thread:app.* | 1",
                "app | 1",
                "app.m.de | 1"
            })
    void ignoresByKindAndName(String ignore, int leaks) throws IOException {
        report(Mode.SEQUENTIAL, Map.of("belljar.leaks.ignore", ignore), Leaks.class);

        assertThat(entries()).hasSize(leaks);
    }

    @Test
    void aRunReplacesOnlyTheEntriesOfTheClassesThatItRan() throws IOException {
        leaksOf(Mode.SEQUENTIAL, Leaks.class);
        leaksOf(Mode.SEQUENTIAL, MoreLeaks.class);

        assertThat(leaksOf(Mode.SEQUENTIAL, Leaks.class))
                .containsExactly("MoreLeaks#adds property app.mode", "Leaks#adds property app.mode");
    }

    static class MoreLeaks extends Leaks {}

    @Test
    void aSecretIsMaskedAndOddTextStaysText() throws IOException {
        try {
            String printed = report(Mode.SEQUENTIAL, Map.of(), Secret.class);

            assertThat(printed)
                    .contains("property db.password: none -> \"***\"", "property odd\\n: none -> \"\\\"ü\\t\"")
                    .doesNotContain("hunter2");
            assertThat(json())
                    .contains("\"odd\\u000a\"", "\"\\\"\\u00fc\\u0009\"")
                    .doesNotContain("hunter2");
        } finally {
            System.getProperties().keySet().removeAll(Set.of("db.password", "odd\n"));
        }
    }

    static class Secret {
        @Test
        void test() {
            System.setProperty("db.password", "hunter2");
            System.setProperty("odd\n", "\"ü\t");
        }
    }

    @Test
    void aRunInWhichNoTestRanIsNotCalledFreeOfLeaks() {
        assertThat(report(Mode.SEQUENTIAL, Map.of("junit.platform.execution.dryRun.enabled", "true"), Leaks.class))
                .startsWith("Belljar has no leak report, because no test ran in this JVM.");
        assertThat(reports).isEmptyDirectory();
    }

    @Test
    void theSettingSaysHowManyLeaksFailedNoTest() {
        assertThat(report(Mode.SEQUENTIAL, FAILING, Leaks.class, OfJUnit4.class))
                .contains("found 2 leaks", "belljar.leaks=fail has only reported 1 of these.");
        assertThat(summary.getFailures()).hasSize(1);
    }

    @Test
    void theReplayOfATestThatTheSettingFailedRepeatsIt() {
        report(Mode.SEQUENTIAL, FAILING, WithNote.class);

        assertThat(summary.getFailures().get(0).getException())
                .hasStackTraceContaining("-Dbelljar.leaks=fail -Djunit.jupiter.extensions.autodetection.enabled=true");
    }

    static class WithNote {
        @Test
        void test(@WithRandom Random random) throws Exception {
            WayToLeak.PROPERTY.leave();
        }
    }

    public static class OfJUnit4 {
        @org.junit.Test
        public void test() throws Exception {
            WayToLeak.COOKIE_HANDLER.leave();
        }
    }

    @Test
    void theSettingFailsATestForItsConstructorAndADynamicTestForItself() {
        assertThat(report(Mode.SEQUENTIAL, FAILING, InConstructor.class, InDynamicTest.class))
                .doesNotContain("has only reported");
        assertThat(summary.getFailures())
                .map(failure -> failure.getTestIdentifier().getDisplayName())
                .containsExactlyInAnyOrder("test()", "leaks");
    }

    static class InConstructor {
        InConstructor() throws Exception {
            WayToLeak.PROPERTY.leave();
        }

        @Test
        void test() {}
    }

    static class InDynamicTest {
        @TestFactory
        List<DynamicTest> tests() {
            return List.of(dynamicTest("clean", () -> {}), dynamicTest("leaks", WayToLeak.COOKIE_HANDLER::leave));
        }
    }

    @Test
    void theSettingFailsTestsOnlyWithAutoDetection() {
        assertThat(report(Mode.SEQUENTIAL, Map.of("belljar.leaks", "fail"), Leaks.class))
                .contains("To fail tests, also set junit.jupiter.extensions.autodetection.enabled=true");
        assertThat(summary.getFailures()).isEmpty();

        report(Mode.SEQUENTIAL, Map.of("junit.jupiter.extensions.autodetection.enabled", "true"), Leaks.class);
        assertThat(summary.getFailures()).isEmpty();

        assertThat(report(
                        Mode.SEQUENTIAL,
                        Map.of("belljar.leaks", "fail", "junit.jupiter.extensions.autodetection.enabled", "true"),
                        Leaks.class))
                .contains("found 1 leak");
        assertThat(summary.getFailures())
                .singleElement()
                .satisfies(failure ->
                        assertThat(failure.getTestIdentifier().getDisplayName()).isEqualTo("adds()"));
    }
}
