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
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Runs tasks on the calling thread, and knows which threads are inside one. The timeline's monitor guards it. */
final class TaskRunner {

    private final Timeline timeline;
    private final Map<Thread, Stack> stacks = new HashMap<>();

    TaskRunner(Timeline timeline) {
        this.timeline = timeline;
    }

    /** Runs the next task that is due by the limit and returns it. If there is none, moves to the limit. */
    @Nullable
    ScheduledTask<?> runNext(Duration limit) {
        Stack stack;
        Turn turn;
        synchronized (timeline) {
            ScheduledTask<?> task = timeline.takeDue(limit);
            if (task == null) {
                return null;
            }
            stack = enter();
            turn = stack.begin(task);
        }
        try {
            run(turn, stack);
            runFollowUps(stack);
        } finally {
            leave(stack);
        }
        return turn.task;
    }

    /** Runs the task now, or right after the one that this thread is inside. The check may refuse it. */
    void execute(ScheduledTask<?> task, Runnable check) {
        Stack stack;
        synchronized (timeline) {
            check.run();
            stack = enter();
            stack.followUps.add(task);
            if (!stack.turns.isEmpty()) {
                task.continueChainOf(stack.turns.element().task, true);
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
        return stack == null ? null : stack.turns.element().task;
    }

    /** Counts a wait of the task that this thread is inside, and returns how many its run has had. */
    int countWait() {
        Stack stack = stack();
        return stack == null ? 0 : ++stack.turns.element().waits;
    }

    int depth() {
        Stack stack = stack();
        return stack == null ? 0 : stack.turns.size();
    }

    boolean isInside(ScheduledTask<?> task) {
        Stack stack = stack();
        return stack != null && stack.turns.stream().anyMatch(turn -> turn.task == task);
    }

    /** Returns the threads that run a task, or are about to. */
    Set<Thread> busyThreads() {
        synchronized (timeline) {
            return new HashSet<>(stacks.keySet());
        }
    }

    /** Interrupts running tasks. One that lies below another on its thread gets the interrupt when that one has ended. */
    void interrupt(Predicate<ScheduledTask<?>> chosen) {
        synchronized (timeline) {
            stacks.forEach((thread, stack) -> {
                Turn above = null;
                for (Turn turn : stack.turns) {
                    if (chosen.test(turn.task)) {
                        turn.interrupted = true;
                        if (above == null) {
                            thread.interrupt();
                        } else {
                            above.interruptAfterwards = true;
                        }
                    }
                    above = turn;
                }
            });
        }
    }

    /** Interrupts all running tasks, and returns those that have not begun. */
    List<ScheduledTask<?>> stop() {
        List<ScheduledTask<?>> unstarted = new ArrayList<>();
        synchronized (timeline) {
            interrupt(task -> true);
            for (Stack stack : stacks.values()) {
                unstarted.addAll(stack.followUps);
                stack.followUps.clear();
            }
        }
        return unstarted;
    }

    private void runFollowUps(Stack stack) {
        while (true) {
            Turn turn;
            synchronized (timeline) {
                if (stack.followUps.isEmpty()) {
                    return;
                }
                turn = stack.begin(stack.followUps.remove());
            }
            run(turn, stack);
        }
    }

    private void run(Turn turn, Stack stack) {
        try {
            if (turn.task.isRunaway()) {
                turn.task.cancel(false);
                throw new AssertionError(
                        "The " + turn.task + " keeps scheduling tasks with no delay, so time can never move on."
                                + " Give it a delay, or a reason to stop.");
            }
            turn.task.run();
        } finally {
            synchronized (timeline) {
                stack.end();
            }
        }
    }

    private Stack enter() {
        return stacks.computeIfAbsent(Thread.currentThread(), thread -> new Stack());
    }

    /** Follow-ups are left only after a runaway. */
    private void leave(Stack stack) {
        synchronized (timeline) {
            if (stack.turns.isEmpty()) {
                while (!stack.followUps.isEmpty()) {
                    stack.followUps.remove().cancel(false);
                }
                stacks.remove(Thread.currentThread());
                timeline.sleepers.signal();
            }
        }
    }

    /** Returns this thread's stack if it is inside a task. */
    private @Nullable Stack stack() {
        synchronized (timeline) {
            Stack stack = stacks.isEmpty() ? null : stacks.get(Thread.currentThread());
            return stack == null || stack.turns.isEmpty() ? null : stack;
        }
    }

    /** The thread is only lent to a task, so an interrupt that is meant for one must not reach the other. */
    private static final class Stack {
        final Deque<Turn> turns = new ArrayDeque<>(1);
        final Deque<ScheduledTask<?>> followUps = new ArrayDeque<>(0);

        Turn begin(ScheduledTask<?> task) {
            Turn turn = new Turn(task);
            turn.interruptAfterwards = Thread.interrupted();
            turns.push(turn);
            return turn;
        }

        void end() {
            Turn turn = turns.pop();
            boolean fromOutside = Thread.interrupted() && !turn.interrupted;
            if (fromOutside || turn.interruptAfterwards) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** One run of a task. */
    private static final class Turn {
        final ScheduledTask<?> task;
        boolean interrupted;
        boolean interruptAfterwards;
        int waits;

        Turn(ScheduledTask<?> task) {
            this.task = task;
        }
    }
}
