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
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Says what the tasks that have begun are waiting for, and who waits for whom. Its methods take the lock themselves. */
public final class WaitingTasks {

    /** The end of each message about a deadlock. */
    public static final String DEADLOCK =
            "tasks wait for each other in a deadlock. Give one of the calls a timeout, or cancel one of the tasks.";

    private static final Duration GRACE = Duration.ofMillis(250);
    private static final int MOST_NAMED = 50;

    private final Timeline timeline;
    private final Turns turns;
    private Set<ScheduledTask<?>> reported = Set.of();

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
        return timeline.callLocked(() -> {
            if (turns.freeThreads().isEmpty()) {
                return null;
            }
            List<WaitCondition> behind = new WaitGraph(turns).behind(condition);
            boolean anyTask = behind.stream()
                    .anyMatch(each ->
                            each != WaitCondition.NOTHING && each.awaitedTasks().isEmpty());
            Set<ScheduledTask<?>> awaited = new HashSet<>();
            behind.forEach(each -> awaited.addAll(each.awaitedTasks()));
            long now = timeline.realNanos();
            return turns.freeThreads().stream()
                    .filter(thread -> anyTask || awaited.contains(thread.task))
                    .map(thread -> Duration.ofNanos(now - thread.freeSince))
                    .min(Comparator.naturalOrder())
                    .orElse(null);
        });
    }

    /** Whether a wait is not to time out yet, because its task may be about to get a quick answer from another thread. */
    public boolean isInGrace(WaitCondition condition, Duration timeout) {
        Duration blocked = timeHeldUpElsewhere(condition);
        return blocked != null && blocked.compareTo(GRACE) < 0 && blocked.compareTo(timeout) < 0;
    }

    /** Whether the condition, or a task that it waits for, waits for a future that any thread may complete. */
    public boolean dependsOnForeignFuture(WaitCondition condition) {
        return timeline.callLocked(
                () -> new WaitGraph(turns).behind(condition).stream().anyMatch(WaitCondition::isForeign));
    }

    /** Whether all the tasks that the condition waits for are in a deadlock. */
    public boolean isBehindDeadlock(WaitCondition condition) {
        return timeline.callLocked(() -> {
            List<? extends ScheduledTask<?>> awaited = condition.awaitedTasks();
            return !awaited.isEmpty() && new WaitGraph(turns).deadlocked().containsAll(awaited);
        });
    }

    /** Whether tasks wait for each other with no timeout, and no error has named them since. */
    public boolean hasNewDeadlock() {
        return timeline.callLocked(() -> !reported.containsAll(new WaitGraph(turns).deadlocked()));
    }

    /** Returns a line for each waiting task, with a line break before it. */
    public String namedInError() {
        timeline.runLocked(() -> reported = new WaitGraph(turns).deadlocked());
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

    private Stream<Wait> waits() {
        return turns.pool.running().values().stream().flatMap(thread -> Stream.ofNullable(thread.currentWait));
    }
}
