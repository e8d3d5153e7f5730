package dev.belljar.internal.platform;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;

/**
 * The time by which Belljar decides that a task or a child JVM has taken too long. The tests of those limits put in a time that they
 * control, so that they neither sit a limit out nor race it.
 */
public interface RealTime {

    RealTime SYSTEM = new RealTime() {
        @Override
        public long nanoTime() {
            return System.nanoTime();
        }

        @Override
        public boolean await(CountDownLatch latch, Duration limit) throws InterruptedException {
            return latch.await(limit.toNanos(), NANOSECONDS);
        }
    };

    /** Returns a reading that has a meaning only beside another, as {@link System#nanoTime} does. */
    long nanoTime();

    /** Returns whether the latch has opened before the limit. */
    boolean await(CountDownLatch latch, Duration limit) throws InterruptedException;
}
