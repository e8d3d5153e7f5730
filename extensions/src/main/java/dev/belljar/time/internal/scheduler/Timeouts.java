package dev.belljar.time.internal.scheduler;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Reads the timeouts that {@code java.util.concurrent} takes. Throughout this package, null stands for no timeout. */
final class Timeouts {

    private Timeouts() {}

    /** Returns null for the largest timeout, by which callers mean "for ever". */
    static @Nullable Duration toDuration(long amount, TimeUnit unit) {
        long nanos = unit.toNanos(amount);
        return nanos == Long.MAX_VALUE ? null : Duration.ofNanos(Math.max(0, nanos));
    }
}
