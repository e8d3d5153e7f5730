package dev.belljar.hunt.lab;

import java.util.function.BooleanSupplier;

/**
 * One part of a search, which provokes failures. What it does may depend on the seed and on the results so far, but not on any time.
 *
 * @param suiteRuns a guess of how many times longer it takes than a run of all tests
 * @param work does some of it, and returns whether there is more. The failures are looked into before the next call
 */
public record Step(String name, double suiteRuns, BooleanSupplier work) {

    public static Step once(String name, double suiteRuns, Runnable work) {
        return new Step(name, suiteRuns, () -> {
            work.run();
            return false;
        });
    }
}
