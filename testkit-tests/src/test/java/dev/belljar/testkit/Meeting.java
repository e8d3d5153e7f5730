package dev.belljar.testkit;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Phaser;
import java.util.concurrent.TimeoutException;

/** Forces tests to overlap: nobody goes on until all have arrived. */
public final class Meeting {

    private final Phaser phaser;

    public Meeting(int parties) {
        phaser = new Phaser(parties);
    }

    /** A phaser makes a fork-join pool start another worker, so the others can always arrive. */
    public void attend() {
        try {
            phaser.awaitAdvanceInterruptibly(phaser.arrive(), 30, SECONDS);
        } catch (InterruptedException | TimeoutException e) {
            throw new AssertionError("the tests did not overlap", e);
        }
    }

    /** Waits for other tests. A fork-join pool that is not told of a wait may leave those in its queue while a worker sleeps. */
    public static void await(CountDownLatch latch) throws InterruptedException {
        ForkJoinPool.managedBlock(new ForkJoinPool.ManagedBlocker() {
            @Override
            public boolean block() throws InterruptedException {
                if (!latch.await(30, SECONDS)) {
                    throw new AssertionError("the tests did not overlap");
                }
                return true;
            }

            @Override
            public boolean isReleasable() {
                return latch.getCount() == 0;
            }
        });
    }
}
