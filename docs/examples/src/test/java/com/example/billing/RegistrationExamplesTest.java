package com.example.billing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.belljar.Deterministic;
import dev.belljar.console.CapturedConsole;
import dev.belljar.console.ConsoleExtension;
import dev.belljar.files.Workspace;
import dev.belljar.files.WorkspaceExtension;
import dev.belljar.properties.PropertiesExtension;
import dev.belljar.properties.TestProperties;
import dev.belljar.random.RandomExtension;
import dev.belljar.random.SeededRandom;
import dev.belljar.time.ClockExtension;
import dev.belljar.time.TestClock;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

class RegistrationExamplesTest {

    @Test
    @ExtendWith(ClockExtension.class)
    void standsStill(Clock clock) {
        Instant start = clock.instant();

        assertEquals(Duration.ZERO, Duration.between(start, clock.instant()));
    }

    @Test
    @ExtendWith(RandomExtension.class)
    void knowsItsSeed(SeededRandom random) {
        assertEquals(SeededRandom.of(random.seed()).nextLong(), random.nextLong());
    }

    @Test
    @ExtendWith(WorkspaceExtension.class)
    void startsEmpty(Workspace files) {
        assertEquals(List.of(), files.list());
    }

    @Test
    @ExtendWith(PropertiesExtension.class)
    void setsAPropertyUntilItEnds(TestProperties properties) {
        properties.set("billing.days", "7");

        assertEquals("7", System.getProperty("billing.days"));
    }

    @Test
    @ExtendWith(ConsoleExtension.class)
    void capturesItsOutput(CapturedConsole console) {
        System.out.print("done");

        assertEquals("done", console.out());
    }

    @Test
    @Deterministic
    void getsAClockAGeneratorAndAFolder(TestClock clock, SeededRandom random, Workspace files) {
        String name = random.uuid() + ".txt";

        files.write(name, clock.instant().toString());

        assertEquals("2025-06-17T10:20:30Z", files.read(name));
    }
}
