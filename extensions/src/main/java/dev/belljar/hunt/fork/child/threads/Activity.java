package dev.belljar.hunt.fork.child.threads;

import java.util.Collection;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;

/** Knows the threads that take part in one test, and whether anything could notice that time passes. */
final class Activity {

    private static final long NEVER = Long.MAX_VALUE / 4;

    private final long start = System.nanoTime();
    private final ThreadGroup testsGroup = Thread.currentThread().getThreadGroup();
    private final Set<WatchedThread> threads = ConcurrentHashMap.newKeySet();
    private final AtomicBoolean hasReadTime = new AtomicBoolean();

    /** When the first task is due that was given a delay, counted from the start. */
    private final AtomicLong firstDue = new AtomicLong(NEVER);

    void add(WatchedThread thread) {
        threads.add(thread);
    }

    Collection<WatchedThread> threads() {
        return threads;
    }

    void expectWorkIn(long delay) {
        if (delay > 0) {
            firstDue.accumulateAndGet(System.nanoTime() - start + Math.min(delay, NEVER), Math::min);
        }
    }

    /** Returns whether the time has been read before. */
    boolean noteReadOfTime() {
        return hasReadTime.getAndSet(true);
    }

    /** Whether all other threads seem to wait for the calling one, without a limit that ends before this time. */
    boolean restsUntil(long time) {
        return !hasReadTime.get()
                && time - start < firstDue.get()
                && threads.stream().allMatch(each -> isCurrent(each.thread) || restsUntil(each, time))
                && noOtherThreadRuns();
    }

    private static boolean restsUntil(WatchedThread other, long time) {
        return switch (other.thread.getState()) {
            case NEW, RUNNABLE -> false;
            case TIMED_WAITING -> other.deadline.stream().anyMatch(deadline -> deadline - time > 0);
            case WAITING, BLOCKED, TERMINATED -> true;
        };
    }

    /** A thread that waits for the network counts as running. It may be a library's, and have a timeout that cannot be seen. */
    private boolean noOtherThreadRuns() {
        Thread[] all = new Thread[2 * testsGroup.activeCount()];
        return Stream.of(all)
                .limit(testsGroup.enumerate(all))
                .filter(thread -> !isCurrent(thread) && !WatchedThread.isBelljars(thread))
                .noneMatch(thread -> thread.getState() == Thread.State.RUNNABLE);
    }

    @SuppressWarnings("ReferenceEquality")
    private static boolean isCurrent(Thread thread) {
        return thread == Thread.currentThread();
    }
}
