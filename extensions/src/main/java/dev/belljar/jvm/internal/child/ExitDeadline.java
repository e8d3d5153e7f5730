package dev.belljar.jvm.internal.child;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;

/**
 * Notices that a test which is to exit has run into its timeout. JUnit reports a timeout when the method ends, which this one never
 * does, and a {@code main} may well answer JUnit's interrupt with the expected status.
 */
final class ExitDeadline {

    /** JUnit starts its timer a moment earlier, and this one must fire first. */
    private static final Duration LONGEST_LEAD = Duration.ofMillis(250);

    private final long start = System.nanoTime();
    private final Thread test = Thread.currentThread();
    private final Thread timer = new Thread(this::await, "belljar-exit-deadline");
    private final Timeouts.Limit limit;
    private final Consumer<Throwable> whenMissed;

    private ExitDeadline(Timeouts.Limit limit, Consumer<Throwable> whenMissed) {
        this.limit = limit;
        this.whenMissed = whenMissed;
    }

    /** Starts the timer for the method that the calling thread is about to run. */
    static ExitDeadline start(Timeouts.Limit limit, Consumer<Throwable> whenMissed) {
        ExitDeadline deadline = new ExitDeadline(limit, whenMissed);
        deadline.timer.setDaemon(true);
        deadline.timer.start();
        return deadline;
    }

    void cancel() {
        timer.interrupt();
    }

    private void await() {
        Throwable late =
                new TimeoutException(limit.missed() + ", before its exit. The stack trace shows where it was.");
        Duration lead = Collections.min(List.of(limit.time().dividedBy(10), LONGEST_LEAD));
        try {
            TimeUnit.NANOSECONDS.sleep(limit.time().minus(lead).toNanos() - (System.nanoTime() - start));
        } catch (InterruptedException cancelled) {
            return;
        }
        late.setStackTrace(test.getStackTrace());
        whenMissed.accept(late);
    }
}
