package dev.belljar.jvm.internal.parent;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.belljar.internal.fork.JvmCommand;
import dev.belljar.internal.report.BuildConsole;
import dev.belljar.internal.scope.EngineRun;
import dev.belljar.jvm.internal.JvmSpec;
import dev.belljar.jvm.internal.child.ChildMain;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Turns what the annotations ask for into the start of a child, and into the system properties that it gets. */
final class ChildSetup {

    static final String CRASH_REPORT = "crash.log";

    /**
     * The optimising compiler would spend a fifth of a short child's time on code that only serves the JVM's start. With thresholds
     * twenty times the usual, it still gets to what a long test runs often.
     */
    private static final List<String> LATER_OPTIMISATION = List.of(
            "-XX:Tier4InvocationThreshold=100000",
            "-XX:Tier4MinInvocationThreshold=12000",
            "-XX:Tier4CompileThreshold=300000",
            "-XX:Tier4BackEdgeThreshold=800000");

    private static final String JACOCO = "-javaagent:.*jacoco.*[=,]";

    /** The properties that a JVM derives from environment variables, by the names of those. Both are regular expressions. */
    private static final Map<String, String> DERIVED = Map.of(
            "TZ", "user\\.timezone",
            "LANG|LC_.*", "user\\.(language|script|country|variant).*|.*\\.encoding",
            "(DY)?LD_LIBRARY_PATH|PATH", "java\\.library\\.path");

    private final JvmSpec spec;
    private final EngineRun run;

    /** The system properties that the options define. */
    private final Map<String, String> defined = new HashMap<>();

    ChildSetup(JvmSpec spec, EngineRun run) {
        this.spec = spec;
        this.run = run;
        for (String option : spec.options()) {
            if (option.startsWith("-D")) {
                String[] parts = option.substring(2).split("=", 2);
                defined.put(parts[0], parts.length == 1 ? "" : parts[1]);
            }
        }
    }

    /** No test's own properties move it. */
    String tempFolder() {
        return run.build().initialProperties().getProperty("java.io.tmpdir");
    }

    Process start(Path folder) throws IOException {
        JvmCommand command = run.shared(JvmCommand.class, settings -> new JvmCommand());
        warnOfOptions(command, run.build().console());
        String literal = folder.toString().replace("%", "%%") + File.separator;
        List<String> defaults = new ArrayList<>(LATER_OPTIMISATION);
        Collections.addAll(
                defaults,
                "-XX:ErrorFile=" + literal + CRASH_REPORT,
                "-XX:ReplayDataFile=" + literal + "replay.log",
                "-XX:-CreateCoredumpOnCrash");
        ProcessBuilder builder =
                command.prepare(ChildMain.class, folder, defaults, spec.options(), this::isDerivedFromVariables);
        Map<String, String> environment = builder.environment();
        spec.variables().forEach((key, variable) -> {
            // Names have no case on Windows.
            environment
                    .keySet()
                    .removeIf(name -> File.separatorChar == '\\' ? name.equalsIgnoreCase(key) : name.equals(key));
            if (variable.value().value() != null) {
                environment.put(key, variable.value().value());
            }
        });
        return builder.redirectErrorStream(true).start();
    }

    /** Returns the build's system properties without what tests have done to them, and without those that the child knows better. */
    Map<String, String> properties() {
        Map<String, String> properties =
                new HashMap<>(JvmCommand.inheritableProperties(run.build().initialProperties()));
        properties.keySet().removeIf(key -> key.startsWith("java.vm."));
        properties.keySet().removeIf(this::isDerivedFromVariables);
        properties.putAll(defined);
        return properties;
    }

    Optional<String> definedProperty(String key) {
        return Optional.ofNullable(defined.get(key));
    }

    /** Returns the variables that are not plain ASCII. */
    Map<String, String> fragileVariables() {
        Map<String, String> fragile = new TreeMap<>();
        spec.variables().forEach((key, variable) -> {
            String value = variable.value().value();
            if (value != null && !US_ASCII.newEncoder().canEncode(key + value)) {
                fragile.put(key, value);
            }
        });
        return fragile;
    }

    private boolean isDerivedFromVariables(String property) {
        return DERIVED.entrySet().stream()
                .anyMatch(derived -> property.matches(derived.getValue())
                        && spec.variables().keySet().stream().anyMatch(name -> name.matches(derived.getKey())));
    }

    private void warnOfOptions(JvmCommand command, BuildConsole console) {
        if (command.isDebugged() && spec.options().stream().noneMatch(option -> option.contains("jdwp"))) {
            console.warnOnce(
                    "debugger of a child",
                    spec.origin()
                            + " runs its tests in a child JVM, where this JVM's debugger does not stop. To debug them, add"
                            + " @InOwnJvm(args = \"-agentlib:jdwp=transport=dt_socket,server=y,address=localhost:5006\"), and attach to that port.");
        }
        if (command.hasOption(JACOCO + "(append=false|output=tcpserver).*")) {
            console.warn(
                    "JaCoCo will not count what runs in the child JVMs of @InOwnJvm. Give its agent append=true and output=file.");
        }
    }
}
