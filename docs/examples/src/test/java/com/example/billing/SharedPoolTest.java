package com.example.billing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.belljar.properties.TestProperties;
import dev.belljar.properties.WithProperty;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import org.junit.jupiter.api.Test;

class SharedPoolTest {

    @Test
    @WithProperty(key = "billing.days", value = "60")
    void carriesItsValuesIntoThePool(TestProperties properties) {
        Executor pool = properties.carryInto(ForkJoinPool.commonPool());

        var days = CompletableFuture.supplyAsync(() -> System.getProperty("billing.days"), pool);

        assertEquals("60", days.join());
    }
}
