package dev.belljar.time.internal.threads;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.belljar.time.internal.timeline.Timeline;
import java.util.List;

/** Ends the threads of a timeline whose test has ended. Their tasks are interrupted, and unwind one at a time. */
final class ThreadEnding {

    /** After this long, a task that is still there is interrupted again, and loses its turn to the others. */
    private static final long NUDGE_MILLIS = 100;

    private final Timeline timeline;
    private final Turns turns;

    ThreadEnding(Timeline timeline, Turns turns) {
        this.timeline = timeline;
        this.turns = turns;
    }

    /** Returns whether all threads have ended. */
    boolean endAll() {
        timeline.runLocked(() -> {
            turns.pool.close();
            turns.pool.running().values().forEach(turns::interrupt);
            turns.superviseIfNeeded();
        });
        boolean interrupted = Thread.interrupted();
        long lastProgress = System.nanoTime();
        for (List<TaskThread> alive = alive(); !alive.isEmpty(); ) {
            try {
                joinAll(alive);
            } catch (InterruptedException e) {
                interrupted = true;
            }
            List<TaskThread> left = alive();
            if (left.size() < alive.size()) {
                lastProgress = System.nanoTime();
            } else if (System.nanoTime() - lastProgress > limitFor(left)) {
                break;
            } else {
                timeline.runLocked(this::nudge);
            }
            alive = left;
        }
        interrupted |= !endHelpers();
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        return timeline.callLocked(() -> turns.pool.running().isEmpty());
    }

    private List<TaskThread> alive() {
        return turns.threads().stream().filter(Thread::isAlive).toList();
    }

    private static void joinAll(List<TaskThread> threads) throws InterruptedException {
        long end = System.nanoTime() + MILLISECONDS.toNanos(NUDGE_MILLIS);
        for (Thread thread : threads) {
            NANOSECONDS.timedJoin(thread, end - System.nanoTime());
        }
    }

    /** A thread that is not waiting may be about to end, on a machine that is slow to give it a processor. */
    private static long limitFor(List<TaskThread> left) {
        boolean stuck = left.stream().allMatch(thread -> thread.getState() != Thread.State.RUNNABLE);
        return stuck ? Patience.NANOS : Timeline.REAL_TIME_LIMIT.toNanos();
    }

    private void nudge() {
        TaskThread holder = turns.holder();
        if (holder != null) {
            turns.setFree(holder, holder.phase());
        }
        turns.freeThreads().forEach(turns::interrupt);
        turns.superviseIfNeeded();
    }

    /** A helper that waits for a task which never ends gives up soon after an interrupt. Returns false if this thread got one. */
    private boolean endHelpers() {
        try {
            for (Thread helper : timeline.callLocked(turns.supervision::helpers)) {
                helper.interrupt();
                helper.join(Timeline.REAL_TIME_LIMIT.toMillis());
            }
            return true;
        } catch (InterruptedException e) {
            return false;
        }
    }
}
