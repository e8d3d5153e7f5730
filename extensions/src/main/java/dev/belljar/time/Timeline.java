package dev.belljar.time;

import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The time that a clock and its views share, and the tasks and threads that wait for it. Its monitor guards all the state of
 * this package, and is never held while a user's code runs.
 *
 * <p>A moment on the timeline is the {@link Duration} since its start, which setting the wall clock does not touch.
 */
final class Timeline {

    final TaskQueue queue = new TaskQueue();
    final Sleepers sleepers = new Sleepers(this);

    private final Instant start;
    private Duration now = Duration.ZERO;
    private Instant wallWhenSet;
    private Duration whenSet = Duration.ZERO;

    Timeline(Instant start) {
        this.start = start;
        this.wallWhenSet = start;
    }

    Instant start() {
        return start;
    }

    synchronized Duration now() {
        return now;
    }

    synchronized Instant wall() {
        return wallAt(now);
    }

    /** Returns what the wall clock will show at the moment, unless it is set before. */
    synchronized Instant wallAt(Duration moment) {
        return wallWhenSet.plus(moment.minus(whenSet));
    }

    synchronized void setWall(Instant instant) {
        wallWhenSet = instant;
        whenSet = now;
    }

    synchronized int size() {
        return queue.size();
    }

    synchronized boolean hasOneShots() {
        return queue.hasOneShots();
    }

    /** Returns when the next task is due or the next sleeper wakes, or null if nothing waits for a time. */
    synchronized @Nullable Duration nextEvent() {
        ScheduledTask<?> first = queue.first();
        return earlier(first == null ? null : first.due(), sleepers.nextDeadline());
    }

    /** Moves to the first task that is due by the limit and takes it out. If there is none, moves to the limit. */
    synchronized @Nullable ScheduledTask<?> takeDue(Duration limit) {
        ScheduledTask<?> task = queue.first();
        if (task == null || task.due().compareTo(limit) > 0) {
            skipTo(limit);
            return null;
        }
        queue.remove(task);
        moveTo(task.due());
        // A task that is due right at a sleeper's deadline is still in time for it.
        sleepers.wakeBefore(now);
        return task;
    }

    /** Moves to the moment, even past tasks, which are then late. */
    synchronized void skipTo(Duration moment) {
        moveTo(moment);
        sleepers.wakeBefore(now.plusNanos(1));
    }

    static @Nullable Duration earlier(@Nullable Duration first, @Nullable Duration second) {
        return first == null || (second != null && second.compareTo(first) < 0) ? second : first;
    }

    private void moveTo(Duration moment) {
        if (moment.compareTo(now) > 0) {
            now = moment;
        }
    }
}
