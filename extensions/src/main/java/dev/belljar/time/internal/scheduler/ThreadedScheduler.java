package dev.belljar.time.internal.scheduler;

import dev.belljar.time.internal.threads.TaskThreads;
import dev.belljar.time.internal.timeline.ScheduledTask;
import dev.belljar.time.internal.timeline.Timeline;
import dev.belljar.time.internal.timeline.WaitCondition;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives each of its tasks a thread of its own. A call that makes a task due returns when no task can go on. */
public final class ThreadedScheduler extends TimelineScheduler {

    private final TaskThreads threads;

    public ThreadedScheduler(TimelineParts parts, int number) {
        super(parts, "newScheduler() #" + number);
        this.threads = parts.threads();
        threads.beginUse();
    }

    /** The end of the test shuts every such scheduler down. */
    @Override
    public boolean isShutdown() {
        return super.isShutdown() || threads.isClosed();
    }

    @Override
    public boolean isTerminated() {
        return isShutdown() && !threads.hasTask(this::owns);
    }

    @Override
    public boolean awaitTermination(long timeout, TimeUnit unit) throws InterruptedException {
        return isTerminated() || parts.calls().await(new Termination(), Timeouts.toDuration(timeout, unit));
    }

    /** Overrides a method of JDK 19 and later, which waits day after day, and so would never notice that it cannot return. */
    @SuppressWarnings("MissingOverride")
    public void close() {
        shutdown();
        if (!awaitTerminationUnlessInterrupted()) {
            shutdownNow();
            awaitTerminationUnlessInterrupted();
            Thread.currentThread().interrupt();
        }
    }

    @Override
    void add(TaskFuture<?> task) {
        threads.add(task);
    }

    @Override
    void addAgain(TaskFuture<?> task) {
        threads.addAgain(task);
    }

    @Override
    void remove(ScheduledTask<?> task) {
        threads.remove(task);
    }

    @Override
    void interrupt(TaskFuture<?> task) {
        threads.interrupt(task);
    }

    @Override
    List<ScheduledTask<?>> pendingTasks() {
        return threads.pendingTasks().stream().filter(this::owns).toList();
    }

    @Override
    List<ScheduledTask<?>> waitingTasks() {
        return threads.begunTasks().stream().filter(this::owns).toList();
    }

    @Override
    List<ScheduledTask<?>> stopRunningTasks() {
        waitingTasks().forEach(threads::interrupt);
        return List.of();
    }

    @Override
    void start(TaskFuture<?> task) {
        startAll(List.of(task));
    }

    @Override
    void scheduledForNow() {
        parts.advancer().settle();
    }

    @Override
    <T> Invocation<T> newInvocation(Collection<? extends Callable<T>> tasks, @Nullable Duration timeout) {
        return new ConcurrentInvocation<>(this, tasks, timeout);
    }

    @Override
    boolean runsTasksToTheirEnd() {
        return false;
    }

    @Override
    @Nullable
    String whyNeverDone(TaskFuture<?> task) {
        return state.isShutdownNow() && !threads.contains(task) ? "shutdownNow has removed that task" : null;
    }

    /**
     * Ending with an {@link InterruptedException} is what a cancel or {@code shutdownNow} asks of a task. Nobody wants the outcome of a
     * cancelled task, but a failed assertion in it is still a failed assertion.
     */
    @Override
    boolean ignores(Throwable thrown, boolean cancelled) {
        // The limit is for causes that form a circle.
        boolean interrupt = Stream.iterate(thrown, Objects::nonNull, Throwable::getCause)
                .limit(20)
                .anyMatch(InterruptedException.class::isInstance);
        return cancelled ? interrupt || !(thrown instanceof AssertionError) : interrupt && state.isShutdownNow();
    }

    @Override
    String describeTimeout(TaskFuture<?> task, @Nullable Duration timeout) {
        boolean elsewhere = threads.waiting().timeHeldUpElsewhere(task) != null;
        return "The " + task + " was not done after " + timeout + " on the timeline."
                + (elsewhere ? " Time does not wait for a task that is blocked outside the timeline." : "");
    }

    @Override
    void rejectIfShutdown(TaskFuture<?> task) {
        super.rejectIfShutdown(task);
        if (threads.isClosed()) {
            throw new RejectedExecutionException("The scheduler rejects the " + task + ". " + Timeline.TEST_HAS_ENDED);
        }
    }

    /** Accepts or rejects the tasks as a whole. */
    void startAll(List<? extends TaskFuture<?>> tasks) {
        timeline.runLocked(() -> {
            for (TaskFuture<?> task : tasks) {
                rejectIfShutdown(task);
                addForNow(task);
            }
        });
        scheduledForNow();
    }

    private boolean owns(ScheduledTask<?> task) {
        return task instanceof TaskFuture<?> future && future.belongsTo(this);
    }

    private boolean awaitTerminationUnlessInterrupted() {
        try {
            return isTerminated() || parts.calls().await(new Closing(), null);
        } catch (InterruptedException e) {
            return false;
        }
    }

    private class Termination implements WaitCondition {

        @Override
        public boolean isMet() {
            return isTerminated();
        }

        /** Before the shutdown, any task may be the one that calls it. */
        @Override
        public List<ScheduledTask<?>> awaitedTasks() {
            return isShutdown() ? waitingTasks().stream().limit(1).toList() : List.of();
        }

        @Override
        public @Nullable String whyNeverMet() {
            boolean anyTask = timeline.pendingCount() > 0 || threads.hasTask(task -> true);
            return isShutdown() || anyTask ? null : "nobody has called shutdown";
        }

        @Override
        public String callName() {
            return "awaitTermination";
        }
    }

    private final class Closing extends Termination {

        @Override
        public String callName() {
            return "close()";
        }

        @Override
        public String wayOut() {
            return "It waits for all tasks to end, as the JDK's does. To interrupt them, call shutdownNow() instead, as"
                    + " @AutoClose(\"shutdownNow\") does, or leave the scheduler to the end of the test.";
        }
    }
}
