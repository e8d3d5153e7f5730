package dev.belljar.time;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** A {@link ScheduledExecutorService} that has no threads, and whose delays pass on a {@link Timeline}. */
final class TestScheduler implements ScheduledExecutorService {

    /** How long a wait for other threads may take in real time. */
    static final Duration REAL_PATIENCE = Duration.ofSeconds(10);

    final Timeline timeline;
    final TaskRunner runner;
    final Driver driver;
    final TaskFailures failures = new TaskFailures();

    private final Map<Class<?>, TaskName> names = new HashMap<>();
    private long sequence;
    private volatile boolean shutdown;
    private volatile boolean stopped;

    TestScheduler(Timeline timeline) {
        this.timeline = timeline;
        this.runner = new TaskRunner(timeline);
        this.driver = new Driver(timeline, runner);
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
        return start(newTask(Executors.callable(task), task, 0, null));
    }

    @Override
    public <T> Future<T> submit(Runnable task, T result) {
        return start(newTask(Executors.callable(task, result), task, 0, null));
    }

    @Override
    public <T> Future<T> submit(Callable<T> task) {
        return start(newTask(task, task, 0, null));
    }

    @Override
    public <T> List<Future<T>> invokeAll(Collection<? extends Callable<T>> tasks) throws InterruptedException {
        return new Batch<T>(this, tasks, null).all();
    }

    @Override
    public <T> List<Future<T>> invokeAll(Collection<? extends Callable<T>> tasks, long timeout, TimeUnit unit)
            throws InterruptedException {
        return new Batch<T>(this, tasks, Wait.timeout(timeout, unit)).all();
    }

    @Override
    public <T> T invokeAny(Collection<? extends Callable<T>> tasks) throws InterruptedException, ExecutionException {
        try {
            return new Batch<T>(this, tasks, null).any();
        } catch (TimeoutException cancelled) {
            throw new ExecutionException(new CancellationException());
        }
    }

    @Override
    public <T> T invokeAny(Collection<? extends Callable<T>> tasks, long timeout, TimeUnit unit)
            throws InterruptedException, ExecutionException, TimeoutException {
        return new Batch<T>(this, tasks, Wait.timeout(timeout, unit)).any();
    }

    @Override
    public void shutdown() {
        synchronized (timeline) {
            shutdown = true;
            timeline.queue.first(Integer.MAX_VALUE).stream()
                    .filter(ScheduledTask::isPeriodic)
                    .forEach(task -> task.cancel(false));
            timeline.notifyAll();
        }
    }

    @Override
    public List<Runnable> shutdownNow() {
        synchronized (timeline) {
            shutdown = true;
            stopped = true;
            List<Runnable> unstarted = new ArrayList<>(runner.stop());
            for (ScheduledTask<?> task : timeline.queue.first(Integer.MAX_VALUE)) {
                timeline.queue.remove(task);
                unstarted.add(task);
            }
            timeline.notifyAll();
            return unstarted;
        }
    }

    @Override
    public boolean isShutdown() {
        return shutdown;
    }

    @Override
    public boolean isTerminated() {
        synchronized (timeline) {
            return shutdown && timeline.size() == 0 && runner.busyThreads().isEmpty();
        }
    }

    @Override
    public boolean awaitTermination(long timeout, TimeUnit unit) throws InterruptedException {
        return isTerminated() || new Termination(this, false).await(Wait.timeout(timeout, unit));
    }

    @Override
    public String toString() {
        return "TestClock.scheduler()[" + timeline.size() + " pending" + (shutdown ? ", shut down]" : "]");
    }

    /** The origin is what the user passed, and gives the task its name. */
    <V> ScheduledTask<V> newTask(
            Callable<V> work, Object origin, long delayNanos, ScheduledTask.@Nullable Repeat repeat) {
        synchronized (timeline) {
            TaskName name = names.computeIfAbsent(origin.getClass(), TaskName::ofFirst);
            return new ScheduledTask<>(
                    this, work, name, sequence++, timeline.now().plusNanos(Math.max(0, delayNanos)), repeat);
        }
    }

    private <V> ScheduledTask<V> start(ScheduledTask<V> task) {
        runner.execute(task, () -> checkAccepts(task));
        return task;
    }

    /** Puts a periodic task back after its run. */
    void repeat(ScheduledTask<?> task) {
        synchronized (timeline) {
            if (shutdown) {
                task.cancel(false);
            } else if (!task.isDone()) {
                // It is still in the queue if someone ran it by hand.
                timeline.queue.remove(task);
                task.moveToNextTime(timeline.now());
                timeline.queue.add(task);
            }
        }
    }

    private <V> ScheduledTask<V> enqueue(
            Callable<V> work, Object origin, long delayNanos, ScheduledTask.@Nullable Repeat repeat) {
        synchronized (timeline) {
            ScheduledTask<V> task = newTask(work, origin, delayNanos, repeat);
            checkAccepts(task);
            ScheduledTask<?> parent = delayNanos <= 0 ? runner.current() : null;
            if (parent != null) {
                task.continueChainOf(parent, false);
            }
            timeline.queue.add(task);
            return task;
        }
    }

    boolean isStopped() {
        return stopped;
    }

    void checkAccepts(ScheduledTask<?> task) {
        if (shutdown) {
            throw new RejectedExecutionException("The scheduler is shut down, and rejects the " + task);
        }
    }

    private static ScheduledTask.Repeat repeat(long period, TimeUnit unit, boolean fixedRate) {
        Duration duration = Duration.ofNanos(unit.toNanos(period));
        if (period <= 0) {
            throw new IllegalArgumentException("The period must be positive, but is " + duration);
        }
        return new ScheduledTask.Repeat(duration, fixedRate);
    }
}
