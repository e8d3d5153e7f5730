package dev.belljar.benchmarks;

import java.util.List;
import java.util.concurrent.Callable;

/**
 * One piece of work, done in several ways.
 *
 * @param name what the command line calls it
 * @param contenders the first is the base of the ratios
 */
record Benchmark(String name, String title, List<Contender> contenders) {

    Benchmark(String name, String title, Contender... contenders) {
        this(name, title, List.of(contenders));
    }

    /** One way to do the work. It runs in a JVM of its own. */
    record Contender(String name, Library library, Callable<Measurement> work) {

        Contender(String name, Callable<Measurement> work) {
            this(name, Library.BELLJAR, work);
        }

        Contender with(Library other) {
            return new Contender(name, other, work);
        }
    }
}
