package dev.belljar.benchmarks;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.belljar.jvm.WithEnvironment;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junitpioneer.jupiter.SetEnvironmentVariable;
import uk.org.webcompere.systemstubs.environment.EnvironmentVariables;
import uk.org.webcompere.systemstubs.jupiter.SystemStub;
import uk.org.webcompere.systemstubs.jupiter.SystemStubsExtension;

/**
 * What a test costs that needs an environment variable. Each contender runs in a JVM with default options, since a child inherits
 * them. That JVM first runs one plain test, as a build has JUnit loaded by then.
 */
public final class ChildJvms {

    static final Benchmark BENCHMARK = new Benchmark(
            "jvm",
            "tests with an environment variable, against a bare JVM that runs one empty test",
            new Benchmark.Contender(
                    "bare JVM",
                    Library.NONE,
                    () -> Measurement.of(() -> start(Empty.class).get(0))),
            added("one test in a child", One.class, false),
            added("the same, after an earlier child", One.class, true),
            added("a class of 100 in one child", Hundred.class, false),
            added("the same, after an earlier child", Hundred.class, true),
            added("Pioneer, one test", OnePioneer.class, false).with(Library.PIONEER),
            added("Pioneer, a class of 100", HundredPioneer.class, false).with(Library.PIONEER),
            added("System Stubs, one test", OneStub.class, false).with(Library.NONE),
            added("System Stubs, a class of 100", HundredStubs.class, false).with(Library.NONE));

    private ChildJvms() {}

    /** Runs the named classes one after the other, and prints the outcome and the time of the last. */
    public static void main(String[] classes) throws ClassNotFoundException {
        String outcome = "";
        long start = 0;
        for (String name : classes) {
            start = System.nanoTime();
            outcome = TestRun.execute(Map.of(), Class.forName(name, false, ChildJvms.class.getClassLoader()));
        }
        long nanos = System.nanoTime() - start;
        System.out.println(outcome);
        System.out.println(nanos);
    }

    private static Benchmark.Contender added(String name, Class<?> tests, boolean afterChild) {
        return new Benchmark.Contender(name, () -> {
            List<String> lines = afterChild ? start(Empty.class, One.class, tests) : start(Empty.class, tests);
            return new Measurement(Long.parseLong(lines.get(lines.size() - 1)) / 1e9, lines.get(lines.size() - 2));
        });
    }

    private static List<String> start(Class<?>... classes) throws IOException, InterruptedException {
        List<String> arguments = new ArrayList<>();
        if (classes[classes.length - 1].getName().contains("Pioneer")) {
            arguments.addAll(List.of(
                    "--add-opens=java.base/java.util=ALL-UNNAMED", "--add-opens=java.base/java.lang=ALL-UNNAMED"));
        }
        arguments.addAll(List.of("-cp", System.getProperty("java.class.path"), ChildJvms.class.getName()));
        Stream.of(classes).map(Class::getName).forEach(arguments::add);
        return Fork.java(arguments);
    }

    static class Empty {
        @Test
        void test() {}
    }

    abstract static class Once {
        @Test
        void test() {
            assertEquals("north", System.getenv("REGION"));
        }
    }

    abstract static class Often {
        @RepeatedTest(100)
        void test() {
            assertEquals("north", System.getenv("REGION"));
        }
    }

    @WithEnvironment(key = "REGION", value = "north")
    static class One extends Once {}

    @WithEnvironment(key = "REGION", value = "north")
    static class Hundred extends Often {}

    @SetEnvironmentVariable(key = "REGION", value = "north")
    static class OnePioneer extends Once {}

    @SetEnvironmentVariable(key = "REGION", value = "north")
    static class HundredPioneer extends Often {}

    @ExtendWith(SystemStubsExtension.class)
    static class OneStub extends Once {
        @SystemStub
        final EnvironmentVariables variables = new EnvironmentVariables("REGION", "north");
    }

    @ExtendWith(SystemStubsExtension.class)
    static class HundredStubs extends Often {
        @SystemStub
        final EnvironmentVariables variables = new EnvironmentVariables("REGION", "north");
    }
}
