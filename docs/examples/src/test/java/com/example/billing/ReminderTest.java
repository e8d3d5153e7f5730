package com.example.billing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.belljar.time.TestClock;
import dev.belljar.time.WithClock;
import java.time.Duration;
import java.time.LocalTime;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class ReminderTest {

    @Test
    @WithClock("2025-01-31 09:00")
    void isSentAfterTwoHours(TestClock clock) throws Exception {
        var sentAt = clock.scheduler().schedule(() -> LocalTime.now(clock), 2, TimeUnit.HOURS);

        clock.advance(Duration.ofHours(1));
        assertFalse(sentAt.isDone());

        clock.advance(Duration.ofHours(5));
        assertEquals(LocalTime.of(11, 0), sentAt.get());
    }
}
