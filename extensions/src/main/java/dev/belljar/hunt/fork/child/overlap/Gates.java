package dev.belljar.hunt.fork.child.overlap;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ForkJoinPool;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.junit.platform.engine.UniqueId;

/**
 * Lets one node at a time run although JUnit has started them all: the held one up to its hold, then each of the others, and then the rest of the held one.
 * JUnit's own locks may forbid that order, so no wait outlasts a standstill.
 */
final class Gates {

    /** Nothing runs, so the node that is waited for is kept out by a lock. */
    private static final long LOCKED_OUT = SECONDS.toNanos(3);

    /** The other test waits, perhaps for a monitor or a row that the held one has. Left alone, it might run into a timeout. */
    private static final long STUCK = SECONDS.toNanos(1);

    private static final long LONGEST_HOLD = SECONDS.toNanos(30);
    private static final long POLL = 10_000_000;

    private final UniqueId held;
    private final boolean isControl;
    private final boolean othersFirst;
    private final Set<UniqueId> othersLeft;

    /** The nodes that have passed their gates and have not ended, with their threads. */
    private final Map<UniqueId, Thread> running = new HashMap<>();

    private final Map<Boolean, UniqueId> runningTests = new HashMap<>();
    private boolean isOpen;
    private long lastEvent = System.nanoTime();
    private long timeOfOthers;

    /**
     * Takes the outermost nodes that have no test of the other side in them.
     *
     * @param othersFirst whether they run before the held one, as in a control in which it is last
     */
    Gates(UniqueId held, Collection<UniqueId> others, boolean isControl, boolean othersFirst) {
        this.held = held;
        this.othersLeft = new HashSet<>(others);
        this.isControl = isControl;
        this.othersFirst = othersFirst;
        this.isOpen = othersFirst;
    }

    /** Returns once the node may run. Inside each side, one test or invocation runs at a time. */
    void enter(UniqueId node, UniqueId side, boolean isTest) {
        boolean isHeld = side.equals(held);
        block(() -> {
            if (node.equals(held)) {
                await(() -> !othersFirst || othersLeft.isEmpty() || standsStill());
            } else if (node.equals(side)) {
                await(() -> (isOpen || standsStill()) && othersLeft.stream().noneMatch(running::containsKey));
                timeOfOthers -= System.nanoTime();
            }
            if (isTest) {
                await(() -> !runningTests.containsKey(isHeld));
                runningTests.put(isHeld, node);
            }
            running.put(node, Thread.currentThread());
            lastEvent = System.nanoTime();
        });
    }

    synchronized void leave(UniqueId node) {
        lastEvent = System.nanoTime();
        boolean hasRun = running.remove(node) != null;
        if (othersLeft.remove(node) && hasRun) {
            timeOfOthers += lastEvent;
        }
        runningTests.values().remove(node);
        isOpen |= node.equals(held);
        notifyAll();
    }

    /** Lets the others run, and returns when they have ended. In a control it only takes as long as they have taken. */
    void hold() {
        block(() -> {
            long start = System.nanoTime();
            if (isControl) {
                await(() -> !othersFirst || System.nanoTime() - start > timeOfOthers);
                return;
            }
            isOpen = true;
            lastEvent = start;
            notifyAll();
            await(() -> othersLeft.isEmpty() || othersAreStuck() || System.nanoTime() - start > LONGEST_HOLD);
        });
    }

    private boolean standsStill() {
        return running.isEmpty() && System.nanoTime() - lastEvent > LOCKED_OUT;
    }

    private boolean othersAreStuck() {
        boolean anyRuns = false;
        for (Map.Entry<UniqueId, Thread> each : running.entrySet()) {
            if (!each.getKey().hasPrefix(held)) {
                anyRuns = true;
                lastEvent = each.getValue().getState() == Thread.State.RUNNABLE ? System.nanoTime() : lastEvent;
            }
        }
        if (anyRuns && System.nanoTime() - lastEvent > STUCK / 2 && anyThreadWorks()) {
            lastEvent = System.nanoTime();
        }
        return System.nanoTime() - lastEvent > (anyRuns ? STUCK : LOCKED_OUT);
    }

    /** The other test may be waiting for a worker of its own. A thread that waits for the network counts as runnable too, but is in a native method. */
    private static boolean anyThreadWorks() {
        return Thread.getAllStackTraces().entrySet().stream()
                .anyMatch(each -> each.getKey().getState() == Thread.State.RUNNABLE
                        && !each.getKey().equals(Thread.currentThread())
                        && Stream.of(each.getValue()).limit(1).anyMatch(top -> !top.isNativeMethod()));
    }

    /** An interrupt is meant for the test, which gets it afterwards. */
    private void await(BooleanSupplier condition) {
        boolean interrupted = false;
        while (!condition.getAsBoolean()) {
            try {
                NANOSECONDS.timedWait(this, POLL);
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /** Runs under the lock, and has JUnit's pool start another thread meanwhile. */
    private void block(Runnable waiting) {
        try {
            ForkJoinPool.managedBlock(new ForkJoinPool.ManagedBlocker() {
                @Override
                public boolean block() {
                    synchronized (Gates.this) {
                        waiting.run();
                    }
                    return true;
                }

                @Override
                public boolean isReleasable() {
                    return false;
                }
            });
        } catch (InterruptedException poolHasEnded) {
            Thread.currentThread().interrupt();
        }
    }
}
