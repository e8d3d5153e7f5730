package com.example.billing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.belljar.Deterministic;
import dev.belljar.files.Workspace;
import dev.belljar.time.TestClock;
import dev.belljar.time.WithClock;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Random;
import org.junit.jupiter.api.Test;

@Deterministic
class ReceiptTest {

    @Test
    @WithClock("2024-02-29T23:59:30Z")
    void isDatedAfterMidnight(TestClock clock, Random random, Workspace files) {
        String name = "receipt-" + random.nextInt(1000) + ".txt";

        clock.advance(Duration.ofMinutes(1));
        files.write(name, "Paid on " + LocalDate.now(clock));

        assertEquals("Paid on 2024-03-01", files.read(name));
    }
}
