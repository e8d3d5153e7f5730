package com.example.billing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.belljar.Deterministic;
import dev.belljar.time.WithClock;
import java.time.Clock;
import java.time.LocalTime;
import java.time.ZoneId;
import org.junit.jupiter.api.Test;

@Deterministic
@WithClock(value = "2025-01-31 09:00", zone = "Europe/Berlin")
class OpeningHoursTest {

    @Test
    void startsAtTheTimeOfTheClass(Clock clock) {
        assertEquals(LocalTime.of(9, 0), LocalTime.now(clock));
    }

    @Test
    @WithClock("2025-01-31 18:00")
    void hasItsOwnTimeInTheZoneOfTheClass(Clock clock) {
        assertEquals(LocalTime.of(18, 0), LocalTime.now(clock));
        assertEquals(ZoneId.of("Europe/Berlin"), clock.getZone());
    }
}
