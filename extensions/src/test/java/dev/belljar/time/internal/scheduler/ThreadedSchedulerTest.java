package dev.belljar.time.internal.scheduler;

import dev.belljar.time.TestClock;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.ScheduledExecutorService;

class ThreadedSchedulerTest extends ThreadPoolContract {

    private final TestClock clock = TestClock.at(Instant.EPOCH);

    @Override
    ScheduledExecutorService create() {
        return clock.newScheduler();
    }

    /** It has as many as it needs. */
    @Override
    void allowThreads(int count) {}

    @Override
    long nanoTime() {
        return clock.nanoTime();
    }

    @Override
    void sleep(Duration duration) throws InterruptedException {
        clock.sleep(duration);
    }
}
