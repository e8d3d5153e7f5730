package dev.belljar.testkit.defaults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.defaults.WithLocale;
import dev.belljar.defaults.WithTimeZone;
import dev.belljar.testkit.InEachMode;
import dev.belljar.testkit.Mode;
import dev.belljar.time.WithClock;
import java.time.Clock;
import java.time.ZonedDateTime;
import java.util.Calendar;
import java.util.Locale;
import java.util.TimeZone;
import org.junit.jupiter.api.Test;

/** The rarer spellings of locales, zones and times that the JDK has. */
class JdkFormsTest {

    @InEachMode
    void theyMeanWhatTheyMeanToTheJdk(Mode mode) {
        mode.run(Rare.class).assertPassed(6);
    }

    static class Rare {
        @Test
        @WithLocale("ja_JP_JP")
        void imperialCalendar() {
            assertThat(Calendar.getInstance().getCalendarType()).isEqualTo("japanese");
        }

        @Test
        @WithLocale("th_TH_TH")
        void thaiDigits() {
            assertThat("%d".formatted(1)).isEqualTo("๑");
        }

        @Test
        @WithLocale("")
        void root() {
            assertThat(Locale.getDefault()).isEqualTo(Locale.ROOT);
        }

        @Test
        @WithTimeZone("JST")
        @WithClock("2024-02-29T24:00:00Z")
        void abbreviation(Clock clock) {
            assertThat(TimeZone.getDefault().getID()).isEqualTo("JST");
            assertThat(ZonedDateTime.now(clock)).hasToString("2024-03-01T09:00+09:00[Asia/Tokyo]");
        }

        @Test
        @WithTimeZone("GMT+5:30")
        void shortHour() {
            assertThat(TimeZone.getDefault().getID()).isEqualTo("GMT+05:30");
        }

        @Test
        @WithClock("2024-02-29T10:00Z[Europe/Paris]")
        void instantInAZone(Clock clock) {
            assertThat(ZonedDateTime.now(clock)).hasToString("2024-02-29T11:00+01:00[Europe/Paris]");
        }
    }

    @InEachMode
    void anAmbiguousAbbreviationIsRefusedWithTheJdksReading(Mode mode) {
        assertThat(mode.run(Ambiguous.class).failure())
                .hasMessage("@WithTimeZone on Ambiguous.test: \"BST\" stands for several time zones."
                        + " Give a region: \"Asia/Dhaka\" is the one that the JDK takes.");
    }

    static class Ambiguous {
        @Test
        @WithTimeZone("BST")
        void test() {}
    }
}
