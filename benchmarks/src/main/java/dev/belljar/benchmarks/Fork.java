package dev.belljar.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Measures one contender in a new JVM, so that none profits from another's warm-up. */
public final class Fork {

    private static final String RESULT = "result\t";

    private Fork() {}

    public static void main(String[] arguments) throws Exception {
        Measurement measurement = Benchmarks.named(arguments[0])
                .contenders()
                .get(Integer.parseInt(arguments[1]))
                .work()
                .call();
        System.out.println(RESULT + measurement.seconds() + "\t" + measurement.remark());
        System.exit(0);
    }

    static Measurement measure(Benchmark benchmark, int contender) throws IOException, InterruptedException {
        List<String> lines = java(List.of(
                "-Xms1g",
                "-XX:+AlwaysPreTouch",
                "-cp",
                benchmark.contenders().get(contender).library().classPath(),
                Fork.class.getName(),
                benchmark.name(),
                String.valueOf(contender)));
        String[] result = lines.stream()
                .filter(line -> line.startsWith(RESULT))
                .findFirst()
                .orElseThrow(() -> new IllegalStateException(String.join("\n", lines)))
                .split("\t", -1);
        return new Measurement(Double.parseDouble(result[1]), result[2]);
    }

    /** Runs a JVM to its end, and returns what it printed. */
    static List<String> java(List<String> arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        command.addAll(arguments);
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        List<String> lines = process.inputReader().lines().toList();
        process.waitFor();
        return lines;
    }
}
