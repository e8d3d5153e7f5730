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
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Clock} that stands still until the test moves it.
 *
 * <pre>{@code
 * @Test
 * @WithClock("2024-02-29T10:00:00Z")
 * void movesOnlyWhenItIsTold(TestClock clock) {
 *     clock.advance(Duration.ofHours(2));
 *
 *     assertEquals(Instant.parse("2024-02-29T12:00:00Z"), clock.instant());
 * }
 * }</pre>
 *
 * <p>The clock keeps two times. The wall-clock time, {@link #instant}, can be {@linkplain #setTo set} forwards or
 * backwards. The monotonic time, {@link #nanoTime}, moves only when time passes, as it does in
 * {@link #advance(Duration)}.
 *
 * <p>When time passes, the tasks of the {@link #scheduler} that fall due run on the thread that advances the clock.
 * They run in the order of their due times, and then in the order of their submission. While a task runs, the clock
 * shows that task's due time. The tasks of a {@link #newScheduler} keep the same order, but have threads of their own, so
 * they may block.
 *
 * <p>On the test's own thread, a blocking call such as {@link #sleep} or {@code get} on a task's future moves the clock
 * as far as the call would have waited. For a clock from {@link #at(Instant)}, the thread that created the clock counts
 * as the test's own. On any other thread, the call blocks until the clock has been advanced far enough, and throws
 * {@link InterruptedException} when the test ends.
 *
 * <p>All methods are thread-safe.
 *
 * @since 0.1.0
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
     * @since 0.1.0
     */
    public static TestClock at(Instant start) {
        return new TestClock(new VirtualTime(requireNonNull(start, "start")), ZoneOffset.UTC);
    }

    /**
     * Returns a clock that works without JUnit.
     *
     * @param start the time that it shows, and its zone
     * @return a clock with a timeline of its own
     * @since 0.1.0
     */
    public static TestClock at(ZonedDateTime start) {
        return at(start.toInstant()).withZone(start.getZone());
    }

    /**
     * Returns a clock that reads, on each call, the clock of the test that the calling thread works for. Give it to what outlives
     * a test, such as a Spring context or a singleton. It may be created at any time, and the test need not declare a parameter.
     *
     * <p>It follows the clock of the test's plain parameters. If the test has received no such clock, but exactly one in a field
     * or parameter with {@link WithClock}, it follows that one. A dynamic test has the clock of its factory. Class-level code has
     * the clock of the class, and so have the extensions that prepare a test instance, as Spring's does when it starts a context.
     *
     * <p>A thread works for a test if it runs the test, a task of the test's schedulers or a task under
     * {@code TestProperties.carryInto}. It also does if the test has started it and it is no worker of a thread pool. Any other
     * thread follows the one test that is running. A read throws {@link IllegalStateException} if there are several such tests,
     * if there is none, or if the test has ended or has no clock. It never gives the real time.
     *
     * @return a clock that keeps no time of its own
     * @since 0.3.0
     */
    public static Clock ofRunningTest() {
        return new FollowingClock(null);
    }

    @Override
    public Instant instant() {
        return time.wallTime();
    }

    @Override
    public ZoneId getZone() {
        return zone;
    }

    /**
     * Returns the same clock in another zone, so that moving either clock moves both.
     *
     * @since 0.1.0
     */
    @Override
    public TestClock withZone(ZoneId zone) {
        return new TestClock(time, requireNonNull(zone, "zone"));
    }

    /**
     * Returns the nanoseconds that have passed, so that {@code clock::nanoTime} can stand for {@link System#nanoTime}. Like
     * that, it wraps around after 292 years.
     *
     * @return zero at the start
     * @since 0.1.0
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
     * @since 0.1.0
     */
    public void advance(Duration duration) {
        time.advance(now -> forwards(duration, "by " + duration));
    }

    /**
     * Lets days, months and years pass on the calendar of this clock's zone, where a day may have 23 or 25 hours.
     *
     * @param period a period that does not lead into the past
     * @since 0.1.0
     */
    public void advance(Period period) {
        time.advance(now ->
                forwards(Duration.between(now, now.atZone(zone).plus(period).toInstant()), "by " + period));
    }

    /**
     * Lets time pass until the wall clock shows the target.
     *
     * @param target the present or a later time
     * @since 0.1.0
     */
    public void advanceTo(Instant target) {
        time.advance(now -> forwards(Duration.between(now, target), "from " + now + " to " + target));
    }

    /**
     * Resets the wall clock, as an operator or a time server would. No time passes.
     *
     * @param instant an earlier or a later time
     * @since 0.1.0
     */
    public void setTo(Instant instant) {
        time.setWallTime(requireNonNull(instant, "instant"));
    }

    /**
     * Returns an executor whose tasks follow this clock. It has no threads of its own. {@code execute} and {@code submit}
     * run the task before they return. If a task calls them, the new task runs right after the calling task. A scheduled
     * task waits until the clock is advanced, even if its delay is zero. If a task throws an exception and nobody collects
     * it from the task's future, the test fails. A {@code CompletableFuture}, an {@code ExecutorCompletionService} and a
     * {@code FutureTask} keep the exception to themselves, so pass their futures to {@link #await}. For tasks that block,
     * take a {@link #newScheduler}.
     *
     * @return the same executor on every call
     * @since 0.1.0
     */
    public ScheduledExecutorService scheduler() {
        return time.scheduler();
    }

    /**
     * Returns a further executor on this timeline, for tasks that block. Each task has a thread of its own, but one task runs
     * at a time: it hands over when it ends or waits on the timeline, so the order is the same in every run. {@code submit}
     * and an advance return when no task can go on.
     *
     * <p>A task that blocks elsewhere, as on a queue or a latch, lets the others and the test go on, and runs beside them once
     * it is woken. The threads see the test's properties and console, and are interrupted and ended when the test ends. At
     * most 5,000 tasks of a clock can wait at once.
     *
     * @return a new executor, whose shutdown concerns no other
     * @since 0.2.0
     */
    public ScheduledExecutorService newScheduler() {
        return time.newScheduler();
    }

    /**
     * Lets time pass until the future is done. Call it in place of {@code join} or {@code get} on a future that a scheduled
     * task completes, since those move no time. If the future has failed, its exception is thrown as it is, even a checked one.
     *
     * @param <T> the type of the value
     * @param future a future of any kind
     * @return its value
     * @throws AssertionError if nothing is left that could complete the future
     * @since 0.2.0
     */
    public <T extends @Nullable Object> T await(Future<T> future) {
        return time.await(requireNonNull(future, "future"));
    }

    /**
     * Collects the exceptions of tasks that nobody has collected from their futures, so that they no longer fail the test.
     *
     * @return the exceptions of all this clock's schedulers, in the order in which they were thrown
     * @since 0.2.0
     */
    public List<Throwable> takeFailures() {
        return time.takeFailures();
    }

    /**
     * Lets time pass until no one-shot task is pending or asleep. Periodic tasks run on the way.
     *
     * @since 0.1.0
     */
    public void runUntilIdle() {
        time.runUntilIdle();
    }

    /**
     * Waits on this timeline, so that {@code clock::sleep} can stand for {@link Thread#sleep(long)}.
     *
     * @param duration how long to wait; a negative one counts as zero
     * @throws InterruptedException if the thread is interrupted, or the test ends first
     * @since 0.1.0
     */
    public void sleep(Duration duration) throws InterruptedException {
        time.sleep(duration);
    }

    /**
     * Waits until other threads are blocked on this clock, so that they cannot miss the next advance. The call fails after
     * ten seconds of real time.
     *
     * @param count the least number of blocked threads
     * @since 0.1.0
     */
    public void awaitSleepers(int count) {
        time.awaitSleepers(count);
    }

    /**
     * Returns whether the other is a view of the same timeline in the same zone.
     *
     * @since 0.1.0
     */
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
