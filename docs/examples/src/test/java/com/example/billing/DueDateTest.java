package com.example.billing;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.belljar.time.TestClock;
import dev.belljar.time.WithClock;
import java.time.Clock;
import java.time.Duration;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;

class DueDateTest {

    // The code under test. It calls LocalDate.now(clock) in place of LocalDate.now().
    static boolean isOverdue(LocalDate due, Clock clock) {
        return LocalDate.now(clock).isAfter(due);
    }

    @Test
    @WithClock(value = "2024-04-30 23:59", zone = "Europe/Berlin")
    void becomesOverdueAtMidnight(TestClock clock) {
        LocalDate due = LocalDate.of(2024, 4, 30);
        assertFalse(isOverdue(due, clock));

        clock.advance(Duration.ofMinutes(1));

        assertTrue(isOverdue(due, clock));
    }
}
