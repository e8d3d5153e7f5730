package com.example.billing;

import static org.assertj.core.api.Assertions.assertThat;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.belljar.Deterministic;
import dev.belljar.time.TestClock;
import dev.belljar.time.WithClock;
import dev.failsafe.Failsafe;
import dev.failsafe.RetryPolicy;
import java.io.IOException;
import java.time.Duration;
import java.time.LocalTime;
import java.util.ArrayList;
import org.junit.jupiter.api.Test;

@Deterministic
class VirtualTimeExamplesTest {

    @Test
    void exchangeRatesExpireAfterAnHour(TestClock clock) {
        Cache<String, Double> rates = Caffeine.newBuilder()
                .expireAfterWrite(Duration.ofHours(1))
                .ticker(clock::nanoTime)
                .executor(clock.scheduler())
                .build();
        rates.put("CHF", 1.06);

        clock.advance(Duration.ofMinutes(59));
        assertThat(rates.getIfPresent("CHF")).isEqualTo(1.06);

        clock.advance(Duration.ofMinutes(1));
        assertThat(rates.getIfPresent("CHF")).isNull();
    }

    @Test
    @WithClock("2025-01-31 09:00")
    void aPaymentIsRetriedWithBackOff(TestClock clock) {
        var backOff = RetryPolicy.builder()
                .withBackoff(Duration.ofMinutes(1), Duration.ofHours(1))
                .withMaxAttempts(4)
                .build();
        var attempts = new ArrayList<LocalTime>();

        var payment = Failsafe.with(backOff).with(clock.scheduler()).runAsync(() -> {
            attempts.add(LocalTime.now(clock));
            throw new IOException("the bank is down");
        });
        clock.runUntilIdle();

        assertThat(payment).isCompletedExceptionally();
        assertThat(attempts).hasToString("[09:00, 09:01, 09:03, 09:07]");
    }
}
