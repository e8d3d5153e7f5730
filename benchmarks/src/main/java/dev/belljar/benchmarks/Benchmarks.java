package dev.belljar.benchmarks;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Runs the benchmarks that the arguments name, or all, and prints a table for each. */
public final class Benchmarks {

    static final List<Benchmark> ALL = Stream.of(
                    List.of(SharedProperty.BENCHMARK),
                    PerTestCost.BENCHMARKS,
                    List.of(
                            PropertyReads.BENCHMARK,
                            ClockReads.BENCHMARK,
                            Scheduling.BENCHMARK,
                            Scheduling.GROWTH,
                            Sleeping.BENCHMARK,
                            ChildJvms.BENCHMARK,
                            ManyChildJvms.BENCHMARK,
                            LeakOverhead.BENCHMARK,
                            LeakOverhead.MEMORY,
                            RecordOverhead.BENCHMARK,
                            RecordOverhead.MEMORY,
                            Hunting.of(800),
                            Hunting.of(8000)))
            .flatMap(List::stream)
            .toList();
    private static final int ROUNDS = Integer.getInteger("rounds", 5);

    /** A contender that has used this much time is not run again. */
    private static final double ENOUGH_SECONDS = 60;

    private Benchmarks() {}

    public static void main(String[] names) throws Exception {
        List<Benchmark> chosen = names.length == 0
                ? ALL
                : Stream.of(names).map(Benchmarks::named).toList();
        for (Benchmark benchmark : chosen) {
            print(benchmark, measure(benchmark));
        }
    }

    static Benchmark named(String name) {
        return ALL.stream()
                .filter(benchmark -> benchmark.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("There is no benchmark " + name + ". Choose from "
                        + ALL.stream().map(Benchmark::name).toList()));
    }

    /** Rounds are interleaved, so that a slow minute of the machine hits every contender alike. */
    private static List<List<Measurement>> measure(Benchmark benchmark) throws Exception {
        List<List<Measurement>> results = benchmark.contenders().stream()
                .<List<Measurement>>map(contender -> new ArrayList<>())
                .toList();
        for (int round = 0; round < ROUNDS; round++) {
            for (int i = 0; i < results.size(); i++) {
                if (results.get(i).stream().mapToDouble(Measurement::seconds).sum() < ENOUGH_SECONDS) {
                    results.get(i).add(Fork.measure(benchmark, i));
                }
            }
        }
        return results;
    }

    private static void print(Benchmark benchmark, List<List<Measurement>> results) {
        results.forEach(runs -> runs.sort(Comparator.comparingDouble(Measurement::seconds)));
        System.out.printf("%n%s: %s%n", benchmark.name(), benchmark.title());
        for (int i = 0; i < results.size(); i++) {
            List<Measurement> runs = results.get(i);
            System.out.printf(
                    Locale.ROOT,
                    "  %-34s %8.3f s %7.2f x   (%d runs, %.3f to %.3f)  %s%n",
                    benchmark.contenders().get(i).name(),
                    median(runs).seconds(),
                    median(runs).seconds() / median(results.get(0)).seconds(),
                    runs.size(),
                    runs.get(0).seconds(),
                    runs.get(runs.size() - 1).seconds(),
                    median(runs).remark());
        }
    }

    private static Measurement median(List<Measurement> sorted) {
        return sorted.get(sorted.size() / 2);
    }
}
