package dev.belljar.time;

import java.time.Duration;
import java.time.Instant;
import java.util.function.Function;

/** The time that a clock and its views in other zones share. */
final class Timeline {

    private final Instant start;
    private Instant wall;
    private Duration elapsed = Duration.ZERO;

    Timeline(Instant start) {
        this.start = start;
        this.wall = start;
    }

    Instant start() {
        return start;
    }

    synchronized Instant wall() {
        return wall;
    }

    synchronized Duration elapsed() {
        return elapsed;
    }

    synchronized void setWall(Instant instant) {
        wall = instant;
    }

    /** Lets time pass, by an amount that may depend on the wall clock. */
    synchronized void advance(Function<Instant, Duration> amount) {
        Duration duration = amount.apply(wall);
        wall = wall.plus(duration);
        elapsed = elapsed.plus(duration);
    }
}
