package dev.belljar.benchmarks;

import java.io.File;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The whole hunt through a {@link GeneratedSuite}, beside one plain run in a JVM of its own. */
public final class Hunting {

    private Hunting() {}

    static Benchmark of(int tests) {
        return new Benchmark(
                "hunt-" + tests,
                tests + " tests that all change static state, whose one polluter has 19 cleaning neighbours",
                new Benchmark.Contender("a plain run", () -> runPlainly(tests)),
                new Benchmark.Contender("the hunt", () -> hunt(tests)));
    }

    /** Runs the classes once, and prints the counts. */
    public static void main(String[] classNames) {
        System.out.println(TestRun.execute(Map.of(), GeneratedSuite.load(List.of(classNames))));
    }

    private static Measurement runPlainly(int tests) throws Exception {
        try (GeneratedSuite suite = GeneratedSuite.of(tests)) {
            List<String> arguments = new ArrayList<>(List.of(
                    "-cp",
                    System.getProperty("java.class.path") + File.pathSeparator + suite.folder(),
                    Hunting.class.getName()));
            arguments.addAll(suite.classNames());
            return Measurement.of(() -> String.join(" ", Fork.java(arguments)));
        }
    }

    private static Measurement hunt(int tests) throws Exception {
        try (GeneratedSuite suite = GeneratedSuite.of(tests)) {
            return Measurement.of(() -> {
                TestRun.execute(
                        Map.of(
                                "belljar.hunt",
                                "true",
                                "belljar.reports",
                                suite.folder().toString()),
                        suite.load());
                String json = Files.readString(suite.folder().resolve("hunt.json"));
                boolean solved = json.contains("\"complete\": true")
                        && json.split("\"kind\"", -1).length == 2
                        && json.contains("\"culprits\": [\"" + GeneratedSuite.POLLUTER + "\"], \"victims\"");
                return json.replaceFirst("(?s).*\"forks\": (\\d+).*", "$1") + " forks, "
                        + (solved ? "names the polluter" : "NOT SOLVED");
            });
        }
    }
}
