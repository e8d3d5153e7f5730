package dev.belljar.time.internal.scheduler;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.belljar.time.internal.advance.TaskRunner;
import dev.belljar.time.internal.timeline.ScheduledTask;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeoutException;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The tasks of one {@code invokeAll} or {@code invokeAny}, which run one after the other. */
final class BulkInvocation<T> {

    private final List<ScheduledTask<T>> tasks;
    private final @Nullable Duration timeout;
    private final TaskRunner runner;
    private final ShutdownState state;
    private final ScheduledExecutorService alarms;
    private volatile boolean timedOut;

    BulkInvocation(
            List<ScheduledTask<T>> tasks,
            @Nullable Duration timeout,
            TaskRunner runner,
            ShutdownState state,
            ScheduledExecutorService alarms) {
        this.tasks = tasks;
        this.timeout = timeout;
        this.runner = runner;
        this.state = state;
        this.alarms = alarms;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // It is among those returned.
    List<Future<T>> invokeAll() throws InterruptedException {
        runUntil(task -> false);
        return new ArrayList<>(tasks);
    }

    T invokeAny() throws InterruptedException, ExecutionException, TimeoutException {
        if (tasks.isEmpty()) {
            throw new IllegalArgumentException("invokeAny needs at least one task.");
        }
        ScheduledTask<T> last = runUntil(BulkInvocation::succeeded);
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
                if (timedOut || (last != null && state.isShutdownNow())) {
                    break;
                }
                if (Thread.interrupted()) {
                    throw new InterruptedException();
                }
                // The tasks are accepted or rejected as a whole.
                runner.execute(task, last == null ? () -> state.rejectIfShutdown(task) : () -> {});
                last = task;
                task.awaitDone(null);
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
        return alarms.schedule(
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
