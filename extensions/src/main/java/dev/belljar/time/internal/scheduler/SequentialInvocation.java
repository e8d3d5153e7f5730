package dev.belljar.time.internal.scheduler;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.belljar.time.internal.advance.TaskRunner;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeoutException;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The tasks of one {@code invokeAll} or {@code invokeAny}, which run one after the other. */
final class SequentialInvocation<T> implements Invocation<T> {

    private final List<TaskFuture<T>> tasks;
    private final @Nullable Duration timeout;
    private final TaskRunner runner;
    private final ShutdownState state;
    private final ScheduledExecutorService alarms;
    private volatile boolean timedOut;

    SequentialInvocation(
            List<TaskFuture<T>> tasks,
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

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // It is among those returned.
    public List<Future<T>> invokeAll() throws InterruptedException {
        runUntil(task -> false);
        return new ArrayList<>(tasks);
    }

    @Override
    public T invokeAny() throws InterruptedException, ExecutionException, TimeoutException {
        TaskFuture<T> last = runUntil(TaskFuture::collectSuccess);
        if (last == null || last.isCancelled() || (timedOut && !last.collectSuccess())) {
            throw new TimeoutException();
        }
        return last.get();
    }

    /** Returns the last task that was started. */
    private @Nullable TaskFuture<T> runUntil(Predicate<TaskFuture<T>> enough) throws InterruptedException {
        Future<?> alarm = setAlarm();
        TaskFuture<T> last = null;
        try {
            for (TaskFuture<T> task : tasks) {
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
}
