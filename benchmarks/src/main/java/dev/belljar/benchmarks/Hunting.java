package dev.belljar.benchmarks;

import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.ClassOrderer;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.platform.commons.support.ReflectionSupport;

/** The whole hunt through a {@link GeneratedSuite}, beside shuffling it until any test fails. */
public final class Hunting {

    private static final int MOST_SHUFFLES = 60;

    private Hunting() {}

    static Benchmark of(int tests) {
        return new Benchmark(
                "hunt-" + tests,
                tests + " tests that all change static state, whose one polluter has 19 cleaning neighbours",
                new Benchmark.Contender("the hunt", () -> hunt(tests)),
                new Benchmark.Contender("shuffling until a test fails", () -> shuffle(tests)));
    }

    /** Runs the classes once in the order of a seed, which comes first, and prints the counts. */
    public static void main(String[] arguments) {
        Map<String, String> shuffled = Map.of(
                "junit.jupiter.testmethod.order.default", MethodOrderer.Random.class.getName(),
                "junit.jupiter.testclass.order.default", ClassOrderer.Random.class.getName(),
                "junit.jupiter.execution.order.random.seed", arguments[0]);
        System.out.println(TestRun.execute(shuffled, load(List.of(arguments).subList(1, arguments.length))));
    }

    private static Measurement hunt(int tests) throws Exception {
        try (GeneratedSuite suite = GeneratedSuite.of(tests);
                URLClassLoader loader =
                        new URLClassLoader(new URL[] {suite.folder().toUri().toURL()})) {
            Thread.currentThread().setContextClassLoader(loader);
            return Measurement.of(() -> {
                TestRun.execute(
                        Map.of(
                                "belljar.hunt",
                                "true",
                                "belljar.reports",
                                suite.folder().toString()),
                        load(suite.classNames()));
                String json = Files.readString(suite.folder().resolve("hunt.json"));
                boolean solved = json.contains("\"complete\": true")
                        && json.split("\"kind\"", -1).length == 2
                        && json.contains("\"culprits\": [\"" + GeneratedSuite.POLLUTER + "\"], \"victims\"");
                return json.replaceFirst("(?s).*\"forks\": (\\d+).*", "$1") + " forks, "
                        + (solved ? "names the polluter" : "NOT SOLVED");
            });
        }
    }

    private static Measurement shuffle(int tests) throws Exception {
        try (GeneratedSuite suite = GeneratedSuite.of(tests)) {
            return Measurement.of(() -> {
                for (int seed = 1; seed <= MOST_SHUFFLES; seed++) {
                    List<String> arguments = new ArrayList<>(List.of(
                            "-XX:TieredStopAtLevel=1",
                            "-cp",
                            System.getProperty("java.class.path") + File.pathSeparator + suite.folder(),
                            Hunting.class.getName(),
                            String.valueOf(seed)));
                    arguments.addAll(suite.classNames());
                    if (Fork.java(arguments).stream().anyMatch(line -> line.endsWith(" fail"))) {
                        return seed + " forks, names no cause";
                    }
                }
                return MOST_SHUFFLES + " forks, no failure";
            });
        }
    }

    private static Class<?>[] load(List<String> names) {
        return names.stream()
                .map(name -> ReflectionSupport.tryToLoadClass(name).toOptional().orElseThrow())
                .toArray(Class<?>[]::new);
    }
}
