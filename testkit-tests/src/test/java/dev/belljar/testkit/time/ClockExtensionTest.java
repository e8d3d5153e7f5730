package dev.belljar.testkit.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.fail;

import dev.belljar.testkit.InEachMode;
import dev.belljar.testkit.Mode;
import dev.belljar.testkit.Outcome;
import dev.belljar.time.ClockExtension;
import dev.belljar.time.TestClock;
import dev.belljar.time.WithClock;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

class ClockExtensionTest {

    @InEachMode
    void startsAtTheDefaultOrAtTheSetting(Mode mode) {
        assertThat(mode.run(Shows.class).failure()).hasMessage("2025-06-17T10:20:30Z");

        Outcome configured = mode.run(Map.of("belljar.clock", " 2030-01-02 03:04[Asia/Tokyo] "), Shows.class);
        assertThat(configured.failure()).hasMessage("2030-01-02T03:04+09:00[Asia/Tokyo]");
        assertThat(configured.note()).contains("-Dbelljar.clock='2030-01-02 03:04[Asia/Tokyo]'");
    }

    @ExtendWith(ClockExtension.class)
    static class Shows {
        @Test
        void test(Clock clock) {
            fail(ZonedDateTime.now(clock).toString());
        }
    }

    @InEachMode
    void acceptsEachFormOfATime(Mode mode) {
        mode.run(Forms.class).assertPassed(1);
    }

    static class Forms {
        @Test
        void test(
                @WithClock("2024-02-29") Clock date,
                @WithClock(value = "2024-02-29 10:00", zone = "Asia/Tokyo") Clock local,
                @WithClock("2024-02-29t10:00z") Clock instant,
                @WithClock("2024-02-29T10:00+05:45") Clock offset,
                @WithClock("2024-02-29T10:00+01:00[Europe/Paris]") Clock zoned,
                @WithClock(value = "2024-02-29T10:00Z", zone = "Asia/Tokyo") Clock shifted) {
            assertThat(Stream.of(date, local, instant, offset, zoned, shifted)
                            .map(clock -> ZonedDateTime.now(clock).toString()))
                    .containsExactly(
                            "2024-02-29T00:00Z",
                            "2024-02-29T10:00+09:00[Asia/Tokyo]",
                            "2024-02-29T10:00Z",
                            "2024-02-29T10:00+05:45",
                            "2024-02-29T10:00+01:00[Europe/Paris]",
                            "2024-02-29T19:00+09:00[Asia/Tokyo]");
        }
    }

    @InEachMode
    void aBadTimeOrZoneIsAnErrorEvenIfNoClockIsAskedFor(Mode mode) {
        assertThat(mode.run(Bad.class).failures())
                .map(Throwable::getMessage)
                .satisfiesExactlyInAnyOrder(
                        message -> assertThat(message)
                                .isEqualTo(
                                        "@WithClock on Bad.ambiguous: cannot read \"01/02/2024\" as a time, because day and month are ambiguous. Write it as \"2024-02-01\" or \"2024-02-01T10:00:00Z\"."),
                        message -> assertThat(message).contains("Bad.noLeapYear", "the date 2023-02-29 does not exist"),
                        message -> assertThat(message).contains("Bad.gap", "daylight-saving gap"),
                        message -> assertThat(message)
                                .isEqualTo(
                                        "@WithClock on Bad.zone: \"Europe/Berln\" is not a known time zone. Did you mean \"Europe/Berlin\"?"));
    }

    static class Bad {
        @Test
        @WithClock("01/02/2024")
        void ambiguous() {}

        @Test
        @WithClock("2023-02-29")
        void noLeapYear(Clock clock) {}

        @Test
        @WithClock(value = "2024-03-31 02:30", zone = "Europe/Berlin")
        void gap() {}

        @Test
        @WithClock(zone = "Europe/Berln")
        void zone() {}
    }

    @InEachMode
    void aBadSettingIsAnError(Mode mode) {
        assertThat(mode.run(Map.of("belljar.clock", "now"), Shows.class).failure())
                .hasMessageStartingWith("belljar.clock: cannot read \"now\" as a time");
    }

    @InEachMode
    void theNoteTellsThatTheWallClockWasReset(Mode mode) {
        assertThat(mode.run(Reset.class).note())
                .contains(
                        "2024-01-01T00:00:00+09:00[Asia/Tokyo] at the start, advanced by PT1S, reset, now 1970-01-01T09:00:00+09:00[Asia/Tokyo]");
    }

    static class Reset {
        @Test
        @WithClock(value = "2024-01-01", zone = "Asia/Tokyo")
        void test(TestClock clock) {
            clock.advance(Duration.ofSeconds(1));
            clock.setTo(Instant.EPOCH);
            fail("broken");
        }
    }
}
