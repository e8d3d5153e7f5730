package dev.belljar.time.internal.advance;

import dev.belljar.time.internal.threads.TaskThreads;
import dev.belljar.time.internal.timeline.Sleepers;
import dev.belljar.time.internal.timeline.Tally;
import dev.belljar.time.internal.timeline.Timeline;
import dev.belljar.time.internal.timeline.WaitCondition;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes a blocking call wait on the timeline. The test's thread moves time meanwhile, a task's passes its turn, and any other blocks. */
public final class BlockingCalls {

    private final Timeline timeline;
    private final TaskRunner runner;
    private final TaskThreads threads;
    private final TimeAdvancer advancer;

    public BlockingCalls(Timeline timeline, TaskRunner runner, TaskThreads threads, TimeAdvancer advancer) {
        this.timeline = timeline;
        this.runner = runner;
        this.threads = threads;
        this.advancer = advancer;
    }

    /** Returns whether the condition was met before the timeout, which is null for none, had passed on the timeline. */
    public boolean await(WaitCondition condition, @Nullable Duration timeout) throws InterruptedException {
        return await(condition, timeout, advancer.blockingMovesTime());
    }

    /** Waits with no timeout. Like an advance, it moves time on any thread but a task's own. */
    public void advanceUntil(WaitCondition condition) throws InterruptedException {
        await(condition, null, true);
    }

    /** Returns the threads that are blocked until time moves or a task ends. */
    public List<Thread> sleepingThreads() {
        return timeline.callLocked(
                () -> Stream.concat(timeline.sleepingThreads().stream(), threads.waiting().threads().stream())
                        .toList());
    }

    static void checkInterrupt() throws InterruptedException {
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
    }

    private boolean await(WaitCondition condition, @Nullable Duration timeout, boolean movesTime)
            throws InterruptedException {
        if (threads.currentTask() != null) {
            runner.runFollowUps();
            return threads.await(condition, timeout);
        }
        checkInterrupt();
        runner.runFollowUps();
        if (!movesTime) {
            timeline.owner().watchForStalls();
            return timeline.block(condition, timeout);
        }
        if (runner.countWait() > TimeAdvancer.MOST_STEPS) {
            throw new AssertionError("The " + runner.currentTask() + " has waited " + TimeAdvancer.MOST_STEPS
                    + " times in one run, and the call that runs it cannot return before it does."
                    + " Run an endless loop on a thread of its own, as clock.newScheduler() does.");
        }
        advancer.advancing.lockInterruptibly();
        try {
            boolean met = true;
            if (timeout == null) {
                new OpenEndedWait(timeline, threads, advancer, condition).advanceUntilMet();
            } else {
                met = advanceWithin(condition, timeout);
            }
            advancer.settle();
            return met;
        } finally {
            advancer.advancing.unlock();
        }
    }

    private boolean advanceWithin(WaitCondition condition, Duration timeout) throws InterruptedException {
        Duration deadline = timeline.now().plus(timeout);
        timeline.wallTimeAt(deadline);
        if (!condition.willBeMet() && advancer.isNestedTooDeeply()) {
            timeline.skipTo(deadline);
            return condition.isMet();
        }
        // A task that sleeps may carry time past the deadline before this thread is back.
        Sleepers.Sleeper caller = timeline.watchDeadline(condition, deadline);
        try {
            Tally tally = new Tally();
            while (caller.isAsleep()) {
                checkInterrupt();
                Duration limit = Objects.requireNonNullElse(timeline.nextEvent(), deadline);
                if (!threads.advance(limit, condition, tally)
                        && !condition.isMet()
                        && !(limit.equals(deadline) && pausesForTaskElsewhere(condition, timeout))) {
                    runNext(limit);
                }
            }
        } finally {
            timeline.stopWatching(caller);
        }
        if (caller.hasTimedOut()) {
            checkInterrupt();
        }
        return !caller.hasTimedOut();
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    private void runNext(Duration limit) {
        runner.runNext(limit);
    }

    private boolean pausesForTaskElsewhere(WaitCondition condition, Duration timeout) throws InterruptedException {
        if (!threads.waiting().isInGrace(condition, timeout)) {
            return false;
        }
        Thread.sleep(1);
        return true;
    }
}
