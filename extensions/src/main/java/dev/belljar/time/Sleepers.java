package dev.belljar.time;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.belljar.internal.text.Text;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The threads that are blocked until the test moves time. The timeline's monitor guards them. */
final class Sleepers {

    private final Timeline timeline;
    private final List<Sleeper> blocked = new ArrayList<>(0);
    private boolean released;
    private boolean everWaited;

    Sleepers(Timeline timeline) {
        this.timeline = timeline;
    }

    /** Blocks until the wait is over, or the timeout has passed on the timeline. Returns whether it was over in time. */
    boolean block(Wait wait, @Nullable Duration timeout) throws InterruptedException {
        synchronized (timeline) {
            if (timeout != null && timeout.isZero()) {
                return wait.isOver();
            }
            Sleeper sleeper =
                    new Sleeper(wait, timeout == null ? null : timeline.now().plus(timeout), false);
            blocked.add(sleeper);
            everWaited = true;
            timeline.notifyAll();
            try {
                while (sleeper.isAsleep()) {
                    if (released) {
                        throw new InterruptedException(
                                "The test that owns the clock has ended, so time will not move again.");
                    }
                    timeline.wait();
                }
                return !sleeper.timedOut;
            } finally {
                blocked.remove(sleeper);
            }
        }
    }

    /** Has the deadline of a thread that moves time itself watched like a sleeper's, until the result is passed to {@link #end}. */
    Sleeper watch(Wait wait, Duration deadline) {
        synchronized (timeline) {
            Sleeper sleeper = new Sleeper(wait, deadline, true);
            blocked.add(sleeper);
            return sleeper;
        }
    }

    void end(Sleeper watched) {
        synchronized (timeline) {
            blocked.remove(watched);
        }
    }

    /** Has the waiting threads look again. Most timelines never have any, and notifying costs more than running a task. */
    void signal() {
        if (everWaited) {
            timeline.notifyAll();
        }
    }

    /** Decides here, and not when a thread gets to run, whether it timed out: time may have moved on by then. */
    void wakeBefore(Duration moment) {
        for (int i = 0; i < blocked.size(); i++) {
            Sleeper sleeper = blocked.get(i);
            if (sleeper.deadline != null && sleeper.deadline.compareTo(moment) < 0 && sleeper.isAsleep()) {
                sleeper.timedOut = true;
                signal();
            }
        }
    }

    @Nullable
    Duration nextDeadline() {
        Duration next = null;
        for (Sleeper sleeper : blocked) {
            next = sleeper.isAsleep() ? Timeline.earlier(next, sleeper.deadline) : next;
        }
        return next;
    }

    /** Returns the threads that still wait. One that has been woken does not count, even if it has not run yet. */
    List<Thread> threads() {
        synchronized (timeline) {
            return blocked.stream()
                    .filter(sleeper -> !sleeper.driving && sleeper.isAsleep())
                    .map(sleeper -> sleeper.thread)
                    .toList();
        }
    }

    void awaitCount(int count, Duration patience) {
        if (count < 0) {
            throw new IllegalArgumentException("The number of sleepers must not be negative, but is " + count);
        }
        try {
            if (!awaitInRealTime(() -> threads().size() >= count, patience)) {
                throw new AssertionError("Waited " + patience + " of real time for " + count + " sleepers, but found "
                        + threads().stream()
                                .map(thread -> Text.quote(thread.getName()))
                                .toList()
                        + ". Check that the code waits on this clock, and not in Thread.sleep.");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new AssertionError("Interrupted while waiting for " + count + " sleepers.", e);
        }
    }

    /** Waits in real time for a state of the timeline, and returns whether it came. */
    boolean awaitInRealTime(BooleanSupplier state, Duration patience) throws InterruptedException {
        long end = System.nanoTime() + patience.toNanos();
        synchronized (timeline) {
            everWaited = true;
            while (!state.getAsBoolean()) {
                long left = end - System.nanoTime();
                if (left <= 0) {
                    return false;
                }
                NANOSECONDS.timedWait(timeline, left);
            }
            return true;
        }
    }

    /** Ends every wait, now and from now on, with an {@link InterruptedException}. */
    void release() {
        synchronized (timeline) {
            released = true;
            timeline.notifyAll();
        }
    }

    static final class Sleeper {
        final Thread thread = Thread.currentThread();
        final Wait wait;
        final @Nullable Duration deadline;
        final boolean driving;
        volatile boolean timedOut;

        Sleeper(Wait wait, @Nullable Duration deadline, boolean driving) {
            this.driving = driving;
            this.wait = wait;
            this.deadline = deadline;
        }

        boolean isAsleep() {
            return !timedOut && !wait.isOver();
        }
    }
}
