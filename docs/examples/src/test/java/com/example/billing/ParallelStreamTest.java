package com.example.billing;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.belljar.properties.JvmWideProperties;
import dev.belljar.properties.WithProperty;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ParallelStreamTest {

    @Test
    @JvmWideProperties
    @WithProperty(key = "billing.days", value = "60")
    void showsItsValuesToAllThreads() {
        assertTrue(IntStream.range(0, 100).parallel().allMatch(i -> Integer.getInteger("billing.days", 30) == 60));
    }
}
