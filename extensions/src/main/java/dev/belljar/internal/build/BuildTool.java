package dev.belljar.internal.build;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The tool that started the tests: what it shows of them, and how to ask it for some of them again. */
public interface BuildTool {

    /** What a tool puts on the console with its settings as they are. */
    enum Shows {
        /** The tests' output, and each failure with its suppressed exceptions. */
        EVERYTHING,
        /** The tests' output, and each failure's message. */
        MESSAGES,
        /** Only the names of the tests that failed. */
        NAMES
    }

    static BuildTool detect() {
        Host host = Host.current();
        if (Gradle.started(host)) {
            return new Gradle(host);
        }
        return Maven.started(host) ? new Maven(host) : new OtherTool(host);
    }

    /** Returns the environment variable that stands for a setting. */
    static String variableFor(String setting) {
        return setting.replace('.', '_').toUpperCase(Locale.ROOT);
    }

    /** Returns a command that runs the tests under the settings, or all tests if none is named. For an unknown tool it is just the settings. */
    String replayCommand(List<TestSelector> tests, Map<String, String> settings);

    /** Returns the folder in which a {@linkplain #replayCommand command} is to be pasted. */
    default Path startFolder() {
        return Path.of("").toAbsolutePath();
    }

    Shows shows();

    /** Whether the tool passes the process's own standard error on to the console, even if it redirects the tests' output. */
    default boolean showsProcessError() {
        return false;
    }

    /** Returns the folder that holds the build's output. */
    Path outputFolder();

    /** Returns the folder into which the tool writes its test reports, if that is known. */
    default Optional<Path> reportsFolder() {
        return Optional.empty();
    }

    /** Whether the tool is one that Belljar knows, and so one whose test JVMs each serve a single build. */
    default boolean isKnown() {
        return true;
    }

    /** Returns a text that all JVMs have in common which one process of the tool starts. A daemon runs many builds. */
    String processId();

    /** Returns an identity that the other test JVMs of this build have too, as far as the tool lets that be seen. */
    BuildId buildId();

    /** Whether the tool has said that this JVM gets only some of the test classes. */
    default boolean dividesTests() {
        return false;
    }

    /** Whether the same build is likely to run other tests in other modules, plugins or JVMs. */
    default boolean runsTestsElsewhere() {
        return false;
    }

    /** Says how to have all test classes run in one JVM. */
    String oneJvmAdvice();

    /** Whether the tool starts each test JVM with its own value of this system property, without the build's asking for it. */
    default boolean passesOnByItself(String property) {
        return false;
    }

    /** Returns the value that the build has given to a system property after the start of this JVM, if that is known. */
    default Optional<String> lateProperty(String key) {
        return Optional.empty();
    }

    /** Whether the command line has named the tests that are to run, as far as the tool lets that be seen. */
    default boolean namesTests() {
        return false;
    }

    /** Whether this JVM runs unit tests on the way to the integration tests that the command line has named. */
    default boolean precedesNamedTests() {
        return false;
    }

    /** Whether another JVM of the build is running that may write into this one's working directory. */
    default boolean sharesWorkingDirectory() {
        return false;
    }
}
