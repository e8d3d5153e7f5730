package dev.belljar.testkit.defaults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.fail;

import dev.belljar.Deterministic;
import dev.belljar.defaults.WithLocale;
import dev.belljar.defaults.WithTimeZone;
import dev.belljar.testkit.InEachMode;
import dev.belljar.testkit.Mode;
import dev.belljar.testkit.Outcome;
import dev.belljar.time.WithClock;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.time.Clock;
import java.time.ZonedDateTime;
import java.util.Locale;
import java.util.Map;
import java.util.TimeZone;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junitpioneer.jupiter.DefaultLocale;
import org.junitpioneer.jupiter.DefaultTimeZone;

class DefaultsTest {

    @InEachMode
    @WithLocale("fi")
    @WithTimeZone("America/Lima")
    void holdsInSetUpAndInitialisersAndEachDefaultIsBackAfterwards(Mode mode) {
        Locale.setDefault(Locale.Category.DISPLAY, Locale.ITALY);
        Locale.setDefault(Locale.Category.FORMAT, Locale.JAPAN);

        Outcome outcome = mode.run(Layers.class);

        assertThat(outcome.passed()).isEqualTo(3);
        assertThat(outcome.note()).contains("locale      tr-TR", "time zone   Asia/Kathmandu");
        assertThat(defaults()).isEqualTo("fi it_IT ja_JP America/Lima");
    }

    @Retention(RetentionPolicy.RUNTIME)
    @WithLocale("tr-TR")
    @WithTimeZone("Asia/Kathmandu")
    @interface FarAway {}

    @FarAway
    static class Layers {
        final String atConstruction = defaults();

        @BeforeAll
        @AfterAll
        static void ofTheClass() {
            assertThat(defaults()).isEqualTo("tr_TR tr_TR tr_TR Asia/Kathmandu");
        }

        @Test
        @WithLocale("de_DE")
        @WithTimeZone("UTC+05:45")
        void method() {
            assertThat(atConstruction).isEqualTo("de_DE de_DE de_DE GMT+05:45");
        }

        @Test
        void changesAndFails() {
            Locale.setDefault(Locale.CHINA);
            TimeZone.setDefault(TimeZone.getTimeZone("UTC"));
            fail("broken");
        }

        @Nested
        @WithLocale(" zh-Hant-TW ")
        class Inner {
            @RepeatedTest(2)
            void test() {
                assertThat(defaults()).startsWith("zh_TW_#Hant").endsWith("Asia/Kathmandu");
            }
        }
    }

    @InEachMode
    void badValuesAreErrorsAndChangeNothing(Mode mode) {
        String before = defaults();

        assertThat(mode.run(Bad.class).failures())
                .map(Throwable::getMessage)
                .satisfiesExactlyInAnyOrder(
                        message -> assertThat(message)
                                .isEqualTo(
                                        "@WithLocale on Bad.name: cannot read \"German\" as a locale, because \"german\" is not a known language code. Write it as \"de\" or \"en-GB\"."),
                        message -> assertThat(message).contains("Bad.region", "\"UK\" is not a known region code"),
                        message -> assertThat(message).contains("Bad.posix", "not a language tag"),
                        message -> assertThat(message).contains("Bad.blank", "cannot read \" \""),
                        message -> assertThat(message)
                                .contains("@WithTimeZone on Bad.zone", "Did you mean \"Europe/Berlin\"?"),
                        message -> assertThat(message).contains("Bad.seconds", "whole minutes"));
        assertThat(defaults()).isEqualTo(before);
    }

    static class Bad {
        @Test
        @WithLocale("German")
        @WithTimeZone("Asia/Tokyo")
        void name() {}

        @Test
        @WithLocale("en-UK")
        void region() {}

        @Test
        @WithLocale("de_DE.UTF-8")
        void posix() {}

        @Test
        @WithLocale(" ")
        void blank() {}

        @Test
        @WithTimeZone("Europe/Berln")
        void zone() {}

        @Test
        @WithTimeZone("+01:00:30")
        void seconds() {}
    }

    @InEachMode
    void theClockFollowsTheDefaultZoneUnlessItIsGivenOne(Mode mode) {
        mode.run(Map.of("belljar.clock", "2024-01-01T00:00[Europe/London]"), Clocks.class)
                .assertPassed(1);
    }

    @Deterministic
    @FarAway
    static class Clocks {
        @WithClock("2024-02-29 10:00")
        static Clock local;

        @Test
        void test(
                Clock plain,
                @WithClock("2024-02-29T10:00Z") Clock instant,
                @WithClock(zone = "UTC") Clock zoned,
                @WithClock("2024-02-29[Asia/Tokyo]") Clock inValue) {
            assertThat(Stream.of(local, plain, instant, zoned, inValue)
                            .map(clock -> ZonedDateTime.now(clock).toString()))
                    .containsExactly(
                            "2024-02-29T10:00+05:45[Asia/Kathmandu]",
                            "2024-01-01T05:45+05:45[Asia/Kathmandu]",
                            "2024-02-29T15:45+05:45[Asia/Kathmandu]",
                            "2024-01-01T00:00Z[UTC]",
                            "2024-02-29T00:00+09:00[Asia/Tokyo]");
        }
    }

    @InEachMode
    void aRunThatMixesOursPioneersAndDeterministicTestsHasNoCrossTalk(Mode mode) {
        Mixed.original = defaults();

        mode.run(Mode.threads(8), Mixed.class, MixedAgain.class).assertPassed(300);
    }

    static class Mixed {
        static String original;

        @RepeatedTest(50)
        @Deterministic
        void plain() {
            assertStays(original);
        }

        @RepeatedTest(50)
        @FarAway
        void ours() {
            assertStays("tr_TR tr_TR tr_TR Asia/Kathmandu");
        }

        @RepeatedTest(50)
        @DefaultLocale("fr-FR")
        @DefaultTimeZone("Europe/Paris")
        void pioneers() {
            assertStays("fr_FR fr_FR fr_FR Europe/Paris");
        }

        private static void assertStays(String expected) {
            assertThat(Stream.generate(DefaultsTest::defaults).limit(200).distinct())
                    .containsExactly(expected);
        }
    }

    @Deterministic
    static class MixedAgain extends Mixed {}

    private static String defaults() {
        return Locale.getDefault() + " " + Locale.getDefault(Locale.Category.DISPLAY) + " "
                + Locale.getDefault(Locale.Category.FORMAT) + " "
                + TimeZone.getDefault().getID();
    }
}
