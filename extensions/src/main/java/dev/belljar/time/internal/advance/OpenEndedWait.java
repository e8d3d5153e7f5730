package dev.belljar.time.internal.advance;

import dev.belljar.time.internal.threads.TaskThreads;
import dev.belljar.time.internal.threads.WaitingTasks;
import dev.belljar.time.internal.timeline.Tally;
import dev.belljar.time.internal.timeline.Timeline;
import dev.belljar.time.internal.timeline.WaitCondition;
import java.time.Duration;
import java.util.Objects;

/** One blocking call with no timeout, which moves time until its condition is met, or fails where a real one would hang. */
final class OpenEndedWait {

    /** How many runs of other tasks may go by in a deadlock. One of them might cancel a task, and so end it. */
    private static final int MOST_STEPS_IN_A_DEADLOCK = 10_000;

    /** How long a thread that the clock does not know may take to complete a future. */
    private static final Duration FOREIGN_THREAD_LIMIT = Duration.ofSeconds(1);

    private final Timeline timeline;
    private final TimeAdvancer advancer;
    private final WaitCondition condition;
    private final WaitingTasks waiting;

    /** Counts the runs during which it was not sure that the wait would end. */
    private final Tally unsure = new Tally();

    private final long allowedOneShotRuns;
    private long nextLookForDeadlock = MOST_STEPS_IN_A_DEADLOCK;

    /** The real time since which nothing but periodic tasks has been on the timeline. */
    private long idleSince;

    OpenEndedWait(Timeline timeline, TaskThreads threads, TimeAdvancer advancer, WaitCondition condition) {
        this.timeline = timeline;
        this.advancer = advancer;
        this.condition = condition;
        this.waiting = threads.waiting();
        this.allowedOneShotRuns = advancer.pendingCount() + TimeAdvancer.MOST_STEPS;
        this.idleSince = timeline.realNanos();
    }

    void advanceUntilMet() throws InterruptedException {
        while (!isMet()) {
            BlockingCalls.checkInterrupt();
            String obstacle = condition.whyNeverMet();
            if (obstacle != null) {
                failUnlessMet(neverReturns(obstacle));
                return;
            }
            Duration limit = timeline.nextEvent();
            long periodicRuns = unsure.runs() - unsure.oneShotRuns();
            boolean moved =
                    advancer.step(limit, condition, condition.willBeMet() ? new Tally() : unsure) || limit != null;
            boolean ranPeriodic = unsure.runs() - unsure.oneShotRuns() > periodicRuns;
            if (moved && (!ranPeriodic || advancer.hasOneShotTasks())) {
                idleSince = timeline.realNanos();
            }
            if (moved) {
                refuseEndlessWork();
            } else if (timeline.nextEvent() == null && !isMet()) {
                awaitOtherThreads();
            }
        }
    }

    private void refuseEndlessWork() {
        boolean onlyPeriodic = !advancer.hasOneShotTasks();
        if (unsure.runs() >= nextLookForDeadlock) {
            nextLookForDeadlock = unsure.runs() + MOST_STEPS_IN_A_DEADLOCK;
            if ((onlyPeriodic || unsure.oneShotRuns() >= MOST_STEPS_IN_A_DEADLOCK)
                    && waiting.isBehindDeadlock(condition)) {
                failUnlessMet(deadlock());
            }
        }
        if (unsure.oneShotRuns() >= allowedOneShotRuns
                || (onlyPeriodic && unsure.periodicRunsInARow() >= TimeAdvancer.MOST_STEPS)
                || unsure.runs() >= TimeAdvancer.MOST_PERIODIC_STEPS + allowedOneShotRuns) {
            failUnlessMet(neverReturns("tasks have run or woken at least " + TimeAdvancer.MOST_STEPS
                    + " times and none has ended the wait"));
        }
        // Beside a task that is blocked elsewhere each run takes longer, so that the million would take minutes.
        if (hasBeenIdleFor(Timeline.REAL_TIME_LIMIT) && waiting.timeHeldUpElsewhere(condition) != null) {
            failUnlessMet(givesUp(
                    "only periodic tasks are left, and neither they nor another thread have completed it",
                    Timeline.REAL_TIME_LIMIT));
        }
    }

    /** Nothing is left on the timeline, so only what happens in real time can still meet the condition. */
    private void awaitOtherThreads() throws InterruptedException {
        boolean taskElsewhere = waiting.timeHeldUpElsewhere(condition) != null;
        Duration limit = taskElsewhere ? Timeline.REAL_TIME_LIMIT : FOREIGN_THREAD_LIMIT;
        // No one can tell which task was to complete a foreign future, so any deadlock counts as the cause.
        if (waiting.isBehindDeadlock(condition) || (condition.awaitedTasks().isEmpty() && waiting.hasNewDeadlock())) {
            failUnlessMet(deadlock());
        } else if (!taskElsewhere && !waiting.dependsOnForeignFuture(condition)) {
            failUnlessMet(neverReturns("nothing is scheduled that could end the wait"));
        } else if (hasBeenIdleFor(limit)) {
            failUnlessMet(givesUp(
                    "nothing is left on the timeline that could complete it, and no other thread has done so", limit));
        } else {
            Thread.sleep(1);
        }
    }

    private boolean hasBeenIdleFor(Duration limit) {
        return timeline.realNanos() - idleSince >= limit.toNanos();
    }

    private String deadlock() {
        return condition.callName() + " can never return, because " + WaitingTasks.DEADLOCK;
    }

    private String neverReturns(String obstacle) {
        return condition.callName() + " can never return, because " + obstacle + ". "
                + Objects.requireNonNullElse(
                        condition.wayOut(), "Give the call a timeout, or end what it waits for first.");
    }

    private String givesUp(String reason, Duration limit) {
        String advice = condition.isForeign()
                ? "Check that the code uses a scheduler of this clock, and that no task waits in vain. If another thread completes"
                        + " the future, wait with its own get()."
                : "Give the waiting tasks what they wait for first, and check that they do not wait for each other.";
        return condition.callName() + " gives up, because " + reason + " in " + limit.toSeconds() + " s of real time. "
                + Objects.requireNonNullElse(condition.wayOut(), advice);
    }

    /** Another thread may have met the condition while the reason was being found. */
    private void failUnlessMet(String message) {
        if (!isMet()) {
            throw new AssertionError(message + waiting.namedInError());
        }
    }

    private boolean isMet() {
        condition.refresh();
        return condition.isMet();
    }
}
