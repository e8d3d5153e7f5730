package com.example.billing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.Deterministic;
import dev.belljar.files.Workspace;
import dev.belljar.random.ScriptedRandom;
import dev.belljar.random.SeededRandom;
import java.time.Clock;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;

@Deterministic
class RandomExamplesTest {

    @RepeatedTest(3)
    void filesAnyAmount(Clock clock, SeededRandom random, Workspace files) {
        long amount = random.nextLong(1, 1_000_000);

        var invoice = new Billing(clock, random, files.root()).issue(amount);

        assertThat(files.read(invoice.id() + ".txt")).startsWith(amount + " USD");
    }

    @Test
    void drawsAgainWhenAnIdIsTaken(Clock clock, Workspace files) {
        var billing = new Billing(clock, ScriptedRandom.of(1234, 1234, 5678), files.root());

        assertThat(billing.issue(1).id()).isEqualTo("INV-1234");
        assertThat(billing.issue(2).id()).isEqualTo("INV-5678");
    }
}
