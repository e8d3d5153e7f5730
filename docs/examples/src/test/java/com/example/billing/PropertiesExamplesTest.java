package com.example.billing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.properties.TestProperties;
import dev.belljar.properties.WithProperty;
import dev.belljar.properties.WithPropertyFile;
import dev.belljar.properties.WithoutProperty;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import org.junit.jupiter.api.Test;

@WithPropertyFile("swiss-terms.properties")
class PropertiesExamplesTest {

    @Test
    @WithProperty(key = "billing.days", value = "7")
    @WithoutProperty("billing.currency")
    void overridesTheFileKeyByKey() {
        assertThat(Terms.daysToPay()).isEqualTo(7);
        assertThat(Terms.currency()).hasToString("USD");
    }

    @Test
    void carriesItsValuesIntoASharedPool(TestProperties properties) {
        properties.set("billing.days", "60");
        Executor pool = properties.carryInto(ForkJoinPool.commonPool());

        assertThat(CompletableFuture.supplyAsync(Terms::daysToPay, pool).join()).isEqualTo(60);
    }

    @Test
    void readsTheFile() {
        assertThat(Terms.currency()).hasToString("CHF");
    }
}
