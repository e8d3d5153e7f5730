package dev.belljar.hunt.fork;

import dev.belljar.hunt.model.ExperimentRunner;
import java.time.Duration;
import java.util.function.LongSupplier;

/** The time that a hunt has, which also ends when its forks are shut down. */
final class Budget {

    private final Duration length;
    private final LongSupplier nanoTime;
    private final long start;
    private volatile boolean isClosed;

    Budget(Duration length, LongSupplier nanoTime) {
        this.length = length;
        this.nanoTime = nanoTime;
        this.start = nanoTime.getAsLong();
    }

    Duration elapsed() {
        return Duration.ofNanos(nanoTime.getAsLong() - start);
    }

    /** Takes an earlier value of {@link #elapsed}. */
    Duration since(Duration earlier) {
        return elapsed().minus(earlier);
    }

    void checkTime() {
        checkOpen();
        if (elapsed().compareTo(length) > 0) {
            throw new ExperimentRunner.OutOfTime();
        }
    }

    void checkOpen() {
        if (isClosed) {
            throw new ExperimentRunner.OutOfTime();
        }
    }

    void close() {
        isClosed = true;
    }
}
