package dev.belljar.time.internal.threads;

import dev.belljar.time.internal.timeline.CallSite;
import dev.belljar.time.internal.timeline.ScheduledTask;
import dev.belljar.time.internal.timeline.Timeline;
import dev.belljar.time.internal.timeline.WaitCondition;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Says what the tasks that have begun are waiting for, and who waits for whom. Its methods take the lock themselves. */
public final class WaitingTasks {

    /** The end of each message about a deadlock. */
    public static final String DEADLOCK =
            "tasks wait for each other in a deadlock. Give one of the calls a timeout, or cancel one of the tasks.";

    private static final int MOST_NAMED = 50;

    private final Timeline timeline;
    private final Turns turns;

    WaitingTasks(Timeline timeline, Turns turns) {
        this.timeline = timeline;
        this.turns = turns;
    }

    /** Returns the threads of the tasks that wait on the timeline, and are not due to go on. */
    public List<Thread> threads() {
        return timeline.callLocked(() -> waits().filter(wait -> !wait.met && !wait.interrupted)
                .<Thread>map(wait -> wait.thread)
                .toList());
    }

    /** Whether a task waits for a time, or for a future that the clock does not hear of. */
    public boolean needTheClock() {
        return timeline.callLocked(() -> waits().anyMatch(wait -> wait.due != null || wait.condition.isForeign()));
    }

    /**
     * Returns for how long a task that the condition may depend on has been blocked outside the timeline, or null if there is none. Of
     * several it takes the latest.
     */
    public @Nullable Duration timeHeldUpElsewhere(WaitCondition condition) {
        if (condition == WaitCondition.NOTHING) {
            return null;
        }
        return timeline.callLocked(() -> {
            WaitCondition last = turns.freeThreads().isEmpty() ? null : lastOfChain(condition, new HashSet<>());
            if (last == null || last == WaitCondition.NOTHING) {
                return null;
            }
            ScheduledTask<?> awaited = last.awaitedTask();
            long now = System.nanoTime();
            return turns.freeThreads().stream()
                    .filter(thread -> awaited == null || awaited.equals(thread.task))
                    .map(thread -> Duration.ofNanos(now - thread.freeSince))
                    .min(Comparator.naturalOrder())
                    .orElse(null);
        });
    }

    /** Whether the condition, or a task that it waits for, waits for a future that any thread may complete. */
    public boolean dependsOnForeignFuture(WaitCondition condition) {
        WaitCondition last = timeline.callLocked(() -> lastOfChain(condition, new HashSet<>()));
        return last != null && last.isForeign();
    }

    /** Whether the condition waits for tasks that wait for each other with no timeout. */
    public boolean isBehindDeadlock(WaitCondition condition) {
        return timeline.callLocked(() -> isInCycle(condition, new HashSet<>()));
    }

    /** Whether any tasks wait for each other with no timeout. */
    public boolean hasDeadlock() {
        return hasDeadlockAmong(wait -> true);
    }

    /** Throws if tasks wait for each other, unless an error has named them already. */
    public void verifyNoDeadlock() {
        if (hasDeadlockAmong(wait -> !wait.reported)) {
            throw new AssertionError("The test has ended while " + DEADLOCK + namedInError());
        }
    }

    /** Returns a line for each waiting task, with a line break before it. */
    public String namedInError() {
        timeline.runLocked(() -> waits().forEach(wait -> wait.reported = true));
        return describe(MOST_NAMED).stream().map(line -> "\n    " + line).collect(Collectors.joining());
    }

    /** Returns a line for each task that has begun and not ended, up to so many, and one for the rest. */
    public List<String> describe(int most) {
        return timeline.callLocked(() -> {
            Map<ScheduledTask<?>, TaskThread> running = turns.pool.running();
            List<String> lines = new ArrayList<>();
            running.entrySet().stream()
                    .limit(most)
                    .forEach(each -> lines.add(describe(each.getKey(), each.getValue())));
            if (running.size() > most) {
                lines.add((running.size() - most) + " more");
            }
            return lines;
        });
    }

    /** Names the task that keeps the supervisor waiting. */
    public String describeRunning() {
        TaskThread thread = timeline.callLocked(() -> {
            TaskThread holder = turns.holder();
            return holder != null
                    ? holder
                    : turns.freeThreads().stream()
                            .min(Comparator.comparing(free -> free.getState() != Thread.State.RUNNABLE))
                            .orElse(null);
        });
        ScheduledTask<?> task = thread == null ? null : thread.task;
        return thread == null || task == null ? "a task" : "the " + task + ", which is in " + CallSite.whereIs(thread);
    }

    private String describe(ScheduledTask<?> task, TaskThread thread) {
        Wait wait = thread.currentWait;
        if (wait == null) {
            boolean runs = thread.getState() == Thread.State.RUNNABLE;
            return task + (runs ? " runs in " : " is blocked outside the timeline in ") + CallSite.whereIs(thread);
        }
        String until = wait.due == null ? "" : " for another " + wait.due.minus(timeline.now());
        return wait.condition == WaitCondition.NOTHING
                ? task + " sleeps" + (wait.due == null ? " for ever" : until) + " in " + CallSite.lineOf(thread)
                : task + " waits" + until + " in " + CallSite.lineOf(thread) + ", in " + wait.condition.callName();
    }

    private boolean hasDeadlockAmong(Predicate<Wait> chosen) {
        return timeline.callLocked(() -> {
            Set<Wait> harmless = new HashSet<>();
            for (Wait wait : waits().filter(chosen).toList()) {
                Set<Wait> chain = new HashSet<>();
                if (wait.due == null && !harmless.contains(wait) && isInCycle(wait.condition, chain)) {
                    return true;
                }
                harmless.addAll(chain);
            }
            return false;
        });
    }

    private boolean isInCycle(WaitCondition condition, Set<Wait> chain) {
        return lastOfChain(condition, chain) == null && chain.stream().allMatch(wait -> wait.due == null);
    }

    /** Follows tasks that wait for tasks, and adds their waits to the chain. Returns the last condition, or null for a cycle. */
    private @Nullable WaitCondition lastOfChain(WaitCondition first, Set<Wait> chain) {
        WaitCondition condition = first;
        while (true) {
            TaskThread thread = turns.pool.running().get(condition.awaitedTask());
            Wait wait = thread == null ? null : thread.currentWait;
            if (wait == null) {
                return condition;
            }
            if (!chain.add(wait)) {
                return null;
            }
            condition = wait.condition;
        }
    }

    private Stream<Wait> waits() {
        return turns.pool.running().values().stream().flatMap(thread -> Stream.ofNullable(thread.currentWait));
    }
}
