package dev.belljar.time.internal.timeline;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The threads that are inside a blocking call, with their deadlines. It is not thread-safe. */
public final class Sleepers {

    private final List<Sleeper> sleepers = new ArrayList<>(0);

    /** Adds this thread, which blocks until another moves time. */
    Sleeper addBlocked(WaitCondition condition, @Nullable Duration deadline) {
        return add(new Sleeper(condition, deadline, true));
    }

    /** Adds this thread, which moves time itself while it waits. */
    Sleeper addAdvancing(WaitCondition condition, Duration deadline) {
        return add(new Sleeper(condition, deadline, false));
    }

    void remove(Sleeper sleeper) {
        sleepers.remove(sleeper);
    }

    /**
     * Times out those whose deadline lies before the moment, and returns whether there were any. That is decided here, and not
     * when a thread gets to run, because time may have moved on by then.
     */
    boolean timeOutBefore(Duration moment) {
        boolean any = false;
        for (int i = 0; i < sleepers.size(); i++) {
            Sleeper sleeper = sleepers.get(i);
            if (sleeper.isDueBefore(moment) && sleeper.isAsleep()) {
                sleeper.timedOut = true;
                any = true;
            }
        }
        return any;
    }

    @Nullable
    Duration nextDeadline() {
        Duration next = null;
        for (Sleeper sleeper : sleepers) {
            if (sleeper.isAsleep() && (next == null || sleeper.isDueBefore(next))) {
                next = sleeper.deadline;
            }
        }
        return next;
    }

    /** Returns the threads that are still blocked. One that has been woken does not count, even if it has not run yet. */
    List<Thread> blockedThreads() {
        return sleepers.stream()
                .filter(sleeper -> sleeper.blocked && sleeper.isAsleep())
                .map(sleeper -> sleeper.thread)
                .toList();
    }

    private Sleeper add(Sleeper sleeper) {
        sleepers.add(sleeper);
        return sleeper;
    }

    /** One thread's wait. Its own thread may ask about it without a lock. */
    public static final class Sleeper {

        private final Thread thread = Thread.currentThread();
        private final WaitCondition condition;
        private final @Nullable Duration deadline;
        private final boolean blocked;
        private volatile boolean timedOut;

        private Sleeper(WaitCondition condition, @Nullable Duration deadline, boolean blocked) {
            this.condition = condition;
            this.deadline = deadline;
            this.blocked = blocked;
        }

        public boolean isAsleep() {
            return !timedOut && !condition.isMet();
        }

        public boolean hasTimedOut() {
            return timedOut;
        }

        private boolean isDueBefore(Duration moment) {
            return deadline != null && deadline.compareTo(moment) < 0;
        }
    }
}
