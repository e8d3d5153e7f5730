package dev.belljar.time.internal.scheduler;

import dev.belljar.time.internal.timeline.WaitCondition;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tasks of one {@code invokeAll} or {@code invokeAny}, which all begin at once. */
final class ConcurrentInvocation<T> implements Invocation<T> {

    private static final int NONE = -1;

    private final ThreadedScheduler scheduler;
    private final List<TaskFuture<T>> tasks = new ArrayList<>();
    private final @Nullable Duration timeout;

    /** The index of the task that has returned first. */
    private final AtomicInteger winner = new AtomicInteger(NONE);

    /** How many tasks at the start of the list are known to be done, which keeps the wait for all of them linear. */
    private final AtomicInteger known = new AtomicInteger();

    ConcurrentInvocation(
            ThreadedScheduler scheduler, Collection<? extends Callable<T>> callables, @Nullable Duration timeout) {
        this.scheduler = scheduler;
        this.timeout = timeout;
        for (Callable<T> callable : callables) {
            int index = tasks.size();
            tasks.add(scheduler.newImmediateTask(() -> call(callable, index), callable));
        }
    }

    @Override
    public List<Future<T>> invokeAll() throws InterruptedException {
        runUntil(new AllDone());
        return new ArrayList<>(tasks);
    }

    @Override
    public T invokeAny() throws InterruptedException, ExecutionException, TimeoutException {
        boolean inTime;
        try {
            inTime = runUntil(new AnySucceeded());
        } finally {
            tasks.forEach(TaskFuture::collectSuccess);
        }
        if (!inTime) {
            throw new TimeoutException("No task of invokeAny succeeded within " + timeout + " on the timeline.");
        }
        try {
            return tasks.get(winner.get() == NONE ? tasks.size() - 1 : winner.get())
                    .get();
        } catch (CancellationException e) {
            throw new ExecutionException(e);
        }
    }

    private T call(Callable<T> callable, int index) throws Exception {
        T value = callable.call();
        winner.compareAndSet(NONE, index);
        return value;
    }

    private boolean runUntil(WaitCondition condition) throws InterruptedException {
        try {
            if (timeout != null && timeout.isZero()) {
                return false;
            }
            scheduler.startAll(tasks);
            return scheduler.parts.calls().await(condition, timeout);
        } finally {
            // All are cancelled before any of them sees its interrupt.
            scheduler.timeline.runLocked(() -> tasks.forEach(task -> task.cancel(true)));
            scheduler.parts.advancer().settle();
        }
    }

    private @Nullable TaskFuture<T> firstUnfinished() {
        int first = known.get();
        while (first < tasks.size() && tasks.get(first).isDone()) {
            first++;
        }
        known.set(first);
        return first < tasks.size() ? tasks.get(first) : null;
    }

    private final class AllDone implements WaitCondition {

        @Override
        public boolean isMet() {
            return firstUnfinished() == null;
        }

        @Override
        public List<TaskFuture<T>> awaitedTasks() {
            return Stream.ofNullable(firstUnfinished()).toList();
        }

        @Override
        public String callName() {
            return "invokeAll";
        }
    }

    private final class AnySucceeded implements WaitCondition {

        @Override
        public boolean isMet() {
            int first = winner.get();
            return first == NONE ? firstUnfinished() == null : tasks.get(first).isDone();
        }

        @Override
        public List<TaskFuture<T>> awaitedTasks() {
            return tasks.stream().filter(task -> !task.isDone()).toList();
        }

        @Override
        public String callName() {
            return "invokeAny";
        }
    }
}
