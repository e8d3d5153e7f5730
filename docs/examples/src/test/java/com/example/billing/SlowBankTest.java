package com.example.billing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.belljar.time.TestClock;
import dev.belljar.time.WithClock;
import java.time.Duration;
import java.time.LocalTime;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.Test;

class SlowBankTest {

    @Test
    @WithClock("2025-01-31 09:00")
    void isGivenUpAfterTwoSeconds(TestClock clock) {
        var answer = clock.newScheduler().submit(() -> {
            clock.sleep(Duration.ofSeconds(10));
            return "paid";
        });

        assertThrows(TimeoutException.class, () -> answer.get(2, TimeUnit.SECONDS));
        assertEquals(LocalTime.of(9, 0, 2), LocalTime.now(clock));

        assertEquals("paid", clock.await(answer));
        assertEquals(LocalTime.of(9, 0, 10), LocalTime.now(clock));
    }
}
