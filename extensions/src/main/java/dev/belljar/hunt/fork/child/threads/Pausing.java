package dev.belljar.hunt.fork.child.threads;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.belljar.hunt.model.state.ThreadTrace;
import dev.belljar.hunt.model.state.Trace.SourceLine;
import dev.belljar.hunt.model.threads.PlannedPause;
import dev.belljar.hunt.model.threads.Point;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;

/** One pause in one test. The paused thread uses the time to see which sleeps and timeouts of the others run out. */
final class Pausing {

    /** A pause lasts longer by one such part, so that a timeout of just its length is sure to run out. */
    private static final int PART_ADDED = 32;

    private static final long BETWEEN_LOOKS = MILLISECONDS.toNanos(2);

    /** A thread that has been woken may take a while to show it. */
    private static final long LEAST_REST = MILLISECONDS.toNanos(30);

    /** A timeout that outlasts the pause could still end during the rest of the test, which may take this long. */
    private static final long REST_OF_TEST = PlannedPause.LONGEST_TEST_TO_END_EARLY.toNanos();

    private record Wait(SourceLine line, OptionalLong deadline) {}

    private final PlannedPause pause;
    private final Activity activity;
    private final ProjectLines lines;
    private final WatchedThread testsThread = WatchedThread.current();

    private final Map<WatchedThread, Wait> waits = new HashMap<>();
    private Optional<ThreadTrace.Paused> paused = Optional.empty();
    private Optional<SourceLine> ranOutInTest = Optional.empty();
    private Optional<SourceLine> ranOutElsewhere = Optional.empty();
    private volatile boolean isOver;

    Pausing(PlannedPause pause, Activity activity, ProjectLines lines) {
        this.pause = pause;
        this.activity = activity;
        this.lines = lines;
    }

    /**
     * Pauses the calling thread as a busy machine would. It spins, since a sleep would change the state that other threads see, and would react to
     * an interrupt.
     */
    @SuppressWarnings("ThreadPriorityCheck")
    void holdIfAt(Point point, WatchedThread current) {
        if (!pause.point().equals(point) || isOver) {
            return;
        }
        long now = System.nanoTime();
        long length = MILLISECONDS.toNanos(pause.millis());
        long end = now + length + length / PART_ADDED;
        long restingSince = now;
        begin(current);
        for (long nextLook = now; !isOver && end - now > 0; now = System.nanoTime()) {
            if (now - nextLook >= 0) {
                lookAtOthers(current, end);
                restingSince = pause.mayEndEarly() && activity.restsUntil(end + REST_OF_TEST) ? restingSince : now;
                if (now - restingSince > LEAST_REST) {
                    break;
                }
                nextLook = System.nanoTime() + BETWEEN_LOOKS;
            }
            Thread.yield();
        }
        isOver = true;
    }

    /** Ends the pause with the test, and returns its lines if it has taken place. */
    synchronized Optional<ThreadTrace.Paused> end() {
        if (!isOver) {
            see(testsThread, Optional.empty());
        }
        isOver = true;
        return paused.map(
                each -> new ThreadTrace.Paused(each.at(), each.handedOver(), ranOutInTest.or(() -> ranOutElsewhere)));
    }

    private synchronized void begin(WatchedThread current) {
        paused = Optional.of(new ThreadTrace.Paused(lines.here(), current.handedOver, Optional.empty()));
    }

    private synchronized void lookAtOthers(WatchedThread current, long end) {
        for (WatchedThread other : activity.threads()) {
            OptionalLong deadline = other.deadline;
            boolean mayRunOut = other.thread.getState() == Thread.State.TIMED_WAITING
                    && deadline.stream().noneMatch(time -> time - end > 0);
            if (!other.equals(current)) {
                see(other, mayRunOut ? waitOf(other, deadline) : Optional.empty());
            }
        }
    }

    /** The thread may have gone on before its stack was taken. */
    private Optional<Wait> waitOf(WatchedThread other, OptionalLong deadline) {
        return lines.of(other.thread)
                .filter(line -> other.thread.getState() == Thread.State.TIMED_WAITING)
                .map(line -> new Wait(line, deadline));
    }

    private void see(WatchedThread thread, Optional<Wait> present) {
        Wait earlier = present.isPresent() ? waits.put(thread, present.get()) : waits.remove(thread);
        if (earlier == null
                || present.equals(Optional.of(earlier))
                || earlier.deadline.stream().anyMatch(time -> time - System.nanoTime() > 0)) {
            return;
        }
        if (thread.equals(testsThread)) {
            ranOutInTest = Optional.of(earlier.line);
        } else {
            ranOutElsewhere = Optional.of(earlier.line);
        }
    }
}
