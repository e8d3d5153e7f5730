package dev.belljar.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/**
 * Classes of 30 quick tests. One test of one class leaves a static field changed, its 29 neighbours reset it, and the tests of
 * another class fail under it.
 */
record GeneratedSuite(Path folder, List<String> classNames) implements AutoCloseable {

    static final String POLLUTER = "shop.Suite7Test#test13";
    private static final int TESTS_IN_A_CLASS = 30;

    static GeneratedSuite of(int tests) throws IOException {
        Path folder = Files.createTempDirectory("belljar-suite");
        List<String> arguments = new ArrayList<>(List.of("-proc:none", "-d", folder.toString()));
        arguments.add(write(folder, "Log", "static String backend = \"console\"; static int lines;"));
        List<String> names = new ArrayList<>();
        for (int number = 0; number < tests / TESTS_IN_A_CLASS; number++) {
            StringBuilder methods = new StringBuilder();
            for (int test = 0; test < TESTS_IN_A_CLASS; test++) {
                methods.append(
                        "@org.junit.jupiter.api.Test void test%d() { %s }\n".formatted(test, body(number, test)));
            }
            arguments.add(write(folder, "Suite" + number + "Test", methods.toString()));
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

    private static String body(int number, int test) {
        return switch (number) {
            case 7 -> test == 13 ? "Log.backend = \"memory\";" : "Log.backend = \"console\";";
            case 15 -> "org.junit.jupiter.api.Assertions.assertEquals(\"console\", Log.backend);";
            default -> "Log.lines++;";
        };
    }

    private static String write(Path folder, String name, String members) throws IOException {
        return Files.writeString(folder.resolve(name + ".java"), "package shop; class " + name + " {\n" + members + "}")
                .toString();
    }
}
