package dev.belljar.testkit.time;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.cases.CaseTest;
import dev.belljar.testkit.InEachMode;
import dev.belljar.testkit.Mode;
import dev.belljar.testkit.Outcome;
import dev.belljar.time.AwkwardTimes;
import dev.belljar.time.TestClock;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.time.temporal.IsoFields;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.NullSource;

class AwkwardTimesTest {

    @InEachMode
    void eachMomentIsAsAwkwardAsItsNameSays(Mode mode) {
        Moments.SEEN.clear();

        mode.run(Moments.class).assertPassed(24);

        assertThat(moment("leap day").toLocalDate()).hasToString("2024-02-29");
        assertThat(moment("before a daylight").plusSeconds(1)).isEqualTo(moment("after a daylight"));
        assertThat(moment("after a daylight").getHour()
                        - moment("before a daylight").getHour())
                .isEqualTo(2);
        assertThat(moment("first 02:30").toLocalDateTime())
                .isEqualTo(moment("second 02:30").toLocalDateTime());
        assertThat(moment("first 02:30").plusHours(1)).isEqualTo(moment("second 02:30"));
        assertThat(moment("midnight").truncatedTo(ChronoUnit.DAYS).getHour()).isEqualTo(1);
        assertThat(moment("year end").plusNanos(1).getDayOfYear()).isEqualTo(1);
        assertThat(moment("week-year ahead").get(IsoFields.WEEK_BASED_YEAR))
                .isGreaterThan(moment("week-year ahead").getYear());
        assertThat(moment("week-year behind").get(IsoFields.WEEK_BASED_YEAR))
                .isLessThan(moment("week-year behind").getYear());
        assertThat(moment("45-minute").getOffset()).hasToString("+05:45");
        assertThat(moment("last 32-bit").toEpochSecond()).isEqualTo(Integer.MAX_VALUE);
        assertThat(moment("overflow").toEpochSecond()).isEqualTo(Integer.MAX_VALUE + 1L);
        assertThat(Moments.INSTANTS)
                .containsExactlyInAnyOrderElementsOf(Moments.SEEN.values().stream()
                        .map(ZonedDateTime::toInstant)
                        .toList());
    }

    static class Moments {
        static final Map<String, ZonedDateTime> SEEN = new ConcurrentHashMap<>();
        static final Set<Instant> INSTANTS = ConcurrentHashMap.newKeySet();

        @ParameterizedTest
        @AwkwardTimes
        void zoned(ZonedDateTime time, TestInfo test) {
            SEEN.put(test.getDisplayName(), time);
        }

        @CaseTest
        @AwkwardTimes
        void instant(Instant time) {
            INSTANTS.add(time);
        }
    }

    @InEachMode
    void aClockIsTheTestsOwnAndIsSharedWithItsSetUp(Mode mode) {
        mode.run(Clocks.class).assertPassed(24);
    }

    @Timeout(30)
    record Clocks(Clock constructed) {
        @ParameterizedTest
        @AwkwardTimes
        void parameterized(TestClock clock) throws InterruptedException {
            clock.sleep(Duration.ofNanos(1));

            assertThat(clock).isSameAs(constructed);
            assertThat(clock.nanoTime()).isEqualTo(1);
        }

        @CaseTest
        @AwkwardTimes
        void cases(Clock clock) throws InterruptedException {
            parameterized((TestClock) clock);
        }
    }

    @InEachMode
    void besideAnotherSourceAClockStillFailsItsTestAndShowsInTheNote(Mode mode) {
        assertThat(mode.run(Mixed.class).failures())
                .hasSize(12)
                .allSatisfy(failure -> assertThat(failure).hasMessageContaining("nobody collected"))
                .anySatisfy(failure -> assertThat(Outcome.noteOf(failure)).contains("[Asia/Kathmandu] at the start"));
    }

    static class Mixed {
        @ParameterizedTest
        @NullSource
        @AwkwardTimes
        void test(TestClock clock) {
            Optional.ofNullable(clock).ifPresent(each -> each.scheduler().execute(() -> Integer.parseInt("x")));
        }
    }

    @InEachMode
    void anotherTypeIsAnError(Mode mode) {
        assertThat(mode.run(WrongType.class).failure())
                .hasMessage(
                        "@AwkwardTimes on WrongType.test: the first parameter's type is LocalDate. The types that work are: TestClock, Clock, InstantSource, ZonedDateTime, Instant.");
    }

    static class WrongType {
        @ParameterizedTest
        @AwkwardTimes
        void test(LocalDate date) {}
    }

    private static ZonedDateTime moment(String words) {
        List<String> names = Moments.SEEN.keySet().stream()
                .filter(name -> name.contains(words))
                .toList();
        assertThat(names).hasSize(1);
        return Moments.SEEN.get(names.get(0));
    }
}
