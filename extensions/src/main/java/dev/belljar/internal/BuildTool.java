package dev.belljar.internal;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The tool that started the tests, and how to ask it for some of them again. */
public enum BuildTool {
    MAVEN,
    GRADLE,
    OTHER;

    /** A class, or one method of it. */
    public record Selector(String className, @Nullable String methodName) {}

    private static final Pattern SAFE_IN_SHELL = Pattern.compile("[\\w.,:/@+=-]+");
    private static final Pattern SUREFIRE_SYNTAX = Pattern.compile("[,+#*!%\\[\\]()\\p{Cntrl}]");
    private static final Pattern FAILSAFE_CLASS = Pattern.compile("(IT[A-Z][^$]*|[^$]*IT|[^$]*ITCase)(\\$.*)?");
    private static final boolean WINDOWS = File.separatorChar == '\\';

    public static BuildTool inUse() {
        if (System.getProperty("org.gradle.test.worker") != null) {
            return GRADLE;
        }
        return System.getProperty("surefire.test.class.path") != null ? MAVEN : OTHER;
    }

    /** Returns a command that runs the tests under the settings. For an unknown tool it is just the settings. */
    public String command(List<Selector> tests, Map<String, String> settings) {
        return command(tests, settings, Path.of("").toAbsolutePath(), WINDOWS);
    }

    String command(List<Selector> tests, Map<String, String> settings, Path directory, boolean windows) {
        List<String> words = new ArrayList<>();
        if (this == GRADLE) {
            // Gradle does not forward -D to the tests.
            settings.forEach((key, value) -> words.add(
                    windows
                            ? "set \"" + Settings.environmentName(key) + "=" + value + "\" &&"
                            : Settings.environmentName(key) + "=" + quoteIfNeeded(value, false)));
            words.add(windows ? "gradlew test" : "./gradlew test");
            tests.forEach(test -> words.add("--tests "
                    + quote(test.className() + (test.methodName() == null ? "" : "." + test.methodName()), windows)));
            return String.join(" ", words);
        }
        if (this == MAVEN) {
            words.add(maven(tests, directory, windows));
        }
        settings.forEach((key, value) -> words.add("-D" + key + "=" + quoteIfNeeded(value, windows)));
        return String.join(" ", words);
    }

    private static String maven(List<Selector> tests, Path directory, boolean windows) {
        String filter = quote(tests.stream().map(BuildTool::surefireFilter).collect(Collectors.joining(",")), windows);
        boolean failsafe = tests.stream()
                .allMatch(test -> FAILSAFE_CLASS
                        .matcher(Names.withoutPackage(test.className()))
                        .matches());
        String command = failsafe ? "mvn verify -Dit.test=" + filter : "mvn test -Dtest=" + filter;
        // Pasted at the root of a multi-module build, the filter matches nothing in the other modules.
        return isModule(directory)
                ? command + " -D" + (failsafe ? "failsafe" : "surefire") + ".failIfNoSpecifiedTests=false"
                : command;
    }

    private static String surefireFilter(Selector test) {
        String name = Names.withoutPackage(test.className());
        return test.methodName() == null
                ? name
                : name + "#" + SUREFIRE_SYNTAX.matcher(test.methodName()).replaceAll("?");
    }

    private static boolean isModule(Path directory) {
        Path parent = directory.getParent();
        return parent != null && (Files.isRegularFile(parent.resolve("pom.xml")) || isModule(parent));
    }

    private static String quoteIfNeeded(String word, boolean windows) {
        return SAFE_IN_SHELL.matcher(word).matches() ? word : quote(word, windows);
    }

    private static String quote(String word, boolean windows) {
        return windows ? '"' + word.replace("\"", "\"\"") + '"' : "'" + word.replace("'", "'\\''") + "'";
    }
}
