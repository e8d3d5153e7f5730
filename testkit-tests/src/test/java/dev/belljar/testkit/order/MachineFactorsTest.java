package dev.belljar.testkit.order;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.belljar.defaults.WithLocale;
import dev.belljar.defaults.WithTimeZone;
import dev.belljar.jvm.InOwnJvm;
import dev.belljar.testkit.builds.TestJvm;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Month;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Calendar;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Executors;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One real hunt through a fault for each factor. Beside each stand a sound twin, and the same fault under the annotation that its fix names. */
@Tag("forks")
@EnabledOnOs(OS.LINUX)
class MachineFactorsTest {

    private static final Pattern FAILED = Pattern.compile("(?m)^(\\w+)(\\(\\))? FAILED$");

    private static final Instant MORNING = Instant.parse("2025-06-17T10:20:30Z");

    @Test
    void eachFaultIsFoundWithItsFactorAndNoTwinIs(@TempDir Path project) throws Exception {
        String console = new TestJvm(project)
                .onKnownMachine()
                .with("belljar.hunt", "machine")
                .with("belljar.hunt.forks", "2")
                .run(
                        Locales.class,
                        PinnedLocales.class,
                        Zones.class,
                        PinnedZones.class,
                        Charsets.class,
                        PinnedCharsets.class,
                        Lines.class,
                        PinnedLines.class,
                        Processors.class,
                        PinnedProcessors.class,
                        Folders.class,
                        PinnedFolders.class,
                        Hashes.class,
                        PinnedHashes.class);

        assertThat(HuntRun.findingsIn(Files.readString(project.resolve("target/belljar/hunt.json"))))
                .containsExactlyInAnyOrder(
                        "machine-dependent [] [Locales#comma] [locale=de-DE]",
                        "machine-dependent [] [Locales#upperCase] [locale=tr-TR]",
                        "machine-dependent [] [Locales#digits] [locale=ar-EG]",
                        "machine-dependent [] [Locales#calendar] [locale=th-TH]",
                        "machine-dependent [] [Zones#daylightSaving] [zone=Europe/Berlin]",
                        "machine-dependent [] [Zones#farEast] [zone=Pacific/Kiritimati]",
                        "machine-dependent [] [Zones#farWest] [zone=Pacific/Pago_Pago]",
                        "machine-dependent [] [Zones#oddOffset] [zone=Asia/Kathmandu]",
                        "machine-dependent [] [Charsets#twoBytes] [charset=windows-1252]",
                        "machine-dependent [] [Charsets#roundTrip] [charset=US-ASCII]",
                        "machine-dependent [] [Lines#format] [line-separator=CRLF]",
                        "machine-dependent [] [Processors#half] [processors=1]",
                        "machine-dependent [] [Processors#chunks] [processors=16]",
                        "machine-dependent [] [Folders#words] [temp-folder=blank]",
                        "machine-dependent [] [Folders#ascii] [temp-folder=accent]",
                        "machine-dependent [] [Hashes#order] [identity-hash=other]");
        assertThat(console)
                .contains("The search is complete.", "expected: <a\\n> but was: <a\\r\\n>")
                .containsPattern("varied +fails with locale=tr-TR, and passes with locale=en-US\n")
                .containsPattern(
                        "replay +-Dbelljar.hunt.replay=\\S+Locales#upperCase' -Dbelljar.hunt.with=locale=tr-TR\n")
                .doesNotContain("pins", "skipped");
        assertThat(project.resolve("target/belljar/hunt.html"))
                .content()
                .contains(
                        "16 findings",
                        "All tests ran with locale=th-TH",
                        "fails with processors=1, and passes with processors=2");
    }

    /** Whether a factor still has its effect depends on the JDK, and the way to a finding does not. */
    @ParameterizedTest
    @Tag("jdk-version")
    @CsvSource(delimiter = '|', textBlock = """
            locale=de-DE,zone=Europe/Berlin,charset=US-ASCII,processors=1,temp-folder=blank | comma daylightSaving twoBytes roundTrip half words
            locale=tr-TR,zone=Pacific/Kiritimati,charset=windows-1252,processors=16         | comma upperCase farEast twoBytes chunks
            locale=ar-EG,zone=Pacific/Pago_Pago,line-separator=CRLF,temp-folder=accent      | digits farWest format ascii
            locale=th-TH,zone=Asia/Kathmandu                                                | calendar oddOffset
            """)
    void eachFactorHasItsEffect(String factors, String failing, @TempDir Path project) throws Exception {
        String console = new TestJvm(project)
                .onKnownMachine()
                .with("belljar.hunt.with", factors)
                .run(Locales.class, Zones.class, Charsets.class, Lines.class, Processors.class, Folders.class);

        assertThat(FAILED.matcher(console).results().map(each -> each.group(1)))
                .containsExactlyInAnyOrder(failing.split(" "));
    }

    @Test
    @Tag("jdk-version")
    void hashCodesDecideTheSameWayInEachFork(@TempDir Path project) throws Exception {
        new TestJvm(project).onKnownMachine().with("belljar.hunt", "machine").run(Hashes.class);

        assertThat(HuntRun.findingsIn(Files.readString(project.resolve("target/belljar/hunt.json"))))
                .containsExactly("machine-dependent [] [Hashes#order] [identity-hash=other]");
    }

    static class Locales {
        @Test
        void comma() {
            assertFalse(String.format("%.1f", 1.5).contains(","));
        }

        @Test
        void upperCase() {
            assertEquals("TITLE", "title".toUpperCase(Locale.getDefault()));
        }

        @Test
        void digits() {
            assertEquals("12", String.format("%d", 12));
        }

        @Test
        void calendar() {
            assertEquals("gregory", Calendar.getInstance().getCalendarType());
        }

        @Test
        void sound() {
            assertEquals("TITLE 1.5", String.format(Locale.ROOT, "%S %.1f", "title", 1.5));
        }
    }

    @WithLocale("en-US")
    static class PinnedLocales extends Locales {}

    static class Zones {
        @Test
        void daylightSaving() {
            ZonedDateTime january = LocalDate.of(2025, Month.JANUARY, 1).atStartOfDay(ZoneId.systemDefault());

            assertEquals(Duration.ofDays(180), Duration.between(january, january.plusDays(180)));
        }

        @Test
        void farEast() {
            assertTrue(MORNING.atZone(ZoneId.systemDefault()).getDayOfMonth() <= 17);
        }

        @Test
        void farWest() {
            assertTrue(MORNING.atZone(ZoneId.systemDefault()).getDayOfMonth() >= 17);
        }

        @Test
        void oddOffset() {
            assertEquals(20, MORNING.atZone(ZoneId.systemDefault()).getMinute());
        }

        @Test
        void sound() {
            assertEquals(
                    "2025-06-17T10:20:30",
                    MORNING.atZone(ZoneOffset.UTC).toLocalDateTime().toString());
        }
    }

    @WithTimeZone("UTC")
    static class PinnedZones extends Zones {}

    static class Charsets {
        @Test
        void twoBytes() {
            assertEquals(2, "ü".getBytes(Charset.defaultCharset()).length);
        }

        @Test
        void roundTrip() {
            assertEquals("ü", new String("ü".getBytes(Charset.defaultCharset()), Charset.defaultCharset()));
        }

        @Test
        void sound() {
            assertEquals(2, "ü".getBytes(UTF_8).length);
        }
    }

    @InOwnJvm(args = "-Dfile.encoding=UTF-8")
    static class PinnedCharsets extends Charsets {}

    static class Lines {
        @Test
        void format() {
            assertEquals("a\n", String.format("a%n"));
        }

        @Test
        void sound() {
            assertEquals(List.of("a"), String.format("a%n").lines().toList());
        }
    }

    @InOwnJvm(args = "-Dline.separator=\n")
    static class PinnedLines extends Lines {}

    static class Processors {
        private final int count = Runtime.getRuntime().availableProcessors();

        @Test
        void half() {
            Executors.newFixedThreadPool(count / 2).shutdown();
        }

        @Test
        void chunks() {
            assertTrue(10 / count > 0);
        }

        @Test
        void sound() {
            assertTrue(Math.max(1, 10 / count) * count >= 10);
        }
    }

    @InOwnJvm(args = "-XX:ActiveProcessorCount=2")
    static class PinnedProcessors extends Processors {}

    static class Folders {
        @TempDir
        Path folder;

        @Test
        void words() {
            assertEquals(2, ("ls " + folder).split(" ", -1).length);
        }

        @Test
        void ascii() {
            assertTrue(US_ASCII.newEncoder().canEncode(folder.toString()));
        }

        @Test
        void sound() {
            assertEquals(folder, Path.of(folder.toUri()));
        }
    }

    @InOwnJvm(args = "-Djava.io.tmpdir=/tmp")
    static class PinnedFolders extends Folders {}

    static class Hashes {
        enum Size {
            SMALL,
            MEDIUM,
            LARGE
        }

        @Test
        void order() {
            assertEquals("[SMALL, MEDIUM, LARGE]", new HashSet<>(List.of(Size.values())).toString());
        }

        @Test
        void sound() {
            assertEquals("[SMALL, MEDIUM, LARGE]", new LinkedHashSet<>(List.of(Size.values())).toString());
        }
    }

    @InOwnJvm(args = {"-XX:+UnlockExperimentalVMOptions", "-XX:hashCode=2"})
    static class PinnedHashes extends Hashes {}
}
