package com.example.billing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.belljar.properties.WithProperty;
import org.junit.jupiter.api.Test;

class PaymentTermTest {

    @Test
    @WithProperty(key = "billing.days", value = "7")
    void isAWeek() {
        assertEquals(7, Integer.getInteger("billing.days"));
    }

    @Test
    @WithProperty(key = "billing.days", value = "14")
    void isAFortnight() {
        assertEquals(14, Integer.getInteger("billing.days"));
    }
}
