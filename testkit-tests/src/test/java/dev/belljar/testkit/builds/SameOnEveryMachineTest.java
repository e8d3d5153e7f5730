package dev.belljar.testkit.builds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.belljar.Deterministic;
import dev.belljar.cases.CaseTest;
import dev.belljar.files.Workspace;
import dev.belljar.hunt.cause.machine.Factor;
import dev.belljar.hunt.cause.machine.Imitations;
import dev.belljar.hunt.cause.machine.Trait;
import dev.belljar.time.TestClock;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.provider.ValueSource;

/** Belljar's own notes, reports and replay commands, from a build on each machine that the hunt imitates. */
@Tag("forks")
@EnabledOnOs(OS.LINUX)
class SameOnEveryMachineTest {

    @TempDir
    Path temp;

    @Test
    void theFailureNoteTheLeakReportAndTheWordingOfFindings() throws Exception {
        Build build = (jvm, project) -> jvm.with("belljar.leaks", "report")
                        .run(Fails.class, Leaks.class, StoredHunt.class)
                        .replaceAll("(?m)^\\s+(at |\\.\\.\\. ).*\\n?|(?s:Slowest tests:.*?leaks.json)", "")
                + Files.readString(project.resolve("target/belljar/leaks.json"))
                + huntFilesIn(project);
        String here = reportsOn(List.of(), build);

        assertThat(here)
                .contains("replay", "advanced by PT20M34.5S", "1.5", "title.mode")
                .contains("LimitTest#lifts breaks InvoiceTest#item0 and 11 more", "\"forks\": 1234", "2 findings");
        for (List<Factor> machine : Imitations.ALL) {
            assertThat(reportsOn(machine, build)).as(machine.toString()).isEqualTo(here);
        }
    }

    @Deterministic
    static class Fails {
        @CaseTest
        @ValueSource(doubles = 1.5)
        void isInvoiced(double amount, TestClock clock, Random random, Workspace files) {
            clock.advance(Duration.ofMillis(1_234_500));
            throw new AssertionError(
                    files.write("invoice", "" + amount).getFileName() + " " + random.nextInt() + " " + clock.instant());
        }
    }

    static class Leaks {
        @Test
        void leaks() {
            System.setProperty("title.mode", "I");
        }
    }

    /** Values are read in the forks, so they take a real hunt. One machine has all that could disturb it. */
    @Test
    void whatAHuntSeesInItsForks() throws Exception {
        Build build = (jvm, project) -> withoutPace(jvm.with("belljar.hunt", "order")
                        .with("belljar.hunt.ignore", "NOT-REPEATABLE, ALWAYS-FAILS")
                        .run(Victim.class, Pollutes.class)
                + huntFilesIn(project));
        Build withArabicDigits = (jvm, project) ->
                build.reports(jvm.with("user.language.format", "ar").with("user.country.format", "EG"), project);
        List<Factor> awkward = List.of(
                new Factor(Trait.LOCALE, "tr-TR"),
                new Factor(Trait.ZONE, "Asia/Kathmandu"),
                new Factor(Trait.CHARSET, "US-ASCII"),
                new Factor(Trait.LINE_SEPARATOR, "CRLF"),
                new Factor(Trait.PROCESSORS, "1"),
                new Factor(Trait.TEMP_FOLDER, "blank"));
        String here = reportsOn(List.of(), build);

        assertThat(here).contains("Pollutes#test breaks", "1000.5 -> 0.25");
        assertThat(reportsOn(awkward, withArabicDigits)).isEqualTo(here);
    }

    static class Victim {
        static double limit = 1000.5;

        @Test
        void test() {
            assertEquals(1000.5, limit);
        }
    }

    static class Pollutes {
        @Test
        void test() {
            Victim.limit = 0.25;
        }
    }

    private interface Build {
        String reports(TestJvm jvm, Path project) throws Exception;
    }

    /** A hunt takes its second look for races only if it has been quick so far. */
    private static String withoutPace(String reports) {
        return reports.replaceAll("(?m)^Hunt .*(a second look for races|still busy).*\\R", "")
                .replaceAll("[0-9]+:[0-9][0-9]", "time")
                .replaceAll("[0-9]+ forks|\"forks\": [0-9]+", "forks");
    }

    private static String huntFilesIn(Path project) throws IOException {
        return Files.readString(project.resolve("target/belljar/hunt.json"))
                + Files.readString(project.resolve("target/belljar/hunt.html"));
    }

    /** Paths are the machine's by right, and so are the console's line ends. */
    private String reportsOn(List<Factor> machine, Build build) throws Exception {
        Path project = Files.createTempDirectory(temp, "project");
        TestJvm jvm = new TestJvm(project)
                .onKnownMachine()
                .with(
                        "java.io.tmpdir",
                        Files.createDirectory(project.resolve("tmp")).toString())
                .with("surefire.test.class.path", "");
        for (Factor factor : machine) {
            factor.prepare(project).forEach(jvm::withOption);
        }
        return build.reports(jvm, project)
                .replaceAll("(file://)?" + Pattern.quote(project.toString()) + "\\S*", "path");
    }
}
