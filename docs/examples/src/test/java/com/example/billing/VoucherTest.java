package com.example.billing;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.belljar.random.SeededRandom;
import dev.belljar.random.WithRandom;
import java.util.Random;
import org.junit.jupiter.api.Test;

class VoucherTest {

    // The code under test, which knows only the JDK's Random.
    static String newCode(Random random) {
        return "V-" + random.nextInt(1000, 10_000);
    }

    @Test
    @WithRandom
    void hasFourDigits(SeededRandom random) {
        String code = newCode(random);

        assertTrue(code.matches("V-\\d{4}"), code);
    }
}
