package dev.belljar.time.internal.threads;

import java.lang.management.LockInfo;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.lang.management.ThreadMXBean;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether a task is blocked outside the timeline.
 *
 * <p>A queue, a latch or a future waits for someone else to act, and so does a lock that the test or a waiting task holds. Other waits
 * usually end by themselves: {@code Thread.sleep}, a socket, a parallel stream, or a lock that an unrelated thread holds, such as a
 * logger's or a class loader's. Taking the turn from those would make the order of tasks depend on chance, so they count as blocked
 * only when the task's {@link Patience} has run out.
 */
@SuppressWarnings("deprecation") // Java 17 has only Thread.getId.
final class BlockedThreads {

    static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

    private BlockedThreads() {}

    static boolean isBlocked(TaskThread thread, Turns turns) {
        return isBlocked(thread, infoOf(thread), turns);
    }

    static boolean isBlocked(TaskThread thread, @Nullable ThreadInfo info, Turns turns) {
        int phase = thread.phase();
        if (info == null || !TaskThread.isInTasksCode(phase)) {
            return false;
        }
        Thread.State state = info.getThreadState();
        if (state == Thread.State.RUNNABLE) {
            return !hasWorked(thread)
                    && (info.isInNative() || (thread.patience.isLongIdle() && mayWaitForClass(thread, turns)))
                    && thread.patience.spend(phase);
        }
        if (state != Thread.State.BLOCKED && thread.isInterrupted()) {
            // It is about to wake.
            return thread.patience.spend(phase);
        }
        LockInfo awaited = info.getLockInfo();
        boolean waitsForOthers =
                awaited != null && (!isLock(state, awaited) || isHeldForGood(thread, info.getLockOwnerId(), turns));
        return waitsForOthers || thread.patience.spend(phase);
    }

    static @Nullable ThreadInfo infoOf(Thread thread) {
        return THREADS.getThreadInfo(thread.getId());
    }

    private static boolean isLock(Thread.State state, LockInfo awaited) {
        return state == Thread.State.BLOCKED
                || awaited.getClassName().startsWith(ReentrantLock.class.getName())
                || awaited.getClassName().startsWith(ReentrantReadWriteLock.class.getName());
    }

    /** Whether the owner of the lock cannot release it before the thread has given up its turn. */
    private static boolean isHeldForGood(TaskThread thread, long ownerId, Turns turns) {
        if (ownerId == Thread.currentThread().getId()) {
            return true;
        }
        if (turns.threads().stream().noneMatch(owner -> owner.getId() == ownerId && isWaiting(owner))) {
            return false;
        }
        // The owner may have released the lock before it began to wait.
        ThreadInfo again = infoOf(thread);
        return again != null && again.getLockOwnerId() == ownerId;
    }

    /** A thread that waits for another to initialise a class looks as if it were running. */
    private static boolean mayWaitForClass(TaskThread thread, Turns turns) {
        return Stream.concat(
                        Stream.of(Thread.currentThread()),
                        turns.threads().stream()
                                .filter(other -> !other.equals(thread) && other.task != null && isWaiting(other)))
                .flatMap(other -> Stream.of(other.getStackTrace()))
                .anyMatch(frame -> frame.getMethodName().equals("<clinit>"));
    }

    private static boolean isWaiting(TaskThread thread) {
        return thread.go.isAwaited() || (thread.free && thread.getState() != Thread.State.RUNNABLE);
    }

    private static boolean hasWorked(TaskThread thread) {
        return THREADS.isThreadCpuTimeSupported()
                && thread.patience.hasWorked(THREADS.getThreadCpuTime(thread.getId()));
    }
}
