package dev.belljar.time.internal.advance;

import dev.belljar.time.internal.threads.TaskThreads;
import dev.belljar.time.internal.threads.WaitingTasks;
import dev.belljar.time.internal.timeline.Tally;
import dev.belljar.time.internal.timeline.Timeline;
import dev.belljar.time.internal.timeline.WaitCondition;
import java.time.Duration;

/** One blocking call with no timeout, which moves time until its condition is met, or fails where a real one would hang. */
final class OpenEndedWait {

    /** How many periodic runs may go by in a deadlock. One of them might cancel a task, and so end it. */
    private static final int MOST_STEPS_IN_A_DEADLOCK = 10_000;

    /** How long a thread that the clock does not know may take to complete a future. */
    private static final Duration FOREIGN_THREAD_LIMIT = Duration.ofSeconds(1);

    private final Timeline timeline;
    private final TaskThreads threads;
    private final TimeAdvancer advancer;
    private final WaitCondition condition;

    OpenEndedWait(Timeline timeline, TaskThreads threads, TimeAdvancer advancer, WaitCondition condition) {
        this.timeline = timeline;
        this.threads = threads;
        this.advancer = advancer;
        this.condition = condition;
    }

    void advanceUntilMet() throws InterruptedException {
        long allowed = advancer.pendingCount() + TimeAdvancer.MOST_STEPS;
        Tally unsure = new Tally();
        long lastProgress = System.nanoTime();
        while (!isMet()) {
            BlockingCalls.checkInterrupt();
            String obstacle = condition.whyNeverMet();
            if (obstacle != null) {
                failUnlessMet(neverReturns(obstacle));
                return;
            }
            Duration limit = timeline.nextEvent();
            if (advancer.step(limit, condition, condition.willBeMet() ? new Tally() : unsure) || limit != null) {
                lastProgress = System.nanoTime();
                refuseEndlessWork(unsure, allowed);
            } else if (timeline.nextEvent() == null && !isMet()) {
                awaitOtherThreads(Duration.ofNanos(System.nanoTime() - lastProgress));
            }
        }
    }

    private void refuseEndlessWork(Tally tally, long allowedOneShotRuns) {
        if (tally.runs() <= MOST_STEPS_IN_A_DEADLOCK) {
            return;
        }
        boolean onlyPeriodic = !advancer.hasOneShotTasks();
        if (onlyPeriodic && threads.waiting().isBehindDeadlock(condition)) {
            failUnlessMet(deadlock());
        }
        long most = onlyPeriodic || tally.oneShotRuns() > allowedOneShotRuns
                ? TimeAdvancer.MOST_STEPS
                : TimeAdvancer.MOST_PERIODIC_STEPS + allowedOneShotRuns;
        if ((onlyPeriodic ? tally.periodicRunsInARow() : tally.runs()) > most) {
            failUnlessMet(neverReturns("tasks have run or woken " + most + " times and none has ended the wait"));
        }
    }

    /** Nothing is left on the timeline, so only what happens in real time can still meet the condition. */
    private void awaitOtherThreads(Duration waited) throws InterruptedException {
        WaitingTasks waiting = threads.waiting();
        boolean taskElsewhere = waiting.timeHeldUpElsewhere(condition) != null;
        if (!taskElsewhere && !waiting.dependsOnForeignFuture(condition)) {
            failUnlessMet(
                    waiting.hasDeadlock() ? deadlock() : neverReturns("nothing is scheduled that could end the wait"));
            return;
        }
        Duration limit = taskElsewhere ? Timeline.REAL_TIME_LIMIT : FOREIGN_THREAD_LIMIT;
        if (waited.compareTo(limit) < 0) {
            Thread.sleep(1);
            return;
        }
        failUnlessMet(
                condition.callName() + " gives up, because nothing is left on the timeline that could complete it,"
                        + " and no other thread has done so in " + limit.toSeconds() + " s of real time. "
                        + (taskElsewhere
                                ? "Give the blocked task what it waits for first."
                                : "Check that the code uses a scheduler of this clock. If another thread completes the future,"
                                        + " wait with its own get()."));
    }

    private String deadlock() {
        return condition.callName() + " can never return, because " + WaitingTasks.DEADLOCK;
    }

    private String neverReturns(String obstacle) {
        return condition.callName() + " can never return, because " + obstacle
                + ". Give the call a timeout, or end what it waits for first.";
    }

    /** Another thread may have met the condition while the reason was being found. */
    private void failUnlessMet(String message) {
        if (!isMet()) {
            throw new AssertionError(message + threads.waiting().namedInError());
        }
    }

    private boolean isMet() {
        condition.refresh();
        return condition.isMet();
    }
}
