package dev.belljar.testkit;

import static java.util.concurrent.TimeUnit.SECONDS;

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
}
