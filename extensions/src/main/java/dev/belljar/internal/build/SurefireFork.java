package dev.belljar.internal.build;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The instructions that Surefire or Failsafe has written for this JVM. No API offers them, but the JVM's command names their
 * file, whose keys have kept their meaning since 2.22.
 */
record SurefireFork(Properties instructions) {

    private static final Pattern COMMAND = Pattern.compile(
            "(?:.*surefirebooter\\S*\\.jar|\\S*\\.ForkedBooter) (?<folder>.+) \\S+-jvmRun\\d+ (?<file>\\S+) ?(?<properties>\\S*).*");
    private static final Set<String> FAILSAFE_INCLUDES = Set.of("**/IT*.java", "**/*IT.java", "**/*ITCase.java");

    static boolean started(Host host) {
        String command = host.property(Host.COMMAND).orElse("");
        return command.contains("-jvmRun") && COMMAND.matcher(command).matches();
    }

    static Optional<SurefireFork> read(Host host) {
        return load(host, "file").map(SurefireFork::new);
    }

    /** Returns the system properties that the plugin has set in this JVM: those of its configuration and of Maven's command line. */
    static Optional<Properties> systemProperties(Host host) {
        return load(host, "properties");
    }

    private static Optional<Properties> load(Host host, String group) {
        Matcher command = COMMAND.matcher(host.property(Host.COMMAND).orElse(""));
        Optional<Path> file =
                command.matches() ? host.path(command.group("folder") + "/" + command.group(group)) : Optional.empty();
        if (file.isEmpty()) {
            return Optional.empty();
        }
        try (InputStream in = Files.newInputStream(file.get())) {
            Properties properties = new Properties();
            properties.load(in);
            return Optional.of(properties);
        } catch (IOException | IllegalArgumentException unreadable) {
            return Optional.empty();
        }
    }

    boolean trimsStackTraces() {
        return Boolean.parseBoolean(instructions.getProperty("isTrimStackTrace"));
    }

    /** Whether there are several test classes, and this JVM gets one of them or takes them in turn with other JVMs. */
    boolean getsOnlySomeClasses() {
        return instructions.containsKey("tc.1")
                && (instructions.containsKey("forkTestSet")
                        || Boolean.parseBoolean(instructions.getProperty("preferTestsFromInStream")));
    }

    /** Before 3.0.0-M5, which brought this key, it goes into a dump file. */
    boolean passesOnProcessError() {
        return instructions.containsKey("forkNodeConnectionString");
    }

    boolean includesTags() {
        return !instructions.getProperty("groups", "").isBlank();
    }

    String reportsDirectory() {
        return instructions.getProperty("reportsDirectory", "");
    }

    /** Returns whether the plugin is Failsafe, where the instructions show it. Both may report into one folder. */
    Optional<Boolean> isFailsafe(Optional<String> namedIntegrationTests) {
        String reports = reportsDirectory().replaceFirst(".*[/\\\\](?=(surefire|failsafe)-reports)", "");
        Set<String> includes = instructions.stringPropertyNames().stream()
                .filter(key -> key.matches("includes\\d+"))
                .map(instructions::getProperty)
                .collect(Collectors.toSet());
        if (reports.startsWith("failsafe-reports")
                || includes.equals(FAILSAFE_INCLUDES)
                || namedIntegrationTests.equals(Optional.of(instructions.getProperty("requestedTest", "")))) {
            return Optional.of(true);
        }
        return reports.startsWith("surefire-reports") ? Optional.of(false) : Optional.empty();
    }
}
