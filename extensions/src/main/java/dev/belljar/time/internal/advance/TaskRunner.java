package dev.belljar.time.internal.advance;

import dev.belljar.time.internal.timeline.ScheduledTask;
import dev.belljar.time.internal.timeline.Timeline;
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

/**
 * Runs tasks on the calling thread, and knows which threads are inside one. Its state changes under the timeline's lock, so that
 * no thread sees a task that is neither pending nor running.
 *
 * <p>A follow-up is a task that was submitted from inside another. It runs when that one ends or waits.
 */
public final class TaskRunner {

    private final Timeline timeline;
    private final Map<Thread, TaskStack> stacks = new HashMap<>();

    public TaskRunner(Timeline timeline) {
        this.timeline = timeline;
    }

    /** Runs the next task that is due by the limit and returns it. If there is none, moves to the limit. */
    @Nullable
    ScheduledTask<?> runNext(Duration limit) {
        RunningTask running = timeline.callLocked(() -> beginNext(limit));
        if (running == null) {
            return null;
        }
        try {
            run(running);
            runFollowUps(running.stack);
        } finally {
            leave(running.stack);
        }
        return running.task;
    }

    /** Runs the task now, or as a follow-up if this thread is inside another. The check may refuse it by throwing. */
    public void execute(ScheduledTask<?> task, Runnable check) {
        TaskStack stack = timeline.callLocked(() -> {
            check.run();
            TaskStack entered = enter();
            entered.addFollowUp(task);
            return entered;
        });
        if (stack.isInsideTask()) {
            return;
        }
        try {
            runFollowUps(stack);
        } finally {
            leave(stack);
        }
    }

    /** Runs the follow-ups of the task that this thread is inside, because that task is about to wait. */
    void runFollowUps() {
        TaskStack stack = currentStack();
        if (stack != null) {
            runFollowUps(stack);
        }
    }

    /** Returns the task that this thread is inside. */
    public @Nullable ScheduledTask<?> currentTask() {
        TaskStack stack = currentStack();
        return stack == null ? null : stack.running.element().task;
    }

    /** Counts a wait of the task that this thread is inside, and returns how many its run has had. */
    int countWait() {
        TaskStack stack = currentStack();
        return stack == null ? 0 : ++stack.running.element().waits;
    }

    /** Returns how many tasks this thread is inside, one on top of the other. */
    public int depth() {
        TaskStack stack = currentStack();
        return stack == null ? 0 : stack.running.size();
    }

    public boolean isInside(ScheduledTask<?> task) {
        TaskStack stack = currentStack();
        return stack != null && stack.running.stream().anyMatch(each -> each.task == task);
    }

    /** Returns the threads that run a task, or are about to. */
    public Set<Thread> busyThreads() {
        return timeline.callLocked(() -> new HashSet<>(stacks.keySet()));
    }

    /** Interrupts running tasks. One that lies below another on its thread gets the interrupt when that one has ended. */
    public void interrupt(Predicate<ScheduledTask<?>> chosen) {
        timeline.runLocked(() -> stacks.forEach((thread, stack) -> stack.interrupt(chosen, thread)));
    }

    /** Interrupts all running tasks, and takes out and returns the follow-ups that have not begun. */
    public List<ScheduledTask<?>> stopAll() {
        List<ScheduledTask<?>> unstarted = new ArrayList<>();
        timeline.runLocked(() -> {
            interrupt(task -> true);
            for (TaskStack stack : stacks.values()) {
                unstarted.addAll(stack.followUps);
                stack.followUps.clear();
            }
        });
        return unstarted;
    }

    private @Nullable RunningTask beginNext(Duration limit) {
        ScheduledTask<?> task = timeline.takeDue(limit);
        return task == null ? null : enter().begin(task);
    }

    private void runFollowUps(TaskStack stack) {
        RunningTask next;
        while ((next = timeline.callLocked(stack::beginFollowUp)) != null) {
            run(next);
        }
    }

    private void run(RunningTask running) {
        ScheduledTask<?> task = running.task;
        try {
            boolean endless = task.countRunInChain();
            if (endless) {
                task.cancel(false);
                throw new AssertionError(
                        "The " + task + " keeps scheduling tasks with no delay, so time can never move on."
                                + " Give it a delay, or a reason to stop.");
            }
            task.run();
        } finally {
            timeline.runLocked(running.stack::end);
        }
    }

    private TaskStack enter() {
        return stacks.computeIfAbsent(Thread.currentThread(), thread -> new TaskStack());
    }

    /** Follow-ups are left only after an endless chain was stopped. */
    private void leave(TaskStack stack) {
        timeline.runLocked(() -> {
            if (!stack.isInsideTask()) {
                while (!stack.followUps.isEmpty()) {
                    stack.followUps.remove().cancel(false);
                }
                stacks.remove(Thread.currentThread());
                timeline.signalChange();
            }
        });
    }

    /** Returns this thread's stack if it is inside a task. */
    private @Nullable TaskStack currentStack() {
        TaskStack stack = timeline.callLocked(() -> stacks.isEmpty() ? null : stacks.get(Thread.currentThread()));
        return stack != null && stack.isInsideTask() ? stack : null;
    }

    /**
     * The tasks that one thread is inside, which only that thread begins and ends. The thread is only lent to a task, so an
     * interrupt that is meant for one must not reach the other.
     */
    private static final class TaskStack {

        private final Deque<RunningTask> running = new ArrayDeque<>(1);
        private final Deque<ScheduledTask<?>> followUps = new ArrayDeque<>(0);

        boolean isInsideTask() {
            return !running.isEmpty();
        }

        void addFollowUp(ScheduledTask<?> task) {
            followUps.add(task);
            if (isInsideTask()) {
                task.continueChainOf(running.element().task, true);
            }
        }

        @Nullable
        RunningTask beginFollowUp() {
            return followUps.isEmpty() ? null : begin(followUps.remove());
        }

        RunningTask begin(ScheduledTask<?> task) {
            RunningTask begun = new RunningTask(task, this);
            begun.interruptAfterwards = Thread.interrupted();
            running.push(begun);
            return begun;
        }

        void end() {
            RunningTask ended = running.pop();
            boolean fromOutside = Thread.interrupted() && !ended.interrupted;
            if (fromOutside || ended.interruptAfterwards) {
                Thread.currentThread().interrupt();
            }
        }

        void interrupt(Predicate<ScheduledTask<?>> chosen, Thread thread) {
            RunningTask above = null;
            for (RunningTask each : running) {
                if (chosen.test(each.task)) {
                    each.interrupted = true;
                    if (above == null) {
                        thread.interrupt();
                    } else {
                        above.interruptAfterwards = true;
                    }
                }
                above = each;
            }
        }
    }

    /** One run of a task. */
    private static final class RunningTask {

        private final ScheduledTask<?> task;
        private final TaskStack stack;
        private boolean interrupted;
        private boolean interruptAfterwards;
        private int waits;

        RunningTask(ScheduledTask<?> task, TaskStack stack) {
            this.task = task;
            this.stack = stack;
        }
    }
}
