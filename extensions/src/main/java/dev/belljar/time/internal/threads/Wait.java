package dev.belljar.time.internal.threads;

import dev.belljar.time.internal.timeline.ScheduledTask;
import dev.belljar.time.internal.timeline.WaitCondition;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** One blocking call of a task that has a thread of its own. */
final class Wait {

    final TaskThread thread;
    final ScheduledTask<?> task;
    final WaitCondition condition;
    final @Nullable Duration timeout;

    /** When the task goes on, or null if no time is known yet. It changes only outside {@link Waits}'s ordered set. */
    @Nullable
    Duration due;

    /** Orders the wait among the tasks and waits with the same due time. */
    long submission;

    boolean met;
    boolean interrupted;

    Wait(TaskThread thread, ScheduledTask<?> task, WaitCondition condition, @Nullable Duration timeout) {
        this.thread = thread;
        this.task = task;
        this.condition = condition;
        this.timeout = timeout;
    }
}
