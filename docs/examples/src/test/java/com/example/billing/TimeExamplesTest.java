package com.example.billing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.Deterministic;
import dev.belljar.files.Workspace;
import dev.belljar.time.TestClock;
import dev.belljar.time.WithClock;
import java.time.Duration;
import java.time.Period;
import java.util.Random;
import org.junit.jupiter.api.Test;

@Deterministic
class TimeExamplesTest {

    @Test
    @WithClock(value = "2024-03-01 23:30", zone = "Europe/Berlin")
    void isOverdueFromMidnightAfterTheDueDate(TestClock clock, Random random, Workspace files) {
        var billing = new Billing(clock, random, files.root());
        var invoice = billing.issue(120);

        clock.advance(Period.ofDays(30));
        assertThat(billing.overdue()).isEmpty();

        clock.advance(Duration.ofMinutes(30));
        assertThat(billing.overdue()).containsExactly(invoice);
    }
}
