package dev.belljar.time;

import static java.util.Objects.requireNonNull;

import dev.belljar.time.internal.VirtualTime;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.Period;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Objects;
import java.util.concurrent.ScheduledExecutorService;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Clock} that stands still until it is moved. All methods are thread-safe.
 *
 * <p>It has two hands. The wall clock, {@link #instant}, can be {@linkplain #setTo set} either way. The monotonic time,
 * {@link #nanoTime}, only moves when time passes. Then the {@link #scheduler}'s tasks that fall due run on the advancing
 * thread, by due time and then by submission, and each sees its own due time.
 *
 * <p>A blocking call, such as {@link #sleep} or {@code get} on a task's future, moves time as far as it would have waited if
 * it is made on the test's own thread, or for a clock from {@link #at(Instant)} on the thread that created it. On any other
 * thread it blocks until time is moved, and throws {@link InterruptedException} when the test ends.
 */
public final class TestClock extends Clock {

    private final VirtualTime time;
    private final ZoneId zone;

    private TestClock(VirtualTime time, ZoneId zone) {
        this.time = time;
        this.zone = zone;
    }

    /**
     * Returns a clock in UTC that works without JUnit.
     *
     * @param start the time that it shows
     * @return a clock with a timeline of its own
     */
    public static TestClock at(Instant start) {
        return new TestClock(new VirtualTime(requireNonNull(start, "start")), ZoneOffset.UTC);
    }

    /**
     * Returns a clock that works without JUnit.
     *
     * @param start the time that it shows, and its zone
     * @return a clock with a timeline of its own
     */
    public static TestClock at(ZonedDateTime start) {
        return at(start.toInstant()).withZone(start.getZone());
    }

    @Override
    public Instant instant() {
        return time.wallTime();
    }

    @Override
    public ZoneId getZone() {
        return zone;
    }

    /** Returns a view of the same timeline: moving either clock moves both. */
    @Override
    public TestClock withZone(ZoneId zone) {
        return new TestClock(time, requireNonNull(zone, "zone"));
    }

    /**
     * Returns the nanoseconds that have passed, so that {@code clock::nanoTime} can stand for {@link System#nanoTime}. Like
     * that, it wraps around after 292 years.
     *
     * @return zero at the start
     */
    @SuppressWarnings("JavaDurationGetSecondsGetNano")
    public long nanoTime() {
        Duration elapsed = time.elapsed();
        return elapsed.getSeconds() * 1_000_000_000L + elapsed.getNano();
    }

    /**
     * Lets time pass.
     *
     * @param duration zero or more
     */
    public void advance(Duration duration) {
        time.advance(now -> forwards(duration, "by " + duration));
    }

    /**
     * Lets days, months and years pass on the calendar of this clock's zone, where a day may have 23 or 25 hours.
     *
     * @param period a period that does not lead into the past
     */
    public void advance(Period period) {
        time.advance(now ->
                forwards(Duration.between(now, now.atZone(zone).plus(period).toInstant()), "by " + period));
    }

    /**
     * Lets time pass until the wall clock shows the target.
     *
     * @param target the present or a later time
     */
    public void advanceTo(Instant target) {
        time.advance(now -> forwards(Duration.between(now, target), "from " + now + " to " + target));
    }

    /**
     * Resets the wall clock, as an operator or a time server would. No time passes.
     *
     * @param instant an earlier or a later time
     */
    public void setTo(Instant instant) {
        time.setWallTime(requireNonNull(instant, "instant"));
    }

    /**
     * Returns the executor of this timeline. It has no threads. {@code execute} and {@code submit} run the task before they
     * return, or from inside a task right after it. A scheduled task waits for time to be moved, even at zero delay. A task's
     * exception that nobody collects from its future fails the test.
     *
     * @return the same executor on every call
     */
    public ScheduledExecutorService scheduler() {
        return time.scheduler();
    }

    /** Lets time pass until no one-shot task is left. Periodic tasks run on the way. */
    public void runUntilIdle() {
        time.runUntilIdle();
    }

    /**
     * Waits on this timeline, so that {@code clock::sleep} can stand for {@link Thread#sleep(long)}.
     *
     * @param duration how long to wait; a negative one counts as zero
     * @throws InterruptedException if the thread is interrupted, or the test ends first
     */
    public void sleep(Duration duration) throws InterruptedException {
        time.sleep(duration);
    }

    /**
     * Waits until other threads are blocked on this timeline, so that the next advance is sure to count for them. It fails
     * after ten seconds of real time.
     *
     * @param count the least number of blocked threads
     */
    public void awaitSleepers(int count) {
        time.awaitSleepers(count);
    }

    /** Returns whether the other is a view of the same timeline in the same zone. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof TestClock clock && time == clock.time && zone.equals(clock.zone);
    }

    @Override
    public int hashCode() {
        return Objects.hash(time, zone);
    }

    @Override
    public String toString() {
        return "TestClock[" + instant() + ", " + zone + "]";
    }

    VirtualTime virtualTime() {
        return time;
    }

    private static Duration forwards(Duration duration, String move) {
        if (duration.isNegative()) {
            throw new IllegalArgumentException("Cannot advance the clock " + move
                    + ", because time does not run backwards. To set the wall clock back, call setTo.");
        }
        return duration;
    }
}
