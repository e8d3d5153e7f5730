package dev.belljar.time.internal;

import dev.belljar.internal.text.Text;
import dev.belljar.time.internal.advance.TimeAdvancer;
import dev.belljar.time.internal.scheduler.AwaitedFuture;
import dev.belljar.time.internal.scheduler.CallerThreadScheduler;
import dev.belljar.time.internal.scheduler.ThreadedScheduler;
import dev.belljar.time.internal.scheduler.TimelineParts;
import dev.belljar.time.internal.scheduler.TimelineScheduler;
import dev.belljar.time.internal.timeline.ClockOwner;
import dev.belljar.time.internal.timeline.Timeline;
import dev.belljar.time.internal.timeline.WaitCondition;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One timeline with its schedulers, which a clock and its views in other zones share. All methods are thread-safe. */
public final class VirtualTime {

    private final TimelineParts parts;
    private final Timeline timeline;
    private final TimeAdvancer advancer;
    private final TimelineScheduler scheduler;

    /** Guarded by the timeline's lock. The first is the one without threads. */
    private final List<TimelineScheduler> schedulers = new ArrayList<>(1);

    /** Until a test {@linkplain #claim claims} it, blocking calls move time on the thread that creates it. */
    public VirtualTime(Instant start) {
        parts = TimelineParts.startingAt(start);
        timeline = parts.timeline();
        advancer = parts.advancer();
        scheduler = new CallerThreadScheduler(parts);
        schedulers.add(scheduler);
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
        timeline.owner().watchForStalls();
        return scheduler;
    }

    public ScheduledExecutorService newScheduler() {
        timeline.owner().watchForStalls();
        return timeline.callLocked(() -> {
            TimelineScheduler further = new ThreadedScheduler(parts, schedulers.size());
            schedulers.add(further);
            return further;
        });
    }

    public <T extends @Nullable Object> T await(Future<T> future) {
        return new AwaitedFuture<>(parts, future).await();
    }

    public List<Throwable> takeFailures() {
        advancer.settle();
        return parts.failures().take();
    }

    /** Lets time pass, by an amount that may depend on the wall clock. */
    public void advance(Function<Instant, Duration> amount) {
        advancer.advance(amount);
    }

    public void runUntilIdle() {
        advancer.runUntilIdle();
    }

    public void sleep(Duration duration) throws InterruptedException {
        parts.calls().await(WaitCondition.NOTHING, duration.isNegative() ? Duration.ZERO : duration);
    }

    /** Returns the threads that are blocked until time moves. */
    public List<Thread> sleepingThreads() {
        return parts.calls().sleepingThreads();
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
    public boolean claim(ClockOwner test) {
        return timeline.claim(test);
    }

    /** Throws if a task could not start, or if tasks wait for each other. */
    public void verifyTaskThreads() {
        parts.threads().verify();
    }

    /** Throws if a task has failed and nobody has collected its exception. */
    public void verifyNoUncollectedFailures() {
        parts.failures().verify();
    }

    /** Ends the tasks' threads, and the waits of other threads, now and from now on, with an {@link InterruptedException}. */
    public void close() {
        timeline.releaseSleepers();
        parts.threads().close();
    }

    /** Returns the lines for the failure note, with times in the zone. */
    public String describe(ZoneId zone) {
        return timeline.callLocked(() -> String.join("\n", new TimelineReport(parts, zone).lines(schedulers)));
    }

    /** Returns what keeps the test's thread and this timeline from going on just now, or null if nothing does. */
    public @Nullable Stall stallOf(Thread thread, ZoneId zone) {
        return Stall.of(thread, parts, new TimelineReport(parts, zone));
    }
}
