package dev.belljar.time.internal;

import dev.belljar.time.internal.scheduler.TimelineParts;
import dev.belljar.time.internal.threads.TaskThreads;
import dev.belljar.time.internal.timeline.CallSite;
import dev.belljar.time.internal.timeline.Timeline;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A test's thread and its clock, waiting for each other. That is a hang only if it lasts, so it takes several equal stalls to tell.
 *
 * @param place where the test's thread is, which completes the sentence "It has been waiting for three seconds"
 * @param advice what is due, and what to do
 * @param progress differs between two stalls if tasks have run in between
 */
public record Stall(String place, String advice, List<Object> progress) {

    static @Nullable Stall of(Thread thread, TimelineParts parts, TimelineReport report) {
        Timeline timeline = parts.timeline();
        TaskThreads threads = parts.threads();
        List<Object> progress = List.of(timeline.now(), threads.progress());
        if (threads.isSupervisedBy(thread)) {
            return new Stall(
                    "in " + CallSite.lineOf(thread) + " for a task that neither ends nor blocks",
                    "It waits for " + threads.waiting().describeRunning()
                            + ".\nOne task runs at a time. If this one spins"
                            + " until another acts, let it wait in clock.sleep, a queue or a latch.",
                    progress);
        }
        if (thread.getState() == Thread.State.RUNNABLE) {
            return null;
        }
        boolean insideTask = parts.runner().busyThreads().contains(thread);
        if (!(insideTask || waitsForTheTest(parts)) || CallSite.isInsideClock(thread)) {
            return null;
        }
        String due = timeline.callLocked(report::waiting).stream()
                .map(line -> "    " + line + "\n")
                .collect(Collectors.joining());
        String where = "in " + CallSite.whereIs(thread);
        if (insideTask) {
            return new Stall(
                    where,
                    "That is inside a task of clock.scheduler(), which runs tasks on the test's own thread.\n" + due
                            + "For tasks that block, use clock.newScheduler().",
                    progress);
        }
        return new Stall(
                where,
                "That wait moves no time, so these cannot go on:\n" + due
                        + "If it waits for one of them, call clock.await(future), or advance the clock before the wait.",
                progress);
    }

    private static boolean waitsForTheTest(TimelineParts parts) {
        return parts.timeline().nextEvent() != null
                || parts.threads().pendingCount() > 0
                || parts.threads().waiting().needTheClock();
    }
}
