package dev.belljar.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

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

    static GeneratedSuite of(int tests) throws IOException {
        Path folder = Files.createTempDirectory("belljar-suite");
        List<String> arguments = new ArrayList<>(List.of("-proc:none", "-d", folder.toString()));
        arguments.add(write(folder, "Checker", CHECKER));
        Random random = new Random(1);
        List<String> names = new ArrayList<>();
        for (int number = 0; number < tests / TESTS_IN_A_CLASS; number++) {
            StringBuilder methods = new StringBuilder();
            for (int test = 0; test < TESTS_IN_A_CLASS; test++) {
                methods.append("@org.junit.jupiter.api.Test void test%d() { %s }\n"
                        .formatted(test, noise(number, test, random) + body(number, test)));
            }
            arguments.add(write(folder, "Suite" + number + "Test", methods.toString()));
            arguments.add(write(folder, "Helper" + number, HELPER));
            names.add("shop.Suite" + number + "Test");
        }
        if (ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(String[]::new)) != 0) {
            throw new IllegalStateException("The generated suite does not compile.");
        }
        return new GeneratedSuite(folder, names);
    }

    @Override
    public void close() throws IOException {
        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(path);
            }
        }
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
