package dev.belljar.time;

import static java.util.Objects.requireNonNull;

import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads the clock of the test that the calling thread works for. Containers print and compare their objects at any time, which needs no test. */
final class FollowingClock extends Clock {

    /** Null for the zone of each test's clock. */
    private final @Nullable ZoneId zone;

    FollowingClock(@Nullable ZoneId zone) {
        this.zone = zone;
    }

    @Override
    public Instant instant() {
        return ClockFeature.FOLLOWED.get().instant();
    }

    @Override
    public ZoneId getZone() {
        return zone != null ? zone : ClockFeature.FOLLOWED.get().getZone();
    }

    @Override
    public Clock withZone(ZoneId zone) {
        return new FollowingClock(requireNonNull(zone, "zone"));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof FollowingClock clock && Objects.equals(zone, clock.zone);
    }

    @Override
    public int hashCode() {
        return Objects.hashCode(zone);
    }

    @Override
    public String toString() {
        return "TestClock.ofRunningTest()" + (zone == null ? "" : " in " + zone);
    }
}
