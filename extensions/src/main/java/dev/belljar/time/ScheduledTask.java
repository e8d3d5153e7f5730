package dev.belljar.time;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.Delayed;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.RunnableScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** A task on a timeline, and its future. */
final class ScheduledTask<V extends @Nullable Object> extends FutureTask<V>
        implements RunnableScheduledFuture<V>, Wait {

    /** How a periodic task finds its next time: from its last due time at a fixed rate, else from the end of its run. */
    record Repeat(Duration period, boolean fixedRate) {}

    /** Where the task stands in its {@link TaskQueue}. */
    int place = TaskQueue.NOWHERE;

    private final TestScheduler scheduler;
    private final TaskName name;
    private final long sequence;
    private final @Nullable Repeat repeat;
    // The due time is no Duration, because following a reference for each comparison slows a large queue.
    private long dueSeconds;
    private int dueNanos;
    private volatile boolean hasRun;
    private @Nullable ZeroDelayChain chain;

    ScheduledTask(
            TestScheduler scheduler,
            Callable<V> work,
            TaskName name,
            long sequence,
            Duration due,
            @Nullable Repeat repeat) {
        super(work);
        this.scheduler = scheduler;
        this.name = name;
        this.sequence = sequence;
        setDue(due);
        this.repeat = repeat;
    }

    Duration due() {
        return Duration.ofSeconds(dueSeconds, dueNanos);
    }

    @Nullable
    Repeat repeat() {
        return repeat;
    }

    int compareDue(ScheduledTask<?> other) {
        int order =
                dueSeconds == other.dueSeconds ? dueNanos - other.dueNanos : Long.compare(dueSeconds, other.dueSeconds);
        return order != 0 ? order : Long.compare(sequence, other.sequence);
    }

    /** Records that the parent started this task with no delay. Unless it is a follow-up, passing time breaks the chain. */
    void continueChainOf(ScheduledTask<?> parent, boolean followUp) {
        chain = ZeroDelayChain.after(followUp || parent.due().equals(due()) ? parent.chain : null);
    }

    /** Counts this run, and returns whether tasks have been starting each other with no delay for too long. */
    boolean isRunaway() {
        return chain != null && chain.countRun();
    }

    /** Called while the task is out of the queue, which is ordered by the due time. */
    void moveToNextTime(Duration now) {
        Repeat next = requireNonNull(repeat);
        setDue((next.fixedRate() ? due() : now).plus(next.period()));
        chain = null;
    }

    @Override
    public void run() {
        hasRun = true;
        if (repeat == null) {
            super.run();
        } else if (runAndReset()) {
            scheduler.repeat(this);
        }
    }

    @Override
    public V get() throws InterruptedException, ExecutionException {
        awaitEnd(null);
        return collect();
    }

    @Override
    public V get(long timeout, TimeUnit unit) throws InterruptedException, ExecutionException, TimeoutException {
        if (!awaitEnd(Wait.timeout(timeout, unit))) {
            throw new TimeoutException();
        }
        return collect();
    }

    /** Other tasks may be running on top of this one, so the runner chooses when to interrupt. */
    @Override
    public boolean cancel(boolean mayInterruptIfRunning) {
        synchronized (scheduler.timeline) {
            boolean cancelled = super.cancel(false);
            if (cancelled && mayInterruptIfRunning && hasRun) {
                scheduler.runner.interrupt(this::equals);
            }
            return cancelled;
        }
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

    boolean awaitEnd(@Nullable Duration timeout) throws InterruptedException {
        return isDone() || scheduler.driver.await(this, timeout);
    }

    @Override
    public long getDelay(TimeUnit unit) {
        synchronized (scheduler.timeline) {
            return unit.convert(due().minus(scheduler.timeline.now()));
        }
    }

    @Override
    public int compareTo(Delayed other) {
        if (other instanceof ScheduledTask<?> task && task.scheduler == scheduler) {
            synchronized (scheduler.timeline) {
                return compareDue(task);
            }
        }
        return Long.compare(getDelay(NANOSECONDS), other.getDelay(NANOSECONDS));
    }

    @Override
    public boolean isPeriodic() {
        return repeat != null;
    }

    @Override
    public boolean isOver() {
        return isDone();
    }

    @Override
    public boolean willEnd() {
        return repeat == null || !hasRun;
    }

    @Override
    public @Nullable String obstacle() {
        if (scheduler.runner.isInside(this)) {
            return "that task is itself waiting, further down on this thread";
        }
        synchronized (scheduler.timeline) {
            return place == TaskQueue.NOWHERE && scheduler.isShutdown() ? "shutdownNow has removed that task" : null;
        }
    }

    @Override
    public String call() {
        return "get() on " + (repeat == null ? "" : "the periodic ") + this;
    }

    @Override
    public String toString() {
        return name.toString();
    }

    @Override
    protected void setException(Throwable thrown) {
        // Recorded first: another thread may collect the exception as soon as it is set.
        scheduler.failures.add(this, thrown, scheduler.timeline.wall());
        super.setException(thrown);
        if (isCancelled()) {
            scheduler.failures.collect(this);
        }
    }

    @Override
    protected void done() {
        synchronized (scheduler.timeline) {
            scheduler.timeline.queue.remove(this);
            scheduler.timeline.sleepers.signal();
        }
    }

    @SuppressWarnings("JavaDurationGetSecondsGetNano")
    private void setDue(Duration due) {
        dueSeconds = due.getSeconds();
        dueNanos = due.getNano();
    }

    private V collect() throws InterruptedException, ExecutionException {
        scheduler.failures.collect(this);
        return super.get();
    }
}
