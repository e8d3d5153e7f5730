package com.example.billing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.Deterministic;
import dev.belljar.files.Workspace;
import dev.belljar.properties.WithProperty;
import dev.belljar.random.SeededRandom;
import dev.belljar.time.TestClock;
import dev.belljar.time.WithClock;
import java.time.Duration;
import org.junit.jupiter.api.Test;

@Deterministic
class InvoiceTest {

    @Test
    @WithClock("2024-02-29T23:59:30Z")
    @WithProperty(key = "billing.currency", value = "EUR")
    void becomesOverdueAfterThirtyDays(TestClock clock, SeededRandom random, Workspace files) {
        var billing = new Billing(clock, random, files.root());
        var invoice = billing.issue(120);

        clock.advance(Duration.ofDays(31));

        assertThat(billing.overdue()).containsExactly(invoice);
    }
}
