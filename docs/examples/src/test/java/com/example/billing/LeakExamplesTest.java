package com.example.billing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.leaks.DetectLeaks;
import dev.belljar.properties.WithProperty;
import org.junit.jupiter.api.Test;

@DetectLeaks(ignore = "thread:metrics-*")
class LeakExamplesTest {

    @Test
    @WithProperty(key = "billing.days", value = "7")
    void leavesNothingBehind() {
        assertThat(Terms.daysToPay()).isEqualTo(7);
    }
}
