package com.example.billing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import dev.belljar.Deterministic;
import dev.belljar.properties.TestProperties;
import dev.belljar.properties.WithProperty;
import dev.belljar.properties.WithPropertyFile;
import dev.belljar.properties.WithoutProperty;
import org.junit.jupiter.api.Test;

class PropertiesExamplesTest {

    @Test
    @WithPropertyFile("swiss-terms.properties")
    @WithProperty(key = "billing.days", value = "7")
    void overridesTheFileKeyByKey() {
        assertEquals("CHF", System.getProperty("billing.currency"));
        assertEquals("7", System.getProperty("billing.days"));
    }

    @Test
    @WithoutProperty("user.name")
    void runsWithoutAUserName() {
        assertNull(System.getProperty("user.name"));
    }

    @Test
    @Deterministic
    void setsAComputedValue(TestProperties properties) {
        properties.set("billing.days", String.valueOf(4 * 7));

        assertEquals("28", System.getProperty("billing.days"));
    }
}
