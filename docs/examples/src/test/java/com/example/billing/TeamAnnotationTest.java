package com.example.billing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.files.Workspace;
import dev.belljar.properties.WithProperty;
import dev.belljar.time.TestClock;
import java.time.Clock;
import java.time.Period;
import java.util.Random;
import org.junit.jupiter.api.Test;

@BillingUnitTest
class TeamAnnotationTest {

    private final Billing billing;

    TeamAnnotationTest(Clock clock, Random random, Workspace files) {
        billing = new Billing(clock, random, files.root());
    }

    @Test
    @WithProperty(key = "billing.days", value = "14")
    void addsItsOwnSettingToTheTeams() {
        Invoice invoice = billing.issue(120);

        assertThat(invoice.due()).isEqualTo("2025-02-14");
        assertThat(invoice.currency()).hasToString("EUR");
    }

    @Test
    void forgetsAPaidInvoice(TestClock clock) {
        billing.pay(billing.issue(120));

        clock.advance(Period.ofYears(1));

        assertThat(billing.overdue()).isEmpty();
    }
}
