package dev.belljar.time.internal.scheduler;

import dev.belljar.time.internal.advance.BlockingCalls;
import dev.belljar.time.internal.advance.TaskRunner;
import dev.belljar.time.internal.advance.TimeAdvancer;
import dev.belljar.time.internal.threads.TaskThreads;
import dev.belljar.time.internal.timeline.ScheduledTask;
import dev.belljar.time.internal.timeline.TaskFailures;
import dev.belljar.time.internal.timeline.TaskNames;
import dev.belljar.time.internal.timeline.Timeline;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** What the schedulers of one clock share. */
public record TimelineParts(
        Timeline timeline,
        TaskRunner runner,
        TaskThreads threads,
        TimeAdvancer advancer,
        BlockingCalls calls,
        TaskFailures failures,
        TaskNames names) {

    public static TimelineParts startingAt(Instant start) {
        Timeline timeline = new Timeline(start);
        TaskRunner runner = new TaskRunner(timeline);
        TaskThreads threads = new TaskThreads(timeline);
        TimeAdvancer advancer = new TimeAdvancer(timeline, runner, threads);
        return new TimelineParts(
                timeline,
                runner,
                threads,
                advancer,
                new BlockingCalls(timeline, runner, threads, advancer),
                new TaskFailures(),
                new TaskNames(() -> currentTask(runner, threads)));
    }

    /** Returns the task of any scheduler that the calling thread is inside. */
    @Nullable
    ScheduledTask<?> currentTask() {
        return currentTask(runner, threads);
    }

    private static @Nullable ScheduledTask<?> currentTask(TaskRunner runner, TaskThreads threads) {
        ScheduledTask<?> onCallersThread = runner.currentTask();
        return onCallersThread != null ? onCallersThread : threads.currentTask();
    }
}
