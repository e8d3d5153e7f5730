package com.example.billing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.belljar.jvm.WithEnvironment;
import dev.belljar.jvm.WithoutEnvironment;
import org.junit.jupiter.api.Test;

class RegionTest {

    // The code under test, which reads the variable once.
    static class Config {
        static final String REGION = System.getenv().getOrDefault("REGION", "local");
    }

    @Test
    @WithEnvironment(key = "REGION", value = "eu-north")
    void comesFromTheEnvironment() {
        assertEquals("eu-north", Config.REGION);
    }

    @Test
    @WithoutEnvironment("REGION")
    void hasADefault() {
        assertEquals("local", Config.REGION);
    }
}
