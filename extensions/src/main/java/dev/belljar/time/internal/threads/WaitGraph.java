package dev.belljar.time.internal.threads;

import dev.belljar.time.internal.timeline.ScheduledTask;
import dev.belljar.time.internal.timeline.WaitCondition;
import java.lang.management.ThreadInfo;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;

/** Who waits for whom, among the tasks that have begun. It is used under the timeline's lock, and only while that is held. */
@SuppressWarnings("deprecation") // Java 17 has only Thread.getId.
final class WaitGraph {

    private final Map<ScheduledTask<?>, TaskThread> running;

    WaitGraph(Turns turns) {
        this.running = turns.pool.running();
    }

    /** Returns the tasks that wait with no timeout for tasks of this same set, or for locks that those hold. */
    Set<ScheduledTask<?>> deadlocked() {
        Map<Long, ScheduledTask<?>> byThreadId = new HashMap<>();
        running.forEach((task, thread) -> byThreadId.put(thread.getId(), task));
        Set<ScheduledTask<?>> stuck = new HashSet<>(running.keySet());
        Map<ScheduledTask<?>, List<ScheduledTask<?>>> waiters = new HashMap<>();
        Deque<ScheduledTask<?>> mayEnd = new ArrayDeque<>();
        running.forEach((task, thread) -> {
            List<? extends ScheduledTask<?>> awaited = awaitedForEver(thread, byThreadId);
            awaited.forEach(each ->
                    waiters.computeIfAbsent(each, key -> new ArrayList<>()).add(task));
            if (awaited.isEmpty() || !stuck.containsAll(awaited)) {
                mayEnd.add(task);
            }
        });
        while (!mayEnd.isEmpty()) {
            ScheduledTask<?> task = mayEnd.remove();
            if (stuck.remove(task)) {
                mayEnd.addAll(waiters.getOrDefault(task, List.of()));
            }
        }
        return stuck;
    }

    /** Returns the condition, and those of the tasks that it waits for, directly or through others. */
    List<WaitCondition> behind(WaitCondition first) {
        List<WaitCondition> conditions = new ArrayList<>(List.of(first));
        Set<Wait> seen = new HashSet<>();
        for (int i = 0; i < conditions.size(); i++) {
            for (ScheduledTask<?> task : conditions.get(i).awaitedTasks()) {
                TaskThread thread = running.get(task);
                Wait wait = thread == null ? null : thread.currentWait;
                if (wait != null && seen.add(wait)) {
                    conditions.add(wait.condition);
                }
            }
        }
        return conditions;
    }

    private static List<? extends ScheduledTask<?>> awaitedForEver(
            TaskThread thread, Map<Long, ScheduledTask<?>> byThreadId) {
        Wait wait = thread.currentWait;
        if (wait != null) {
            return wait.due == null ? wait.condition.awaitedTasks() : List.of();
        }
        ThreadInfo info = thread.free ? BlockedThreads.infoOf(thread) : null;
        boolean untimed = info != null
                && (info.getThreadState() == Thread.State.BLOCKED
                        || (info.getThreadState() == Thread.State.WAITING && LockSupport.getBlocker(thread) != null));
        ScheduledTask<?> owner = info != null && untimed ? byThreadId.get(info.getLockOwnerId()) : null;
        return owner == null ? List.of() : List.of(owner);
    }
}
