package dev.belljar.time.internal.scheduler;

import dev.belljar.time.internal.timeline.CallSite;
import dev.belljar.time.internal.timeline.ScheduledTask;
import dev.belljar.time.internal.timeline.ScheduledTask.Repeat;
import dev.belljar.time.internal.timeline.TaskName;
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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What both kinds of scheduler have in common. A subclass says where tasks wait for their time, and on which thread they run. */
public abstract class TimelineScheduler implements ScheduledExecutorService {

    final TimelineParts parts;
    final Timeline timeline;
    final ShutdownState state;

    private final String name;

    TimelineScheduler(TimelineParts parts, String name) {
        this.parts = parts;
        this.timeline = parts.timeline();
        this.name = name;
        this.state = new ShutdownState(name);
    }

    /** Queues the task, under the timeline's lock. The next five methods may also be called under it. */
    abstract void add(TaskFuture<?> task);

    abstract void addAgain(TaskFuture<?> task);

    abstract void remove(ScheduledTask<?> task);

    abstract void interrupt(TaskFuture<?> task);

    /** Returns this scheduler's queued tasks, in no order. */
    abstract List<ScheduledTask<?>> pendingTasks();

    /** Interrupts the tasks that have begun, and takes out and returns those that were about to. */
    abstract List<ScheduledTask<?>> stopRunningTasks();

    /** Has a task run that was submitted with no delay, or rejects it. */
    abstract void start(TaskFuture<?> task);

    /** Called without the lock, after a task has been scheduled with no delay. */
    abstract void scheduledForNow();

    abstract <T> Invocation<T> newInvocation(Collection<? extends Callable<T>> tasks, @Nullable Duration timeout);

    /** Whether a task that has begun ends before the call that runs it returns. */
    abstract boolean runsTasksToTheirEnd();

    /** Returns why the task can never be done, or null if it may. */
    abstract @Nullable String whyNeverDone(TaskFuture<?> task);

    /** Whether a task's exception is no failure even if nobody collects it. */
    boolean ignores(Throwable thrown, boolean cancelled) {
        return cancelled;
    }

    /** Returns the message for a {@code get} that has timed out. */
    @Nullable
    String describeTimeout(TaskFuture<?> task, @Nullable Duration timeout) {
        return null;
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
            return newInvocation(notEmpty(tasks), null).invokeAny();
        } catch (TimeoutException cancelled) {
            throw new ExecutionException(new CancellationException());
        }
    }

    @Override
    public <T> T invokeAny(Collection<? extends Callable<T>> tasks, long timeout, TimeUnit unit)
            throws InterruptedException, ExecutionException, TimeoutException {
        return newInvocation(notEmpty(tasks), Timeouts.toDuration(timeout, unit))
                .invokeAny();
    }

    @Override
    public void shutdown() {
        CallSite caller = CallSite.ofCaller();
        timeline.runLocked(() -> {
            List<ScheduledTask<?>> periodic = inOrder(pendingTasks().stream().filter(ScheduledTask::isPeriodic));
            state.markShutdown(caller, timeline.wallTime(), periodic);
            periodic.forEach(task -> task.cancel(false));
            timeline.signalChange();
        });
        parts.advancer().settle();
    }

    @Override
    public List<Runnable> shutdownNow() {
        CallSite caller = CallSite.ofCaller();
        List<ScheduledTask<?>> unstarted = new ArrayList<>();
        timeline.runLocked(() -> {
            List<ScheduledTask<?>> pending = inOrder(pendingTasks().stream());
            List<ScheduledTask<?>> stopped = new ArrayList<>(waitingTasks());
            unstarted.addAll(stopRunningTasks());
            unstarted.addAll(pending);
            pending.forEach(this::remove);
            stopped.addAll(unstarted);
            state.markShutdownNow(caller, timeline.wallTime(), stopped);
            timeline.signalChange();
        });
        parts.advancer().settle();
        return new ArrayList<>(unstarted);
    }

    @Override
    public boolean isShutdown() {
        return state.isShutdown();
    }

    /** Returns the calls that have shut this scheduler down. */
    public List<Shutdown> shutdowns() {
        return timeline.callLocked(state::shutdowns);
    }

    @Override
    public String toString() {
        int pending = timeline.callLocked(() -> pendingTasks().size());
        return "TestClock." + name + "[" + pending + " pending" + (isShutdown() ? ", shut down]" : "]");
    }

    /** Returns the tasks that have begun and wait on threads of their own. */
    List<ScheduledTask<?>> waitingTasks() {
        return List.of();
    }

    /** Called under the timeline's lock. */
    void rejectIfShutdown(TaskFuture<?> task) {
        state.rejectIfShutdown(task);
    }

    /** The origin is what the user passed, and gives the task its name. */
    final <V> TaskFuture<V> newImmediateTask(Callable<V> work, Object origin) {
        return timeline.callLocked(() -> newTask(work, origin, 0, null));
    }

    /** Queues a task that is due at once, under the timeline's lock. */
    final void addForNow(TaskFuture<?> task) {
        ScheduledTask<?> parent = parts.currentTask();
        if (parent != null) {
            task.continueChainOf(parent, false);
        }
        add(task);
    }

    private <V> TaskFuture<V> enqueue(Callable<V> work, Object origin, long delayNanos, @Nullable Repeat repeat) {
        TaskFuture<V> task;
        synchronized (timeline) {
            task = newTask(work, origin, delayNanos, repeat);
            rejectIfShutdown(task);
            if (delayNanos > 0) {
                add(task);
                return task;
            }
            addForNow(task);
        }
        scheduledForNow();
        return task;
    }

    private <V> TaskFuture<V> start(Callable<V> work, Object origin) {
        TaskFuture<V> task = newImmediateTask(work, origin);
        start(task);
        return task;
    }

    private <V> TaskFuture<V> newTask(Callable<V> work, Object origin, long delayNanos, @Nullable Repeat repeat) {
        TaskName taskName = parts.names().forTaskOf(origin.getClass());
        return new TaskFuture<>(this, work, taskName, timeline.now().plusNanos(Math.max(0, delayNanos)), repeat);
    }

    private static <T> Collection<T> notEmpty(Collection<T> tasks) {
        if (tasks.isEmpty()) {
            throw new IllegalArgumentException("invokeAny needs at least one task.");
        }
        return tasks;
    }

    private static List<ScheduledTask<?>> inOrder(Stream<ScheduledTask<?>> tasks) {
        return tasks.sorted(ScheduledTask::compareDue).toList();
    }

    private static Repeat repeat(long period, TimeUnit unit, boolean fixedRate) {
        Duration duration = Duration.ofNanos(unit.toNanos(period));
        if (period <= 0) {
            throw new IllegalArgumentException("The period must be positive, but is " + duration);
        }
        return new Repeat(duration, fixedRate);
    }
}
