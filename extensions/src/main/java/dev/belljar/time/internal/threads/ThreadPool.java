package dev.belljar.time.internal.threads;

import dev.belljar.time.internal.timeline.ScheduledTask;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The threads of one timeline. A task gets the thread that became idle last, so that tasks which do not block all run on one, with no
 * switch between them.
 */
final class ThreadPool {

    /** Each waiting task holds a thread, and starting one takes longer the more there are. */
    static final int MOST_THREADS = 5_000;

    private final Function<String, TaskThread> factory;
    private final Map<ScheduledTask<?>, TaskThread> running = new LinkedHashMap<>();
    private final Deque<TaskThread> idle = new ArrayDeque<>(0);

    /** Idle threads that have ended. They keep their places, so that a task's thread has the same name in every run. */
    private final Set<TaskThread> retired = new HashSet<>();

    private final Set<TaskThread> threads = new LinkedHashSet<>();
    private int mostThreads = MOST_THREADS;
    private boolean closed;

    ThreadPool(Function<String, TaskThread> factory) {
        this.factory = factory;
    }

    /** Returns a thread that will run the task when it gets its signal, or null if there can be no further one. */
    @Nullable
    TaskThread assign(ScheduledTask<?> task) {
        TaskThread thread = idle.peek();
        if (thread == null || retired.contains(thread)) {
            thread = start(thread);
        }
        if (thread != null) {
            retired.remove(idle.poll());
            thread.task = task;
            running.put(task, thread);
        }
        return thread;
    }

    void release(TaskThread thread) {
        // A periodic task may be in its next run already.
        running.remove(thread.task, thread);
        thread.task = null;
        if (closed) {
            thread.go.raise();
        } else {
            idle.push(thread);
        }
    }

    boolean retireIfIdle(TaskThread thread) {
        if (thread.task == null) {
            retired.add(thread);
        }
        return thread.task == null;
    }

    /** Ends the idle threads, and each other one when its task has ended. */
    void close() {
        closed = true;
        idle.forEach(thread -> thread.go.raise());
        idle.clear();
    }

    /** Returns the tasks that have begun and not ended, in the order in which they began. */
    Map<ScheduledTask<?>, TaskThread> running() {
        return Collections.unmodifiableMap(running);
    }

    List<TaskThread> threads() {
        return List.copyOf(threads);
    }

    /** Returns why {@link #assign} has returned null. */
    AssertionError exhausted(ScheduledTask<?> task) {
        return new AssertionError("The " + task + " cannot start, because " + running.size()
                + " tasks are waiting already, each on a thread of its own, and "
                + (mostThreads == MOST_THREADS ? "a clock allows" : "this machine gives")
                + " no more. The first is the "
                + running.keySet().stream().findFirst().orElse(task)
                + ". Let fewer tasks wait at once, or schedule the rest of a task's work in place of its sleep.");
    }

    private @Nullable TaskThread start(@Nullable TaskThread predecessor) {
        if (predecessor == null && threads.size() >= mostThreads) {
            return null;
        }
        TaskThread thread =
                factory.apply(predecessor == null ? "belljar-task-" + (threads.size() + 1) : predecessor.getName());
        try {
            thread.start();
        } catch (OutOfMemoryError noNativeThread) {
            mostThreads = threads.size();
            return null;
        }
        threads.remove(predecessor);
        threads.add(thread);
        return thread;
    }
}
