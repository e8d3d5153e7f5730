package com.example.billing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.belljar.leaks.DetectLeaks;
import dev.belljar.properties.WithProperty;
import org.junit.jupiter.api.Test;

@DetectLeaks(ignore = "thread:metrics-*")
class LeakExamplesTest {

    @Test
    @WithProperty(key = "billing.days", value = "7")
    void leavesNothingBehind() {
        assertEquals("7", System.getProperty("billing.days"));
    }
}
