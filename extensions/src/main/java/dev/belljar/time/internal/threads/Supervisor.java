package dev.belljar.time.internal.threads;

import dev.belljar.time.internal.timeline.ClockOwner;
import dev.belljar.time.internal.timeline.Timeline;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One thread's wait until no task can go on. The tasks pass the turn among themselves, so the supervisor only gives the first, takes it
 * from a task that blocks elsewhere, and makes sure that such tasks are still blocked before time moves.
 */
final class Supervisor {

    /** Beyond this many free threads, a call that moves no time asks only those that look awake, since asking all takes quadratic time. */
    private static final int MOST_ASKED_IN_PASSING = 32;

    private final Timeline timeline;
    private final Turns turns;
    private final Supervision supervision;
    private final Pause pause;

    Supervisor(Timeline timeline, Turns turns) {
        this.timeline = timeline;
        this.turns = turns;
        this.supervision = turns.supervision;
        this.pause = new Pause(timeline.owner().realTime());
    }

    /** Makes the supervisor give up as soon as an interrupt would. */
    Supervisor impatient() {
        pause.beginCountdown();
        return this;
    }

    /** Returns false if the supervisor has given up, because it was interrupted and a task kept running. */
    boolean supervise(@Nullable Advance advance) {
        try {
            while (!tryBegin(advance)) {
                if (!pause.take()) {
                    return false;
                }
            }
            return superviseToTheEnd();
        } finally {
            pause.restoreInterrupt();
        }
    }

    /** Returns at once if there is a supervisor, which will run what is due before it ends. */
    void superviseUnlessAnotherDoes() {
        try {
            if (tryBegin(null)) {
                superviseToTheEnd();
            }
        } finally {
            pause.restoreInterrupt();
        }
    }

    private boolean tryBegin(@Nullable Advance advance) {
        ClockOwner.Membership membership = timeline.owner().callersMembership();
        return timeline.callLocked(() -> supervision.tryBegin(advance, membership));
    }

    /** For a thread that is the supervisor already, as a helper is from its start. */
    boolean superviseToTheEnd() {
        try {
            while (!passOrEnd()) {
                TaskThread holder = turns.holder();
                if (!(holder == null ? checkFreeThreads() : watch(holder))) {
                    return false;
                }
            }
            return true;
        } finally {
            if (supervision.isBy(Thread.currentThread())) {
                timeline.runLocked(supervision::end);
            }
        }
    }

    /** Returns whether the supervision has ended. It does so under the lock that shows nothing due, so that no task is left behind. */
    private boolean passOrEnd() {
        turns.refreshConditions();
        TaskThread next = timeline.callLocked(() -> {
            if (turns.holder() != null) {
                return null;
            }
            TaskThread passed = turns.pass();
            if (passed == null && turns.areFreeThreadsAtRest()) {
                supervision.end();
            }
            return passed;
        });
        if (next != null) {
            next.go.raise();
            pause.reset();
        }
        return !supervision.isBy(Thread.currentThread());
    }

    private boolean watch(TaskThread holder) {
        if (!pause.until(supervision.signal)) {
            return false;
        }
        int phase = holder.phase();
        if (holder.equals(turns.holder())
                && TaskThread.isInTasksCode(phase)
                && BlockedThreads.isBlocked(holder, turns)) {
            timeline.runLocked(() -> turns.setFree(holder, phase));
        }
        return true;
    }

    private boolean checkFreeThreads() {
        record Free(List<TaskThread> threads, long changes) {}
        Free free = timeline.callLocked(() -> new Free(threadsToAsk(), supervision.changes()));
        if (!timeline.callLocked(turns::isNextTimeoutInGrace) && RestCheck.areAtRest(free.threads(), turns)) {
            timeline.runLocked(() -> supervision.sawRestAfter(free.changes()));
            return pause.mayGoOn();
        }
        return pause.until(supervision.signal);
    }

    private List<TaskThread> threadsToAsk() {
        Collection<TaskThread> free = turns.freeThreads();
        if (supervision.advance() != null || free.size() <= MOST_ASKED_IN_PASSING) {
            return List.copyOf(free);
        }
        return free.stream()
                .filter(thread -> thread.getState() == Thread.State.RUNNABLE || thread.isInterrupted())
                .toList();
    }
}
