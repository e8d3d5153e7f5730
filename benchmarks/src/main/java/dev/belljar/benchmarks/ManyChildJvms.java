package dev.belljar.benchmarks;

import dev.belljar.jvm.InOwnJvm;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What the class-data archive saves a run with many children. The run has a JVM with default options, since a child inherits them. */
public final class ManyChildJvms {

    static final Benchmark BENCHMARK = new Benchmark(
            "jvm-archive",
            "30 empty tests, each in a JVM of its own",
            withOptions("no archive", "-Xshare:auto"),
            withOptions("the archive"));

    private ManyChildJvms() {}

    /** Runs the tests, and prints the counts. */
    public static void main(String[] arguments) {
        System.out.println(TestRun.execute(
                Map.of(), Part1.class, Part2.class, Part3.class, Part4.class, Part5.class, Part6.class));
    }

    private static Benchmark.Contender withOptions(String name, String... options) {
        return new Benchmark.Contender(name, () -> {
            List<String> arguments = new ArrayList<>(List.of(options));
            arguments.addAll(List.of("-cp", System.getProperty("java.class.path"), ManyChildJvms.class.getName()));
            return Measurement.of(() -> String.join(" ", Fork.java(arguments)));
        });
    }

    abstract static class Five {

        @Test
        @InOwnJvm
        void a() {}

        @Test
        @InOwnJvm
        void b() {}

        @Test
        @InOwnJvm
        void c() {}

        @Test
        @InOwnJvm
        void d() {}

        @Test
        @InOwnJvm
        void e() {}
    }

    static class Part1 extends Five {}

    static class Part2 extends Five {}

    static class Part3 extends Five {}

    static class Part4 extends Five {}

    static class Part5 extends Five {}

    static class Part6 extends Five {}
}
