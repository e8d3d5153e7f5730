package dev.belljar.time.internal.scheduler;

import dev.belljar.time.internal.advance.TaskRunner;
import dev.belljar.time.internal.advance.TimeAdvancer;
import dev.belljar.time.internal.timeline.ScheduledTask;
import dev.belljar.time.internal.timeline.ScheduledTask.Repeat;
import dev.belljar.time.internal.timeline.TaskFailures;
import dev.belljar.time.internal.timeline.Timeline;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** A {@link ScheduledExecutorService} that runs its tasks on the threads that call it or move time, and has none of its own. */
public final class CallerThreadScheduler implements ScheduledExecutorService {

    private final Timeline timeline;
    private final TaskRunner runner;
    private final ShutdownState state = new ShutdownState();
    private final TaskFactory factory;
    private final TerminationWait termination;

    public CallerThreadScheduler(Timeline timeline, TaskRunner runner, TimeAdvancer advancer, TaskFailures failures) {
        this.timeline = timeline;
        this.runner = runner;
        this.factory = new TaskFactory(timeline, runner, advancer, failures, state);
        this.termination = new TerminationWait(timeline, runner, advancer, state);
    }

    @Override
    public ScheduledFuture<?> schedule(Runnable task, long delay, TimeUnit unit) {
        return enqueue(Executors.callable(task), task, unit.toNanos(delay), null);
    }

    @Override
    public <V> ScheduledFuture<V> schedule(Callable<V> task, long delay, TimeUnit unit) {
        return enqueue(task, task, unit.toNanos(delay), null);
    }

    @Override
    public ScheduledFuture<?> scheduleAtFixedRate(Runnable task, long initialDelay, long period, TimeUnit unit) {
        return enqueue(Executors.callable(task), task, unit.toNanos(initialDelay), repeat(period, unit, true));
    }

    @Override
    public ScheduledFuture<?> scheduleWithFixedDelay(Runnable task, long initialDelay, long delay, TimeUnit unit) {
        return enqueue(Executors.callable(task), task, unit.toNanos(initialDelay), repeat(delay, unit, false));
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // Its exception fails the test.
    public void execute(Runnable task) {
        submit(task);
    }

    @Override
    public Future<?> submit(Runnable task) {
        return start(Executors.callable(task), task);
    }

    @Override
    public <T> Future<T> submit(Runnable task, T result) {
        return start(Executors.callable(task, result), task);
    }

    @Override
    public <T> Future<T> submit(Callable<T> task) {
        return start(task, task);
    }

    @Override
    public <T> List<Future<T>> invokeAll(Collection<? extends Callable<T>> tasks) throws InterruptedException {
        return newInvocation(tasks, null).invokeAll();
    }

    @Override
    public <T> List<Future<T>> invokeAll(Collection<? extends Callable<T>> tasks, long timeout, TimeUnit unit)
            throws InterruptedException {
        return newInvocation(tasks, Timeouts.toDuration(timeout, unit)).invokeAll();
    }

    @Override
    public <T> T invokeAny(Collection<? extends Callable<T>> tasks) throws InterruptedException, ExecutionException {
        try {
            return newInvocation(tasks, null).invokeAny();
        } catch (TimeoutException cancelled) {
            throw new ExecutionException(new CancellationException());
        }
    }

    @Override
    public <T> T invokeAny(Collection<? extends Callable<T>> tasks, long timeout, TimeUnit unit)
            throws InterruptedException, ExecutionException, TimeoutException {
        return newInvocation(tasks, Timeouts.toDuration(timeout, unit)).invokeAny();
    }

    @Override
    public void shutdown() {
        timeline.runLocked(() -> {
            state.markShutdown();
            timeline.pendingTasks(Integer.MAX_VALUE).stream()
                    .filter(ScheduledTask::isPeriodic)
                    .forEach(task -> task.cancel(false));
            timeline.signalChange();
        });
    }

    @Override
    public List<Runnable> shutdownNow() {
        return timeline.callLocked(() -> {
            state.markShutdownNow();
            List<Runnable> unstarted = new ArrayList<>(runner.stopAll());
            for (ScheduledTask<?> task : timeline.pendingTasks(Integer.MAX_VALUE)) {
                timeline.remove(task);
                unstarted.add(task);
            }
            timeline.signalChange();
            return unstarted;
        });
    }

    @Override
    public boolean isShutdown() {
        return state.isShutdown();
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
    public String toString() {
        return "TestClock.scheduler()[" + timeline.pendingCount() + " pending" + (isShutdown() ? ", shut down]" : "]");
    }

    private <V> ScheduledTask<V> enqueue(Callable<V> work, Object origin, long delayNanos, @Nullable Repeat repeat) {
        return timeline.callLocked(() -> {
            ScheduledTask<V> task = factory.newTask(work, origin, delayNanos, repeat);
            state.rejectIfShutdown(task);
            ScheduledTask<?> parent = delayNanos <= 0 ? runner.currentTask() : null;
            if (parent != null) {
                task.continueChainOf(parent, false);
            }
            timeline.add(task);
            return task;
        });
    }

    private <V> ScheduledTask<V> start(Callable<V> work, Object origin) {
        ScheduledTask<V> task = newImmediateTask(work, origin);
        runner.execute(task, () -> state.rejectIfShutdown(task));
        return task;
    }

    private <T> BulkInvocation<T> newInvocation(
            Collection<? extends Callable<T>> callables, @Nullable Duration timeout) {
        List<ScheduledTask<T>> tasks = callables.stream()
                .map(each -> this.<T>newImmediateTask(each, each))
                .toList();
        return new BulkInvocation<>(tasks, timeout, runner, state, this);
    }

    private <V> ScheduledTask<V> newImmediateTask(Callable<V> work, Object origin) {
        return timeline.callLocked(() -> factory.newTask(work, origin, 0, null));
    }

    private static Repeat repeat(long period, TimeUnit unit, boolean fixedRate) {
        Duration duration = Duration.ofNanos(unit.toNanos(period));
        if (period <= 0) {
            throw new IllegalArgumentException("The period must be positive, but is " + duration);
        }
        return new Repeat(duration, fixedRate);
    }
}
