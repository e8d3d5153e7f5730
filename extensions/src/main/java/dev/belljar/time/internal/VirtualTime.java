package dev.belljar.time.internal;

import dev.belljar.internal.text.Text;
import dev.belljar.time.internal.advance.TaskRunner;
import dev.belljar.time.internal.advance.TimeAdvancer;
import dev.belljar.time.internal.scheduler.CallerThreadScheduler;
import dev.belljar.time.internal.timeline.TaskFailures;
import dev.belljar.time.internal.timeline.Timeline;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.concurrent.ScheduledExecutorService;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

/** One timeline with its scheduler, which a clock and its views in other zones share. All methods are thread-safe. */
public final class VirtualTime {

    private final Timeline timeline;
    private final TimeAdvancer advancer;
    private final TaskFailures failures = new TaskFailures();
    private final ScheduledExecutorService scheduler;

    /** Until a test {@linkplain #claim claims} it, blocking calls move time on the thread that creates it. */
    public VirtualTime(Instant start) {
        timeline = new Timeline(start);
        TaskRunner runner = new TaskRunner(timeline);
        advancer = new TimeAdvancer(timeline, runner);
        scheduler = new CallerThreadScheduler(timeline, runner, advancer, failures);
    }

    public Instant wallTime() {
        return timeline.wallTime();
    }

    public void setWallTime(Instant instant) {
        timeline.setWallTime(instant);
    }

    /** Returns the time that has passed since the start. */
    public Duration elapsed() {
        return timeline.now();
    }

    public ScheduledExecutorService scheduler() {
        return scheduler;
    }

    /** Lets time pass, by an amount that may depend on the wall clock. */
    public void advance(Function<Instant, Duration> amount) {
        advancer.advance(amount);
    }

    public void runUntilIdle() {
        advancer.runUntilIdle();
    }

    public void sleep(Duration duration) throws InterruptedException {
        advancer.await(() -> false, duration.isNegative() ? Duration.ZERO : duration);
    }

    /** Returns the threads that are blocked until time moves. */
    public List<Thread> sleepingThreads() {
        return timeline.sleepingThreads();
    }

    /** Waits in real time until so many threads are blocked on the timeline, and fails if they do not come. */
    public void awaitSleepers(int count) {
        awaitSleepers(count, Timeline.REAL_TIME_LIMIT);
    }

    void awaitSleepers(int count, Duration limit) {
        if (count < 0) {
            throw new IllegalArgumentException("The number of sleepers must not be negative, but is " + count);
        }
        try {
            if (!timeline.awaitInRealTime(() -> sleepingThreads().size() >= count, limit)) {
                throw new AssertionError("Waited " + limit + " of real time for " + count + " sleepers, but found "
                        + sleepingThreads().stream()
                                .map(thread -> Text.quote(thread.getName()))
                                .toList()
                        + ". Check that the code waits on this clock, and not in Thread.sleep.");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new AssertionError("Interrupted while waiting for " + count + " sleepers.", e);
        }
    }

    /** Lets blocking calls move time on a test's own threads. Returns false if a test has claimed the timeline already. */
    public boolean claim(BooleanSupplier onOwnThread) {
        return advancer.claim(onOwnThread);
    }

    /** Throws if a task has failed and nobody has collected its exception. */
    public void verifyNoUncollectedFailures() {
        failures.verify();
    }

    /** Ends the waits of other threads, now and from now on, with an {@link InterruptedException}. */
    public void releaseSleepers() {
        timeline.releaseSleepers();
    }

    /** Returns the lines for the failure note, with times in the zone. */
    public String describe(ZoneId zone) {
        return new TimelineReport(timeline, zone).text();
    }
}
