package dev.belljar.time.internal.threads;

import static java.util.Objects.requireNonNull;

import dev.belljar.time.internal.timeline.ClockOwner.Membership;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Which thread is the {@link Supervisor} just now, and what it has asked for and seen. There is at most one. */
final class Supervision {

    /** Tells the supervisor to look again. */
    final Signal signal = new Signal();

    private final Runnable helperWork;
    private final List<Thread> helpers = new ArrayList<>(0);
    private volatile @Nullable Thread supervisor;
    private volatile @Nullable Advance advance;
    private Membership membership = Membership.NONE;

    /** Counts what may have woken a free thread. */
    private long changes;

    private long changesAtRest = -1;

    Supervision(Runnable helperWork) {
        this.helperWork = helperWork;
    }

    /** Makes the calling thread the supervisor, and returns false if another is. */
    boolean tryBegin(@Nullable Advance advance, Membership membership) {
        if (supervisor != null) {
            return false;
        }
        this.advance = advance;
        this.membership = membership;
        begin(Thread.currentThread());
        return true;
    }

    /** Starts a thread that supervises until no task can go on, and moves no time. */
    void startHelper() {
        Thread helper = new Thread(helperWork, "belljar-task-supervisor");
        helper.setDaemon(true);
        helper.start();
        begin(helper);
        helpers.removeIf(each -> !each.isAlive());
        helpers.add(helper);
    }

    void end() {
        supervisor = null;
        advance = null;
    }

    boolean isActive() {
        return supervisor != null;
    }

    /** Needs no lock. */
    boolean isBy(Thread thread) {
        return thread.equals(supervisor);
    }

    List<Thread> helpers() {
        return List.copyOf(helpers);
    }

    @Nullable
    Advance advance() {
        return advance;
    }

    /** Called without the lock. */
    void refreshCondition() {
        Advance current = advance;
        if (current != null) {
            current.until().refresh();
        }
    }

    /** Records that the thread gets the turn, in which it works for the supervisor's test. */
    void countTurn(TaskThread thread) {
        changes++;
        thread.membership = membership;
        Advance current = advance;
        if (current != null) {
            current.tally().count(requireNonNull(thread.task));
        }
    }

    void countChange() {
        changes++;
    }

    long changes() {
        return changes;
    }

    /** Records that the free threads were all blocked, in a check that began after so many changes. */
    void sawRestAfter(long changesBefore) {
        changesAtRest = changesBefore;
    }

    boolean hasSeenRest() {
        return changesAtRest == changes;
    }

    private void begin(Thread thread) {
        supervisor = thread;
        changes++;
    }
}
