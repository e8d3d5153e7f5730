package com.example.billing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.belljar.cases.CaseTest;
import dev.belljar.time.AwkwardTimes;
import dev.belljar.time.TestClock;
import dev.belljar.time.WithClock;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Period;
import org.junit.jupiter.api.Test;

class TimeExamplesTest {

    @Test
    @WithClock(value = "2024-02-29 23:30", zone = "Europe/Berlin")
    void startsOnALeapDay(Clock clock) {
        assertEquals(LocalDate.of(2024, 2, 29), LocalDate.now(clock));
    }

    @Test
    @WithClock("2024-02-29T10:00:00Z")
    void movesOnlyWhenItIsTold(TestClock clock) {
        clock.advance(Duration.ofHours(2));

        assertEquals(Instant.parse("2024-02-29T12:00:00Z"), clock.instant());
    }

    @CaseTest
    @AwkwardTimes
    void tomorrowComesAfterOneCalendarDay(TestClock clock) {
        LocalDate today = LocalDate.now(clock);

        clock.advance(Period.ofDays(1));

        assertEquals(today.plusDays(1), LocalDate.now(clock));
    }
}
