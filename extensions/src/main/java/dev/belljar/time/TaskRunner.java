package dev.belljar.time;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Runs tasks on the calling thread, and knows which threads are inside one. The timeline's monitor guards it. */
final class TaskRunner {

    /** How many tasks may descend from one with no delay between them. */
    private static final int LONGEST_CHAIN = 100_000;

    private final Timeline timeline;
    private final Map<Thread, Stack> stacks = new HashMap<>();

    TaskRunner(Timeline timeline) {
        this.timeline = timeline;
    }

    /** Runs the next task that is due by the limit and returns it. If there is none, moves to the limit. */
    @Nullable
    ScheduledTask<?> runNext(Duration limit) {
        ScheduledTask<?> task;
        Stack stack;
        synchronized (timeline) {
            task = timeline.takeDue(limit);
            if (task == null) {
                return null;
            }
            stack = enter(task);
        }
        try {
            run(task, stack);
            runFollowUps(stack);
        } finally {
            leave(stack);
        }
        return task;
    }

    /** Runs the task now, or right after the one that this thread is inside. The check may refuse it. */
    void execute(ScheduledTask<?> task, Runnable check) {
        Stack stack;
        synchronized (timeline) {
            check.run();
            stack = stacks.computeIfAbsent(Thread.currentThread(), thread -> new Stack());
            stack.followUps.add(task);
            if (!stack.running.isEmpty()) {
                task.continueChainOf(stack.running.element(), true);
                return;
            }
        }
        try {
            runFollowUps(stack);
        } finally {
            leave(stack);
        }
    }

    /** Runs what the task that this thread is inside has submitted, because that task is about to wait. */
    void runFollowUps() {
        Stack stack = stack();
        if (stack != null) {
            runFollowUps(stack);
        }
    }

    /** Returns the task that this thread is inside. */
    @Nullable
    ScheduledTask<?> current() {
        Stack stack = stack();
        return stack == null ? null : stack.running.peek();
    }

    int depth() {
        Stack stack = stack();
        return stack == null ? 0 : stack.running.size();
    }

    boolean isInside(ScheduledTask<?> task) {
        Stack stack = stack();
        return stack != null && stack.running.contains(task);
    }

    /** Returns the threads that run a task, or are about to. */
    Set<Thread> busyThreads() {
        synchronized (timeline) {
            return new HashSet<>(stacks.keySet());
        }
    }

    /** Interrupts the running tasks, and returns those that have not begun. */
    List<ScheduledTask<?>> stop() {
        List<ScheduledTask<?>> unstarted = new ArrayList<>();
        synchronized (timeline) {
            stacks.forEach((thread, stack) -> {
                unstarted.addAll(stack.followUps);
                stack.followUps.clear();
                if (!stack.running.isEmpty()) {
                    stack.stopped = true;
                    thread.interrupt();
                }
            });
        }
        return unstarted;
    }

    private void runFollowUps(Stack stack) {
        while (true) {
            ScheduledTask<?> task;
            synchronized (timeline) {
                task = stack.followUps.poll();
                if (task == null) {
                    return;
                }
                stack.running.push(task);
            }
            run(task, stack);
        }
    }

    /** The thread is only lent to the task, so an interrupt that is meant for one must not reach the other. */
    private void run(ScheduledTask<?> task, Stack stack) {
        boolean interrupted = Thread.interrupted();
        try {
            if (task.lengthenChain() > LONGEST_CHAIN) {
                AssertionError runaway = new AssertionError(task + " keeps scheduling tasks with no delay: "
                        + LONGEST_CHAIN + " have run in a row. Give it a delay, or a reason to stop.");
                task.cancel(false);
                throw runaway;
            }
            task.run();
        } finally {
            synchronized (timeline) {
                stack.running.pop();
                ScheduledTask<?> outer = stack.running.peek();
                if ((task.isCancelled() || stack.stopped) && Thread.interrupted()) {
                    interrupted |= outer != null && (outer.isCancelled() || stack.stopped);
                }
            }
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private Stack enter(ScheduledTask<?> task) {
        Stack stack = stacks.computeIfAbsent(Thread.currentThread(), thread -> new Stack());
        stack.running.push(task);
        return stack;
    }

    /** Follow-ups are left only after a runaway. */
    private void leave(Stack stack) {
        synchronized (timeline) {
            if (stack.running.isEmpty()) {
                for (ScheduledTask<?> left = stack.followUps.poll(); left != null; left = stack.followUps.poll()) {
                    left.cancel(false);
                }
                stacks.remove(Thread.currentThread());
                timeline.sleepers.signal();
            }
        }
    }

    private @Nullable Stack stack() {
        synchronized (timeline) {
            return stacks.isEmpty() ? null : stacks.get(Thread.currentThread());
        }
    }

    private static final class Stack {
        final Deque<ScheduledTask<?>> running = new ArrayDeque<>(1);
        final Deque<ScheduledTask<?>> followUps = new ArrayDeque<>(0);
        boolean stopped;
    }
}
