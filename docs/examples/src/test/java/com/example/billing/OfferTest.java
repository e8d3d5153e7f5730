package com.example.billing;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.belljar.time.TestClock;
import dev.belljar.time.WithClock;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class OfferTest {

    // The code under test, which knows only the JDK's Clock.
    record Offer(Instant end, Clock clock) {
        boolean isOpen() {
            return Instant.now(clock).isBefore(end);
        }
    }

    @Test
    @WithClock("2024-02-29T10:00:00Z")
    void closesAtItsEnd(TestClock clock) {
        var offer = new Offer(Instant.parse("2024-02-29T11:00:00Z"), clock);
        assertTrue(offer.isOpen());

        clock.advance(Duration.ofHours(1));

        assertFalse(offer.isOpen());
    }
}
