package dev.belljar.time;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeoutException;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The tasks of one {@code invokeAll} or {@code invokeAny}, which run one after the other. */
final class Batch<T> {

    private final TestScheduler scheduler;
    private final List<ScheduledTask<T>> tasks;
    private final @Nullable Duration timeout;
    private volatile boolean timedOut;

    Batch(TestScheduler scheduler, Collection<? extends Callable<T>> callables, @Nullable Duration timeout) {
        this.scheduler = scheduler;
        this.tasks = callables.stream()
                .map(each -> scheduler.<T>newTask(each, each, 0, null))
                .toList();
        this.timeout = timeout;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // It is among those returned.
    List<Future<T>> all() throws InterruptedException {
        runUntil(task -> false);
        return new ArrayList<>(tasks);
    }

    T any() throws InterruptedException, ExecutionException, TimeoutException {
        if (tasks.isEmpty()) {
            throw new IllegalArgumentException("invokeAny needs at least one task.");
        }
        ScheduledTask<T> last = runUntil(Batch::succeeded);
        if (last == null || last.isCancelled() || (timedOut && !succeeded(last))) {
            throw new TimeoutException();
        }
        return last.get();
    }

    /** Returns the last task that was started. */
    private @Nullable ScheduledTask<T> runUntil(Predicate<ScheduledTask<T>> enough) throws InterruptedException {
        Future<?> alarm = setAlarm();
        ScheduledTask<T> last = null;
        try {
            for (ScheduledTask<T> task : tasks) {
                if (timedOut || (last != null && scheduler.isStopped())) {
                    break;
                }
                if (Thread.interrupted()) {
                    throw new InterruptedException();
                }
                // The batch is accepted or rejected as a whole.
                scheduler.runner.execute(task, last == null ? () -> scheduler.checkAccepts(task) : () -> {});
                last = task;
                task.awaitEnd(null);
                if (enough.test(task)) {
                    break;
                }
            }
            return last;
        } finally {
            if (alarm != null) {
                alarm.cancel(false);
            }
            cancelAll();
        }
    }

    /** Only a task that waits lets time pass, and the alarm then interrupts it. */
    private @Nullable Future<?> setAlarm() {
        timedOut = timeout != null && timeout.isZero();
        if (timeout == null || timedOut) {
            return null;
        }
        return scheduler.schedule(
                () -> {
                    timedOut = true;
                    cancelAll();
                },
                timeout.toNanos(),
                NANOSECONDS);
    }

    private void cancelAll() {
        tasks.forEach(task -> task.cancel(true));
    }

    private static boolean succeeded(Future<?> done) {
        try {
            done.get();
            return true;
        } catch (ExecutionException | CancellationException | InterruptedException e) {
            return false;
        }
    }
}
