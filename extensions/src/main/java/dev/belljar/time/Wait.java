package dev.belljar.time;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** What a blocking call waits for. */
interface Wait {

    boolean isOver();

    /** Whether moving time is sure to end the wait. */
    default boolean willEnd() {
        return false;
    }

    /** Returns why nothing can end the wait, or null if something may. */
    default @Nullable String obstacle() {
        return null;
    }

    /** Names the call in messages. */
    default String call() {
        return "sleep";
    }

    /** Returns a timeout, or null for the largest one, by which callers mean "for ever". */
    static @Nullable Duration timeout(long amount, TimeUnit unit) {
        long nanos = unit.toNanos(amount);
        return nanos == Long.MAX_VALUE ? null : Duration.ofNanos(Math.max(0, nanos));
    }
}
