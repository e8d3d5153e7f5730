package dev.belljar.time.internal.scheduler;

import dev.belljar.time.internal.advance.TaskRunner;
import dev.belljar.time.internal.timeline.ScheduledTask;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Runs its tasks on the threads that call it or move time, and has none of its own. */
public final class CallerThreadScheduler extends TimelineScheduler {

    private final TaskRunner runner;
    private final TerminationWait termination;

    public CallerThreadScheduler(TimelineParts parts) {
        super(parts, "scheduler()");
        this.runner = parts.runner();
        this.termination = new TerminationWait(parts, state);
    }

    @Override
    public boolean isTerminated() {
        return termination.isTerminated();
    }

    @Override
    public boolean awaitTermination(long timeout, TimeUnit unit) throws InterruptedException {
        return isTerminated() || termination.await(Timeouts.toDuration(timeout, unit));
    }

    @Override
    void add(TaskFuture<?> task) {
        timeline.add(task);
    }

    @Override
    void addAgain(TaskFuture<?> task) {
        timeline.addAgain(task);
    }

    @Override
    void remove(ScheduledTask<?> task) {
        timeline.remove(task);
    }

    @Override
    void interrupt(TaskFuture<?> task) {
        runner.interrupt(task::equals);
    }

    @Override
    List<ScheduledTask<?>> pendingTasks() {
        return timeline.pendingTasks();
    }

    @Override
    List<ScheduledTask<?>> stopRunningTasks() {
        return runner.stopAll();
    }

    @Override
    void start(TaskFuture<?> task) {
        runner.execute(task, () -> rejectIfShutdown(task));
    }

    /** Such a task waits for the next advance. */
    @Override
    void scheduledForNow() {}

    @Override
    <T> Invocation<T> newInvocation(Collection<? extends Callable<T>> callables, @Nullable Duration timeout) {
        List<TaskFuture<T>> tasks = callables.stream()
                .map(each -> this.<T>newImmediateTask(each, each))
                .toList();
        return new SequentialInvocation<>(tasks, timeout, runner, state, this);
    }

    @Override
    boolean runsTasksToTheirEnd() {
        return true;
    }

    @Override
    @Nullable
    String whyNeverDone(TaskFuture<?> task) {
        if (runner.isInside(task)) {
            return "that task is itself waiting, further down on this thread";
        }
        boolean removed = timeline.callLocked(() -> !timeline.isPending(task) && isShutdown());
        return removed ? "shutdownNow has removed that task" : null;
    }
}
