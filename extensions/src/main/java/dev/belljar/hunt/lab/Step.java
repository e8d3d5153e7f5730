package dev.belljar.hunt.lab;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;

/**
 * One part of a search, which provokes failures. What it does may depend on the seed and on the results so far. Only how far it goes may depend on the {@link Pace}.
 *
 * @param timeLeft guesses how long the rest of it takes, from the time of one run of all tests
 * @param work does some of it, and returns whether there is more. The failures are looked into before the next call
 */
public record Step(String name, UnaryOperator<Duration> timeLeft, BooleanSupplier work) {

    /** Creates a step that takes about as long as so many runs of all tests. */
    public Step(String name, double suiteRuns, BooleanSupplier work) {
        this(name, suite -> Duration.ofMillis((long) (suiteRuns * suite.toMillis())), work);
    }

    public static Step once(String name, double suiteRuns, Runnable work) {
        return new Step(name, suiteRuns, () -> {
            work.run();
            return false;
        });
    }
}
