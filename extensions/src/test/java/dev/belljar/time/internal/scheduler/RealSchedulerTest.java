package dev.belljar.time.internal.scheduler;

import java.time.Duration;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;

/** Shows that the contract is the JDK's. */
class RealSchedulerTest extends ThreadPoolContract {

    @Override
    void allowThreads(int count) {
        ((ScheduledThreadPoolExecutor) scheduler).setCorePoolSize(count);
    }

    @Override
    ScheduledExecutorService create() {
        return new ScheduledThreadPoolExecutor(1);
    }

    @Override
    long nanoTime() {
        return System.nanoTime();
    }

    @Override
    void sleep(Duration duration) throws InterruptedException {
        Thread.sleep(duration.toMillis());
    }
}
