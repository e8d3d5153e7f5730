package dev.belljar.time.internal.scheduler;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.belljar.time.internal.advance.TaskRunner;
import dev.belljar.time.internal.advance.TimeAdvancer;
import dev.belljar.time.internal.timeline.ScheduledTask;
import dev.belljar.time.internal.timeline.ScheduledTask.Repeat;
import dev.belljar.time.internal.timeline.TaskFailures;
import dev.belljar.time.internal.timeline.TaskName;
import dev.belljar.time.internal.timeline.Timeline;
import dev.belljar.time.internal.timeline.WaitCondition;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.Delayed;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Creates the tasks of one scheduler, whose futures wait on the timeline. */
final class TaskFactory {

    private final Timeline timeline;
    private final TaskRunner runner;
    private final TimeAdvancer advancer;
    private final TaskFailures failures;
    private final ShutdownState state;
    private final Map<Class<?>, TaskName> names = new HashMap<>();

    TaskFactory(
            Timeline timeline, TaskRunner runner, TimeAdvancer advancer, TaskFailures failures, ShutdownState state) {
        this.timeline = timeline;
        this.runner = runner;
        this.advancer = advancer;
        this.failures = failures;
        this.state = state;
    }

    /** Called under the timeline's lock. The origin is what the user passed, and gives the task its name. */
    <V> ScheduledTask<V> newTask(Callable<V> work, Object origin, long delayNanos, @Nullable Repeat repeat) {
        TaskName name = names.computeIfAbsent(origin.getClass(), TaskName::fromCaller);
        return new TaskFuture<>(work, name, timeline.now().plusNanos(Math.max(0, delayNanos)), repeat);
    }

    /** An inner class, so that each of very many tasks holds one reference in place of five. */
    final class TaskFuture<V extends @Nullable Object> extends ScheduledTask<V> implements WaitCondition {

        private volatile boolean hasRun;

        private TaskFuture(Callable<V> work, TaskName name, Duration due, @Nullable Repeat repeat) {
            super(work, name, timeline.nextSubmission(), due, repeat);
        }

        @Override
        public void run() {
            hasRun = true;
            if (!isPeriodic()) {
                super.run();
            } else if (runAndReset()) {
                timeline.runLocked(this::scheduleNextRun);
            }
        }

        @Override
        public V get() throws InterruptedException, ExecutionException {
            awaitDone(null);
            return collect();
        }

        @Override
        public V get(long timeout, TimeUnit unit) throws InterruptedException, ExecutionException, TimeoutException {
            if (!awaitDone(Timeouts.toDuration(timeout, unit))) {
                throw new TimeoutException();
            }
            return collect();
        }

        /** Other tasks may be running on top of this one, so the runner chooses when to interrupt. */
        @Override
        public boolean cancel(boolean mayInterruptIfRunning) {
            return timeline.callLocked(() -> {
                boolean cancelled = super.cancel(false);
                if (cancelled && mayInterruptIfRunning && hasRun) {
                    runner.interrupt(this::equals);
                }
                return cancelled;
            });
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
        public boolean awaitDone(@Nullable Duration timeout) throws InterruptedException {
            return isDone() || advancer.await(this, timeout);
        }

        @Override
        public long getDelay(TimeUnit unit) {
            return unit.convert(timeline.callLocked(() -> due().minus(timeline.now())));
        }

        @Override
        public int compareTo(Delayed other) {
            if (other instanceof TaskFuture<?> task && task.isOn(timeline)) {
                return timeline.callLocked(() -> compareDue(task));
            }
            return Long.compare(getDelay(NANOSECONDS), other.getDelay(NANOSECONDS));
        }

        @Override
        public boolean isMet() {
            return isDone();
        }

        @Override
        public boolean willBeMet() {
            return !isPeriodic() || !hasRun;
        }

        @Override
        public @Nullable String whyNeverMet() {
            if (runner.isInside(this)) {
                return "that task is itself waiting, further down on this thread";
            }
            boolean removed = timeline.callLocked(() -> !timeline.isPending(this) && state.isShutdown());
            return removed ? "shutdownNow has removed that task" : null;
        }

        @Override
        public String callName() {
            return "get() on " + (isPeriodic() ? "the periodic " : "") + this;
        }

        @Override
        protected void setException(Throwable thrown) {
            // Recorded first: another thread may collect the exception as soon as it is set.
            failures.add(this, thrown, timeline.wallTime());
            super.setException(thrown);
            if (isCancelled()) {
                failures.collect(this);
            }
        }

        @Override
        protected void done() {
            timeline.remove(this);
        }

        private void scheduleNextRun() {
            if (state.isShutdown()) {
                cancel(false);
            } else if (!isDone()) {
                timeline.addAgain(this);
            }
        }

        private boolean isOn(Timeline other) {
            return timeline == other;
        }

        private V collect() throws InterruptedException, ExecutionException {
            failures.collect(this);
            return super.get();
        }
    }
}
