package com.example.billing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.belljar.random.ScriptedRandom;
import dev.belljar.random.SeededRandom;
import dev.belljar.random.WithRandom;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RandomExamplesTest {

    @Test
    @WithRandom(seed = "42")
    void drawsTheValuesOfItsSeed(Random random) {
        assertEquals(SeededRandom.of(42).nextLong(), random.nextLong());
    }

    @Test
    @WithRandom
    void picksOneOfTheCurrencies(SeededRandom random) {
        List<String> currencies = List.of("CHF", "EUR", "USD");

        assertTrue(currencies.contains(random.pick(currencies)));
    }

    @Test
    void returnsItsScript() {
        Random random = ScriptedRandom.of(5, 0.25, true);

        assertEquals(5, random.nextInt(6));
        assertEquals(0.25, random.nextDouble());
        assertTrue(random.nextBoolean());
    }
}
