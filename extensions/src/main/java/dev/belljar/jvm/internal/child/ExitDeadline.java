package dev.belljar.jvm.internal.child;

import dev.belljar.internal.fork.Throwables;
import dev.belljar.jvm.internal.wire.Message;
import dev.belljar.jvm.internal.wire.Message.Kind;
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
    private final Thread timer = new Thread(this::await, "belljar-exit-deadline");
    private final Timeouts.Limit limit;
    private final Consumer<Message> whenMissed;

    private ExitDeadline(Timeouts.Limit limit, Consumer<Message> whenMissed) {
        this.limit = limit;
        this.whenMissed = whenMissed;
    }

    /** Starts the timer for a method that is about to run. The consumer gets the message that fails the test. */
    static ExitDeadline start(Timeouts.Limit limit, Consumer<Message> whenMissed) {
        ExitDeadline deadline = new ExitDeadline(limit, whenMissed);
        deadline.timer.setDaemon(true);
        deadline.timer.start();
        return deadline;
    }

    void cancel() {
        timer.interrupt();
    }

    private void await() {
        // Made in advance, since a halt does not wait for it.
        Throwable late = new TimeoutException(limit.missed() + ", before its exit.");
        late.setStackTrace(new StackTraceElement[0]);
        Message failed = new Message(Kind.CHECK_FAILED, Throwables.encode(late));
        Duration lead = Collections.min(List.of(limit.time().dividedBy(10), LONGEST_LEAD));
        try {
            TimeUnit.NANOSECONDS.sleep(limit.time().minus(lead).toNanos() - (System.nanoTime() - start));
        } catch (InterruptedException cancelled) {
            return;
        }
        whenMissed.accept(failed);
    }
}
