package dev.belljar.hunt.fork.child.threads;

import static java.util.concurrent.TimeUnit.SECONDS;

import dev.belljar.hunt.fork.child.access.Site;
import dev.belljar.hunt.model.state.ThreadTrace;
import dev.belljar.hunt.model.state.Trace.SourceLine;
import dev.belljar.hunt.model.threads.PlannedPause;
import dev.belljar.hunt.model.threads.Point;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Follows all threads while one test is set up and runs. It is called on those threads, and takes no lock that could order them. */
final class TestThreads {

    /** A site that is passed so often is in a hot loop, which must not be slowed down. */
    private static final int MOST_PASSAGES = 64;

    private static final int MOST_JDK_CALLS = 500;

    /** A test without a second thread is paused for a timeout only if that is no longer than this. */
    private static final long LONGEST_TIMEOUT = SECONDS.toNanos(10);

    private static final long BRIEF = SECONDS.toNanos(2);

    private record HandOver(Object work, Point start, Optional<SourceLine> line) {}

    private final Thread testsThread = Thread.currentThread();
    private final ProjectLines lines;
    private final boolean listsPoints;
    private final Optional<Pausing> pausing;
    private final Activity activity = new Activity();
    private final PassedPoints points = new PassedPoints();
    private final Queue<HandOver> waiting = new ConcurrentLinkedQueue<>();

    private final AtomicInteger handOvers = new AtomicInteger();
    private final AtomicInteger clockReads = new AtomicInteger();

    /** By the numbers of sites. It is read without a lock, since a stale value only costs time. */
    private boolean[] silenced = new boolean[0];

    private volatile boolean inSetUp = true;
    private volatile boolean hasHandedOver;
    private volatile boolean hasTimeout;
    private boolean hasWaited;
    private boolean hasWaitedBriefly;

    /** To be called on the thread that runs the tests. */
    TestThreads(ProjectLines lines, boolean listsPoints, Optional<PlannedPause> pause) {
        this.lines = lines;
        this.listsPoints = listsPoints;
        this.pausing = pause.map(each -> new Pausing(each, activity, lines));
        activity.add(WatchedThread.current());
    }

    void testStarts() {
        inSetUp = false;
        silenced = new boolean[0];
    }

    void invocationStarts() {
        points.invocationStarts();
    }

    /** Lets a paused thread go on, and returns what has been seen. */
    ThreadTrace end() {
        return new ThreadTrace(
                listsPoints ? points.worthPausing(hasHandedOver, hasWaited) : List.of(),
                hasWaitedBriefly,
                pausing.flatMap(Pausing::end));
    }

    void passes(Site site) {
        boolean[] quiet = silenced;
        if (site.number() < quiet.length && quiet[site.number()]) {
            return;
        }
        if (isTestsThread()) {
            testPasses(site);
        } else if (!WatchedThread.isBelljars(Thread.currentThread())) {
            otherPasses(site);
        }
    }

    /** Precedes a hand-over, which may be a part of another. */
    void handsOver(Object work, long delay, boolean isNested) {
        activity.expectWorkIn(delay);
        if (isNested) {
            return;
        }
        WatchedThread current = WatchedThread.current();
        current.handsOverIn = Optional.empty();
        if (handOvers.incrementAndGet() > MOST_JDK_CALLS || WatchedThread.isBelljars(Thread.currentThread())) {
            return;
        }
        Optional<String> method = lines.caller(type -> type.startsWith("dev.belljar.")
                || (type.equals(JdkThreadCalls.VIRTUAL_THREAD)
                        && !work.getClass().getName().equals(type)));
        if (method.isEmpty()) {
            hasTimeout |= isTestsThread() && delay > 0 && delay <= LONGEST_TIMEOUT;
            return;
        }
        HandOver handOver = new HandOver(
                work, points.next(Point.Kind.START, method.get(), inSetUp), pausing.flatMap(any -> lines.here()));
        hasHandedOver |= isTestsThread();
        current.handsOverIn = method;
        waiting.add(handOver);
    }

    void hasHandedOver() {
        WatchedThread current = WatchedThread.current();
        Optional<String> method = current.handsOverIn;
        current.handsOverIn = Optional.empty();
        method.ifPresent(name -> arrive(points.next(Point.Kind.HAND_OVER, name, inSetUp), true));
    }

    /** Takes a task or a thread that the calling thread begins to run. */
    @SuppressWarnings("ReferenceEquality")
    void starts(@Nullable Object work) {
        for (HandOver handOver : waiting) {
            if (handOver.work == work && waiting.removeIf(each -> each == handOver)) {
                WatchedThread current = WatchedThread.current();
                current.handedOver = handOver.line;
                arrive(handOver.start, true);
                current.hasJustStarted = true;
                return;
            }
        }
    }

    void waitsAtMost(long nanos) {
        if (isTestsThread() && nanos <= BRIEF) {
            hasWaitedBriefly = true;
        }
    }

    /** Precedes a read of the system's clock in {@code java.time}, which counts if the project's code makes it. */
    void readsClock() {
        if (clockReads.incrementAndGet() <= MOST_JDK_CALLS) {
            lines.caller(type -> !type.startsWith("java."))
                    .ifPresent(method -> readsTime(points.next(Point.Kind.TIMER, method, inSetUp)));
        }
    }

    private void testPasses(Site site) {
        switch (site.action()) {
            case ENTRY -> {
                if (hasTimeout) {
                    enters(site, true);
                }
            }
            case SIGNAL -> arrive(next(Point.Kind.HAND_OVER, site), true);
            case TIMER -> readsTime(site);
            case WAIT, SLEEP -> {
                hasWaited = true;
                hasWaitedBriefly |= site.action() == Site.Action.SLEEP;
            }
            case END, WRITE -> {}
        }
    }

    private void otherPasses(Site site) {
        WatchedThread current = WatchedThread.current();
        if (current.isNew) {
            // A subclass of Thread has a run method of its own, so this is its first sign of life.
            current.isNew = false;
            starts(current.thread);
        }
        boolean hasJustStarted = current.hasJustStarted;
        current.hasJustStarted = false;
        switch (site.action()) {
            case ENTRY -> enters(site, !hasJustStarted);
            case END -> arrive(next(Point.Kind.END, site), true);
            case SIGNAL, WRITE ->
                arrive(next(current.standsInForTest ? Point.Kind.HAND_OVER : Point.Kind.SIGNAL, site), true);
            case WAIT, SLEEP -> arrive(next(Point.Kind.WAKE, site), true);
            case TIMER -> readsTime(site);
        }
    }

    /** A pause in a method that the project's code has called would be like one in the caller. */
    private void enters(Site site, boolean isNewMoment) {
        Point point = next(Point.Kind.ENTRY, site);
        if (listsPoints && lines.isInside(2)) {
            silence(site);
        } else {
            arrive(point, isNewMoment);
        }
    }

    private void readsTime(Site site) {
        if (site.isInProject() || lines.isInside(1)) {
            readsTime(next(Point.Kind.TIMER, site));
        } else {
            silence(site);
        }
    }

    /** It takes two reads to notice a pause. */
    private void readsTime(Point point) {
        arrive(point, activity.noteReadOfTime());
    }

    private Point next(Point.Kind kind, Site site) {
        Point point = points.next(kind, site.method(), inSetUp);
        if (point.number() >= MOST_PASSAGES) {
            silence(site);
        }
        return point;
    }

    private void arrive(Point point, boolean mightMatter) {
        WatchedThread current = WatchedThread.current();
        activity.add(current);
        if (listsPoints && mightMatter) {
            points.add(point, isTestsThread());
        }
        if (pausing.isPresent()) {
            pausing.get().holdIfAt(point, current);
        }
    }

    private void silence(Site site) {
        boolean[] quiet = silenced;
        quiet = site.number() < quiet.length ? quiet : Arrays.copyOf(quiet, 2 * site.number() + 1);
        quiet[site.number()] = true;
        silenced = quiet;
    }

    @SuppressWarnings("ReferenceEquality")
    private boolean isTestsThread() {
        return Thread.currentThread() == testsThread;
    }
}
