package com.example.billing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.belljar.properties.WithProperty;
import dev.belljar.properties.WithoutProperty;
import org.junit.jupiter.api.Test;

@WithProperty(key = "billing.currency", value = "EUR")
class CurrencyTest {

    // The code under test.
    static String currency() {
        return System.getProperty("billing.currency", "USD");
    }

    @Test
    void comesFromTheProperty() {
        assertEquals("EUR", currency());
    }

    @Test
    @WithoutProperty("billing.currency")
    void isTheDollarByDefault() {
        assertEquals("USD", currency());
    }
}
