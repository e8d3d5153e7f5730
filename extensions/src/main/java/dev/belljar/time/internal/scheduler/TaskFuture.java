package dev.belljar.time.internal.scheduler;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.belljar.time.internal.timeline.ScheduledTask;
import dev.belljar.time.internal.timeline.TaskFailures;
import dev.belljar.time.internal.timeline.TaskName;
import dev.belljar.time.internal.timeline.Timeline;
import dev.belljar.time.internal.timeline.WaitCondition;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Delayed;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** A task of a {@link TimelineScheduler}, whose future waits on the timeline. */
final class TaskFuture<V extends @Nullable Object> extends ScheduledTask<V> implements WaitCondition {

    private final TimelineScheduler scheduler;
    private volatile boolean hasRun;

    TaskFuture(TimelineScheduler scheduler, Callable<V> work, TaskName name, Duration due, @Nullable Repeat repeat) {
        super(work, name, scheduler.timeline.nextSubmission(), due, repeat);
        this.scheduler = scheduler;
    }

    @Override
    public void run() {
        hasRun = true;
        if (!isPeriodic()) {
            super.run();
        } else if (runAndReset()) {
            scheduler.timeline.runLocked(this::scheduleNextRun);
        }
    }

    @Override
    public V get() throws InterruptedException, ExecutionException {
        awaitDone(null);
        return collect();
    }

    @Override
    public V get(long timeout, TimeUnit unit) throws InterruptedException, ExecutionException, TimeoutException {
        Duration limit = Timeouts.toDuration(timeout, unit);
        if (!awaitDone(limit)) {
            throw new TimeoutException(scheduler.describeTimeout(this, limit));
        }
        return collect();
    }

    /** The scheduler interrupts the task, since only it knows when the thread is the task's. */
    @Override
    public boolean cancel(boolean mayInterruptIfRunning) {
        boolean cancelled = scheduler.timeline.callLocked(() -> {
            boolean inTime = super.cancel(false);
            if (inTime && mayInterruptIfRunning && hasRun) {
                scheduler.interrupt(this);
            }
            return inTime;
        });
        if (cancelled) {
            scheduler.parts.advancer().settle();
        }
        return cancelled;
    }

    /** Overrides a method of JDK 19 and later, which also collects the exception. */
    @SuppressWarnings("MissingOverride")
    public Throwable exceptionNow() {
        try {
            if (isDone() && !isCancelled()) {
                collect();
            }
        } catch (ExecutionException e) {
            return requireNonNull(e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        throw new IllegalStateException("The task has not failed.");
    }

    @Override
    public long getDelay(TimeUnit unit) {
        Timeline timeline = scheduler.timeline;
        return unit.convert(timeline.callLocked(() -> due().minus(timeline.now())));
    }

    @Override
    public int compareTo(Delayed other) {
        if (other instanceof TaskFuture<?> task && task.isOn(scheduler.timeline)) {
            return scheduler.timeline.callLocked(() -> compareDue(task));
        }
        return Long.compare(getDelay(NANOSECONDS), other.getDelay(NANOSECONDS));
    }

    @Override
    public boolean isMet() {
        return isDone();
    }

    @Override
    public boolean willBeMet() {
        return !hasRun || (!isPeriodic() && scheduler.runsTasksToTheirEnd());
    }

    @Override
    public @Nullable String whyNeverMet() {
        return scheduler.whyNeverDone(this);
    }

    @Override
    public List<TaskFuture<V>> awaitedTasks() {
        return List.of(this);
    }

    @Override
    public String callName() {
        return "get() on the " + (isPeriodic() ? "periodic " : "") + this;
    }

    /** Waits like {@code get}, but leaves an exception uncollected. Returns whether the task was done in time. */
    boolean awaitDone(@Nullable Duration timeout) throws InterruptedException {
        return isDone() || scheduler.parts.calls().await(this, timeout);
    }

    /** Whether the task, which must be done, has a value. An exception counts as collected. */
    boolean collectSuccess() {
        try {
            collect();
            return true;
        } catch (ExecutionException | CancellationException | InterruptedException e) {
            return false;
        }
    }

    boolean isOn(Timeline timeline) {
        return scheduler.timeline == timeline;
    }

    boolean belongsTo(TimelineScheduler other) {
        return scheduler == other;
    }

    @Override
    protected void setException(Throwable thrown) {
        TaskFailures failures = scheduler.parts.failures();
        // Recorded first: another thread may collect the exception as soon as it is set.
        failures.add(this, thrown, scheduler.timeline.wallTime());
        super.setException(thrown);
        if (scheduler.ignores(thrown, isCancelled())) {
            failures.collect(this);
        }
    }

    @Override
    protected void done() {
        scheduler.remove(this);
    }

    private void scheduleNextRun() {
        if (scheduler.isShutdown()) {
            cancel(false);
        } else if (!isDone()) {
            scheduler.addAgain(this);
        }
    }

    private V collect() throws InterruptedException, ExecutionException {
        if (!isCancelled()) {
            scheduler.parts.failures().collect(this);
        }
        return super.get();
    }
}
