package dev.belljar.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.Period;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TestClockTest {

    private static final Instant START = Instant.parse("2024-03-30T12:00:00Z");
    private final TestClock clock = TestClock.at(START);

    @Test
    void standsStillUntilMoved() {
        assertThat(clock.instant()).isEqualTo(START);
        assertThat(clock.getZone()).isEqualTo(ZoneOffset.UTC);

        clock.advance(Duration.ofNanos(500));
        clock.advanceTo(START.plusSeconds(2).plusNanos(7));

        assertThat(clock.instant()).isEqualTo(START.plusSeconds(2).plusNanos(7));
        assertThat(clock.nanoTime()).isEqualTo(2_000_000_007L);
    }

    @Test
    void aPeriodFollowsTheCalendarOfTheZone() {
        TestClock berlin = TestClock.at(START.atZone(ZoneId.of("Europe/Berlin")));

        berlin.advance(Period.ofDays(1));

        assertThat(berlin.instant()).isEqualTo(START.plus(Duration.ofHours(23)));
    }

    @Test
    void settingTheWallClockLetsNoTimePass() {
        clock.advance(Duration.ofSeconds(1));
        clock.setTo(Instant.EPOCH);
        clock.advance(Duration.ofSeconds(1));

        assertThat(clock.instant()).isEqualTo(Instant.ofEpochSecond(1));
        assertThat(clock.nanoTime()).isEqualTo(2_000_000_000L);
    }

    @Test
    void aViewInAnotherZoneSharesTheTimeline() {
        TestClock tokyo = clock.withZone(ZoneId.of("Asia/Tokyo"));

        tokyo.advance(Duration.ofHours(1));

        assertThat(clock.instant()).isEqualTo(START.plusSeconds(3600));
        assertThat(tokyo)
                .hasToString("TestClock[2024-03-30T13:00:00Z, Asia/Tokyo]")
                .isNotEqualTo(clock);
        assertThat(tokyo.withZone(ZoneOffset.UTC)).isEqualTo(clock).hasSameHashCodeAs(clock);
        assertThat(TestClock.at(clock.instant())).isNotEqualTo(clock);
    }

    @Test
    void refusesToRunBackwards() {
        for (Runnable move : List.<Runnable>of(
                () -> clock.advance(Duration.ofNanos(-1)),
                () -> clock.advance(Period.ofDays(-1)),
                () -> clock.advanceTo(Instant.EPOCH))) {
            assertThatIllegalArgumentException().isThrownBy(move::run).withMessageContaining("call setTo");
        }
        assertThat(clock.instant()).isEqualTo(START);
    }

    @Test
    void advancesFurtherThanALongOfNanosecondsReaches() {
        clock.advance(Period.ofYears(1000));
        long before = clock.nanoTime();
        clock.advance(Duration.ofSeconds(1));

        assertThat(clock.instant()).isEqualTo("3024-03-30T12:00:01Z");
        assertThat(clock.nanoTime() - before).isEqualTo(1_000_000_000L);
    }

    @Test
    void anAdvancePastTheEndOfTimeChangesNothing() {
        assertThatThrownBy(() -> clock.advance(Duration.ofSeconds(Long.MAX_VALUE / 2)))
                .isInstanceOf(DateTimeException.class);

        assertThat(clock.instant()).isEqualTo(START);
        assertThat(clock.nanoTime()).isZero();
    }

    @Test
    void advancesFromSeveralThreadsAddUp() {
        IntStream.range(0, 20_000).parallel().forEach(each -> clock.advance(Duration.ofNanos(1)));

        assertThat(clock.nanoTime()).isEqualTo(20_000);
    }
}
