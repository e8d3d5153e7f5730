package dev.belljar.benchmarks;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.platform.commons.support.ReflectionSupport;

/**
 * Classes of 20 quick tests, which change static state as real ones do: each class has a helper with a counter, a cache, a last value, a
 * toggle and a lazy instance, and each test uses some of its own helper's and its neighbour's. All also add to the cache of one
 * singleton. One test leaves that singleton's flag set, its 19 neighbours reset it, and the tests of another class fail under it.
 */
record GeneratedSuite(Path folder, List<String> classNames) implements AutoCloseable {

    static final String POLLUTER = "shop.Suite7Test#test13";
    private static final int TESTS_IN_A_CLASS = 20;
    private static final String CHECKER = """
            static final Checker INSTANCE = new Checker();
            boolean blockAll;
            final java.util.Map<String, Boolean> cache = new java.util.HashMap<>();
            """;
    private static final String HELPER = """
            static int count;
            static final java.util.Map<String, Integer> CACHE = new java.util.HashMap<>();
            static String last = "";
            static boolean toggle;
            static StringBuilder lazy;
            """;

    /** Returns classes of 20 tests that do nothing. */
    static GeneratedSuite ofEmpty(int tests) throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory("belljar-suite");
        String methods = IntStream.range(0, TESTS_IN_A_CLASS)
                .mapToObj("@org.junit.jupiter.api.Test void test%d() {}\n"::formatted)
                .collect(Collectors.joining());
        List<String> names = new ArrayList<>();
        List<String> sources = new ArrayList<>();
        for (int number = 0; number < tests / TESTS_IN_A_CLASS; number++) {
            sources.add(write(folder, "Suite" + number + "Test", methods));
            names.add("shop.Suite" + number + "Test");
        }
        return compile(folder, sources, names);
    }

    static GeneratedSuite of(int tests) throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory("belljar-suite");
        List<String> sources = new ArrayList<>();
        sources.add(write(folder, "Checker", CHECKER));
        Random random = new Random(1);
        List<String> names = new ArrayList<>();
        for (int number = 0; number < tests / TESTS_IN_A_CLASS; number++) {
            StringBuilder methods = new StringBuilder();
            for (int test = 0; test < TESTS_IN_A_CLASS; test++) {
                methods.append("@org.junit.jupiter.api.Test void test%d() { %s }\n"
                        .formatted(test, noise(number, test, random) + body(number, test)));
            }
            sources.add(write(folder, "Suite" + number + "Test", methods.toString()));
            sources.add(write(folder, "Helper" + number, HELPER));
            names.add("shop.Suite" + number + "Test");
        }
        return compile(folder, sources, names);
    }

    /** Loads the classes through a new context class loader. */
    Class<?>[] load() throws IOException {
        Thread.currentThread()
                .setContextClassLoader(
                        new URLClassLoader(new URL[] {folder.toUri().toURL()}));
        return load(classNames);
    }

    static Class<?>[] load(List<String> names) {
        return names.stream()
                .map(name -> ReflectionSupport.tryToLoadClass(name).toOptional().orElseThrow())
                .toArray(Class<?>[]::new);
    }

    @Override
    public void close() throws IOException {
        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(path);
            }
        }
    }

    /** The compiler has a process of its own, so that it leaves neither garbage nor work for the JIT compiler in the one that is measured. */
    private static GeneratedSuite compile(Path folder, List<String> sources, List<String> names)
            throws IOException, InterruptedException {
        Path list = Files.write(folder.resolve("sources"), sources);
        List<String> printed = Fork.java(List.of(
                "com.sun.tools.javac.Main",
                "-proc:none",
                "-cp",
                System.getProperty("java.class.path"),
                "-d",
                folder.toString(),
                "@" + list));
        if (names.stream().anyMatch(name -> Files.notExists(folder.resolve(name.replace('.', '/') + ".class")))) {
            throw new IllegalStateException("The generated suite does not compile:\n" + String.join("\n", printed));
        }
        return new GeneratedSuite(folder, names);
    }

    private static String noise(int number, int test, Random random) {
        StringBuilder code =
                new StringBuilder("Checker.INSTANCE.cache.put(\"key%d\", true);".formatted(random.nextInt(100)));
        for (int use = 0; use < 2; use++) {
            String change = switch (random.nextInt(5)) {
                case 0 -> "@.count++;";
                case 1 -> "@.CACHE.putIfAbsent(\"key%d\", %d);".formatted(test, test);
                case 2 -> "if (@.last.length() < 99) { @.last = \"test%d\"; }".formatted(test);
                case 3 -> "@.toggle = !@.toggle;";
                default -> "if (@.lazy == null) { @.lazy = new StringBuilder(); }";
            };
            code.append(change.replace("@", "Helper" + Math.max(0, number - use)));
        }
        return code.toString();
    }

    private static String body(int number, int test) {
        return switch (number) {
            case 7 -> "Checker.INSTANCE.blockAll = " + (test == 13) + ";";
            case 15 -> "org.junit.jupiter.api.Assertions.assertFalse(Checker.INSTANCE.blockAll);";
            default -> "";
        };
    }

    private static String write(Path folder, String name, String members) throws IOException {
        return Files.writeString(folder.resolve(name + ".java"), "package shop; class " + name + " {\n" + members + "}")
                .toString();
    }
}
