package com.example.billing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.belljar.defaults.WithLocale;
import dev.belljar.defaults.WithTimeZone;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import org.junit.jupiter.api.Test;

class DefaultsTest {

    @Test
    @WithLocale("de-DE")
    void formatsNumbersTheGermanWay() {
        assertEquals("1.200,50", String.format("%,.2f", 1200.5));
    }

    @Test
    @WithTimeZone("Asia/Kathmandu")
    void showsTheLocalTimeOfNepal() {
        ZonedDateTime local = Instant.parse("2024-02-29T00:00:00Z").atZone(ZoneId.systemDefault());

        assertEquals(LocalTime.of(5, 45), local.toLocalTime());
    }
}
