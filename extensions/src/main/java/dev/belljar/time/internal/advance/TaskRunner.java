package dev.belljar.time.internal.advance;

import dev.belljar.time.internal.timeline.ScheduledTask;
import dev.belljar.time.internal.timeline.Timeline;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Runs tasks on the calling thread, and knows which threads are inside one. Its state changes under the timeline's lock, so that
 * no thread sees a task that is neither pending nor running.
 *
 * <p>A follow-up is a task that was submitted from inside another. It runs when that one ends or waits.
 */
public final class TaskRunner {

    private final Timeline timeline;

    /** A list, because mostly there is one stack, which comes and goes with each task. */
    private final List<TaskStack> stacks = new ArrayList<>(1);

    /** The stack that was left last, which its thread can use for the next task. */
    private @Nullable TaskStack spare;

    public TaskRunner(Timeline timeline) {
        this.timeline = timeline;
    }

    /** Runs the next task that is due by the limit and returns it. If there is none, moves to the limit. */
    @Nullable
    ScheduledTask<?> runNext(Duration limit) {
        RunningTask running = beginNext(limit);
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
        return timeline.callLocked(
                () -> stacks.stream().map(stack -> stack.thread).collect(Collectors.toCollection(HashSet::new)));
    }

    /** Interrupts running tasks. One that lies below another on its thread gets the interrupt when that one has ended. */
    public void interrupt(Predicate<ScheduledTask<?>> chosen) {
        timeline.runLocked(() -> stacks.forEach(stack -> stack.interrupt(chosen)));
    }

    /** Interrupts all running tasks, and takes out and returns the follow-ups that have not begun. */
    public List<ScheduledTask<?>> stopAll() {
        List<ScheduledTask<?>> unstarted = new ArrayList<>();
        timeline.runLocked(() -> {
            interrupt(task -> true);
            for (TaskStack stack : stacks) {
                unstarted.addAll(stack.followUps);
                stack.followUps.clear();
            }
        });
        return unstarted;
    }

    private @Nullable RunningTask beginNext(Duration limit) {
        synchronized (timeline) {
            ScheduledTask<?> task = timeline.takeDue(limit);
            return task == null ? null : enter().begin(task);
        }
    }

    private void runFollowUps(TaskStack stack) {
        for (RunningTask next = beginFollowUp(stack); next != null; next = beginFollowUp(stack)) {
            run(next);
        }
    }

    private @Nullable RunningTask beginFollowUp(TaskStack stack) {
        synchronized (timeline) {
            return stack.beginFollowUp();
        }
    }

    private void run(RunningTask running) {
        ScheduledTask<?> task = running.task;
        try {
            if (task.countRunInChain()) {
                throw task.stopEndlessChain();
            }
            task.run();
        } finally {
            synchronized (timeline) {
                running.stack.end();
            }
        }
    }

    private TaskStack enter() {
        TaskStack stack = findStack();
        if (stack == null) {
            stack = spare != null && spare.thread.equals(Thread.currentThread()) ? spare : new TaskStack();
            stacks.add(stack);
        }
        return stack;
    }

    private @Nullable TaskStack findStack() {
        for (int i = 0; i < stacks.size(); i++) {
            if (stacks.get(i).thread.equals(Thread.currentThread())) {
                return stacks.get(i);
            }
        }
        return null;
    }

    /** Follow-ups are left only after an endless chain was stopped. */
    private void leave(TaskStack stack) {
        synchronized (timeline) {
            if (!stack.isInsideTask()) {
                while (!stack.followUps.isEmpty()) {
                    stack.followUps.remove().cancel(false);
                }
                stacks.remove(stack);
                spare = stack;
                timeline.signalChange();
            }
        }
    }

    /** Returns this thread's stack if it is inside a task. */
    private @Nullable TaskStack currentStack() {
        synchronized (timeline) {
            TaskStack stack = findStack();
            return stack != null && stack.isInsideTask() ? stack : null;
        }
    }

    /**
     * The tasks that one thread is inside, which only that thread begins and ends. The thread is only lent to a task, so an
     * interrupt that is meant for one must not reach the other.
     */
    private static final class TaskStack {

        private final Thread thread = Thread.currentThread();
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

        void interrupt(Predicate<ScheduledTask<?>> chosen) {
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
