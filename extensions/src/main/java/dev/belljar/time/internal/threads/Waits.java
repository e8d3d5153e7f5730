package dev.belljar.time.internal.threads;

import static java.util.Objects.requireNonNull;

import dev.belljar.time.internal.timeline.Timeline;
import dev.belljar.time.internal.timeline.WaitCondition;
import java.time.DateTimeException;
import java.time.Duration;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The tasks that wait on the timeline, in the order in which they will go on. */
final class Waits {

    /** Puts a timeout after all else that is due at its moment: what ends right at the deadline is still in time. */
    private static final long AFTER_ALL_TASKS = Long.MAX_VALUE / 2;

    private final Timeline timeline;
    private final NavigableSet<Wait> byDueTime = new TreeSet<>(Waits::compare);
    private final Set<Wait> unmet = new LinkedHashSet<>();
    private final Set<Wait> foreign = ConcurrentHashMap.newKeySet();

    Waits(Timeline timeline) {
        this.timeline = timeline;
    }

    void add(Wait wait) {
        boolean isSleep = wait.condition == WaitCondition.NOTHING;
        if (!isSleep) {
            unmet.add(wait);
        }
        if (wait.condition.isForeign()) {
            foreign.add(wait);
        }
        Duration deadline = deadlineAfter(wait.timeout);
        if (deadline != null) {
            enqueue(wait, deadline, timeline.nextSubmission() + (isSleep ? 0 : AFTER_ALL_TASKS));
        }
    }

    void remove(Wait wait) {
        dequeue(wait);
        if (wait.condition != WaitCondition.NOTHING) {
            unmet.remove(wait);
            foreign.remove(wait);
        }
    }

    @Nullable
    Wait first() {
        return byDueTime.isEmpty() ? null : byDueTime.first();
    }

    /** Whether a task that is not periodic will go on as time passes. */
    boolean hasOneShots() {
        return byDueTime.stream().anyMatch(wait -> !wait.task.isPeriodic());
    }

    /** The only method that is called without the lock, as it must be. */
    void refreshForeignConditions() {
        if (!foreign.isEmpty()) {
            foreign.forEach(wait -> wait.condition.refresh());
        }
    }

    /** Makes the waits due whose conditions are met, in the order in which they began. */
    void endThoseMet() {
        if (unmet.isEmpty()) {
            return;
        }
        for (Iterator<Wait> waits = unmet.iterator(); waits.hasNext(); ) {
            Wait wait = waits.next();
            if (wait.condition.isMet()) {
                waits.remove();
                wait.met = true;
                makeDue(wait);
            }
        }
    }

    void interrupt(Wait wait) {
        wait.interrupted = true;
        makeDue(wait);
    }

    /** A wait that is due already keeps its place, unless that is the place of a timeout. */
    private void makeDue(Wait wait) {
        Duration now = timeline.now();
        if (wait.due == null || wait.due.compareTo(now) > 0 || wait.submission >= AFTER_ALL_TASKS) {
            dequeue(wait);
            enqueue(wait, now, timeline.nextSubmission());
        }
    }

    /** A sleep that would end beyond the calendar is one for ever. */
    private @Nullable Duration deadlineAfter(@Nullable Duration timeout) {
        if (timeout == null) {
            return null;
        }
        try {
            Duration deadline = timeline.now().plus(timeout);
            timeline.wallTimeAt(deadline);
            return deadline;
        } catch (ArithmeticException | DateTimeException e) {
            return null;
        }
    }

    private void enqueue(Wait wait, Duration due, long submission) {
        wait.due = due;
        wait.submission = submission;
        byDueTime.add(wait);
    }

    private void dequeue(Wait wait) {
        if (wait.due != null) {
            byDueTime.remove(wait);
        }
    }

    private static int compare(Wait one, Wait other) {
        int order = requireNonNull(one.due).compareTo(requireNonNull(other.due));
        return order != 0 ? order : Long.compare(one.submission, other.submission);
    }
}
