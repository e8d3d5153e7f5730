package dev.belljar.time.internal.threads;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.belljar.internal.platform.RealTime;
import java.lang.management.ThreadInfo;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/**
 * Finds out whether free threads are all still blocked.
 *
 * <p>A parked thread that has been woken looks blocked until it gets a processor, which on a busy machine takes long. So each is asked:
 * it is unparked, as the JDK's synchronizers must put up with, and looks at its queue or latch again. If it then parks and has allocated
 * nothing, it has found nothing to do. A thread in {@code Object.wait} needs no asking, because {@code notify} changes its state at once.
 */
@SuppressWarnings("deprecation") // Java 17 has only Thread.getId.
final class RestCheck {

    /** A thread that runs for longer than this has found work, and the supervisor waits for it. */
    private static final long LONGEST_ANSWER_NANOS = MILLISECONDS.toNanos(20);

    private record Seen(TaskThread thread, int phase, long waits, long allocated, boolean parked) {}

    private RestCheck() {}

    static boolean areAtRest(List<TaskThread> threads, Turns turns) {
        List<Seen> before = new ArrayList<>(threads.size());
        boolean allBlocked = true;
        // All are looked at, so that the patience of each runs out at the same time.
        for (TaskThread thread : threads) {
            int phase = thread.phase();
            long allocated = allocatedBy(thread);
            ThreadInfo info = BlockedThreads.infoOf(thread);
            if (info != null && BlockedThreads.isBlocked(thread, info, turns)) {
                before.add(new Seen(thread, phase, info.getWaitedCount(), allocated, isParked(thread, info)));
            } else {
                allBlocked = false;
            }
        }
        if (!allBlocked) {
            return false;
        }
        before.stream().filter(Seen::parked).forEach(seen -> LockSupport.unpark(seen.thread()));
        before.stream().filter(Seen::parked).forEach(RestCheck::awaitAnswer);
        boolean atRest = true;
        for (Seen seen : before) {
            atRest &= hasRested(seen, turns);
        }
        if (atRest) {
            before.forEach(RestCheck::sparePatience);
        }
        return atRest;
    }

    /** A worker on a queue is to have all its patience for each item. A loop that polls must not get it back, or each check would wait. */
    private static void sparePatience(Seen seen) {
        if (seen.parked() && seen.thread().getState() == Thread.State.WAITING) {
            seen.thread().patience.renew();
        } else {
            seen.thread().patience.suspend();
        }
    }

    /** A thread that has parked with no blocker may take any unpark for the one that it waits for. */
    private static boolean isParked(Thread thread, ThreadInfo info) {
        return isWaiting(info) && LockSupport.getBlocker(thread) != null;
    }

    private static void awaitAnswer(Seen seen) {
        long start = System.nanoTime();
        Pause pause = new Pause(RealTime.SYSTEM);
        boolean goOn = true;
        while (goOn && !hasAnswered(seen, System.nanoTime() - start)) {
            goOn = System.nanoTime() - start < Signal.SPIN_NANOS || pause.take();
        }
        pause.restoreInterrupt();
    }

    private static boolean hasAnswered(Seen seen, long nanos) {
        ThreadInfo info = BlockedThreads.infoOf(seen.thread());
        return info == null
                || info.getWaitedCount() > seen.waits()
                || seen.thread().phase() != seen.phase()
                || nanos > (isWaiting(info) ? Patience.NANOS : LONGEST_ANSWER_NANOS);
    }

    /** A thread that has done some work and is blocked again may have woken another, which was asked before. */
    private static boolean hasRested(Seen seen, Turns turns) {
        TaskThread thread = seen.thread();
        ThreadInfo info = BlockedThreads.infoOf(thread);
        if (info == null || thread.phase() != seen.phase() || !BlockedThreads.isBlocked(thread, info, turns)) {
            return false;
        }
        boolean worked =
                allocatedBy(thread) != seen.allocated() || (!seen.parked() && info.getWaitedCount() != seen.waits());
        return !worked || thread.patience.spend(seen.phase());
    }

    private static boolean isWaiting(ThreadInfo info) {
        return info.getThreadState() == Thread.State.WAITING || info.getThreadState() == Thread.State.TIMED_WAITING;
    }

    private static long allocatedBy(Thread thread) {
        return BlockedThreads.THREADS instanceof com.sun.management.ThreadMXBean threads
                        && threads.isThreadAllocatedMemorySupported()
                ? threads.getThreadAllocatedBytes(thread.getId())
                : 0;
    }
}
