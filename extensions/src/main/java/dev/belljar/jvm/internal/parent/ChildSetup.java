package dev.belljar.jvm.internal.parent;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import dev.belljar.internal.fork.ClassDataArchive;
import dev.belljar.internal.fork.JvmCommand;
import dev.belljar.internal.fork.OptionVariables;
import dev.belljar.internal.platform.PrivateNames;
import dev.belljar.internal.report.BuildConsole;
import dev.belljar.internal.scope.EngineRun;
import dev.belljar.internal.text.Text;
import dev.belljar.jvm.internal.JvmSpec;
import dev.belljar.jvm.internal.child.ChildMain;
import java.io.File;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.platform.commons.JUnitException;
import org.opentest4j.TestAbortedException;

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

    /** An archive takes seconds to write, so only a build that has started so many gets one. */
    private static final int CHILDREN_WITHOUT_ARCHIVE = 5;

    private static final String JACOCO = "-javaagent:.*jacoco.*[=,]";

    /** The properties that a JVM derives from environment variables, by the names of those. Both are regular expressions. */
    private static final Map<String, String> DERIVED = Map.of(
            "TZ", "user\\.timezone",
            "LANG|LC_.*", PrivateNames.LOCALE_PROPERTIES,
            "(DY)?LD_LIBRARY_PATH|PATH", "java\\.library\\.path");

    private final JvmSpec spec;
    private final EngineRun run;
    private final JvmCommand command;

    /** The system properties that the options define. */
    private final Map<String, String> defined;

    ChildSetup(JvmSpec spec, EngineRun run) {
        this.spec = spec;
        this.run = run;
        this.command = run.shared(JvmCommand.class, settings -> new JvmCommand());
        this.defined = JvmCommand.propertiesIn(spec.options());
    }

    /** No test's own properties move it. */
    String tempFolder() {
        return run.build().initialProperties().getProperty("java.io.tmpdir");
    }

    ProcessBuilder prepare(Path folder) throws IOException {
        warnOfOptions(run.build().console());
        String literal = folder.toString().replace("%", "%%") + File.separator;
        List<String> defaults = new ArrayList<>(LATER_OPTIMISATION);
        Collections.addAll(
                defaults,
                "-XX:ErrorFile=" + literal + CRASH_REPORT,
                "-XX:ReplayDataFile=" + literal + "replay.log",
                "-XX:-CreateCoredumpOnCrash");
        List<String> additions = new ArrayList<>(spec.options());
        // Nothing else tells a crash from a halt.
        additions.add("-XX:-SuppressFatalErrorMessage");
        Map<String, Optional<String>> variables = new HashMap<>();
        spec.variables().keySet().forEach(name -> variables.put(name, valueOf(name)));
        return command.prepare(
                        ChildMain.class,
                        folder,
                        new JvmCommand.Differences(defaults, additions, variables, this::standsInForVariable),
                        run.shared(
                                ClassDataArchive.class,
                                settings ->
                                        new ClassDataArchive(Path.of(tempFolder()), CHILDREN_WITHOUT_ARCHIVE, true)))
                .redirectErrorStream(true);
    }

    /** Returns the build's system properties without what tests have done to them, and without those that the child knows better. */
    Map<String, String> properties() {
        Map<String, String> properties =
                command.inheritableProperties(run.build().initialProperties());
        properties.keySet().removeIf(key -> key.startsWith("java.vm.") || isDecidedByVariables(key));
        for (String replaced : spec.optionVariables()) {
            JvmCommand.propertiesIn(command.optionsOfVariable(replaced)).forEach(properties::remove);
        }
        properties.putAll(defined);
        return properties;
    }

    /** Returns what a test ends with whose variable has arrived changed. */
    RuntimeException garbled(String variable) {
        return ownLimit(
                requireNonNull(spec.variables().get(variable))
                        .problem("the value of " + Text.quote(variable)
                                + " did not reach the child JVM unchanged, because the machine's charset lacks some of its"
                                + " characters. Run the build under a locale such as LC_ALL=C.UTF-8."),
                "file.encoding");
    }

    /** Whether the output of a child that has not started shows that the name of its folder did not get through. */
    boolean cannotNameFolder(String output) {
        return !US_ASCII.newEncoder().canEncode(tempFolder())
                && Stream.of("could not open", InvalidPathException.class.getName())
                        .anyMatch(output::contains);
    }

    RuntimeException unnameableFolder() {
        return ownLimit(
                new JUnitException(spec.origin() + ": the child JVM cannot start in " + Text.quote(tempFolder())
                        + ", because its charset or that of the build lacks some of these characters. Give the build a"
                        + " java.io.tmpdir with a plain name."),
                "file.encoding",
                "java.io.tmpdir");
    }

    /** On a machine that the hunt imitates, Belljar's own limit must not look like a fault of the test. */
    private RuntimeException ownLimit(RuntimeException failure, String... causes) {
        return Stream.of(causes).anyMatch(command::imitates) ? new TestAbortedException(failure.getMessage()) : failure;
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

    /** An imitation and Gradle both give as an option what a JVM would take from its environment. The build has not asked for that. */
    private boolean standsInForVariable(String property) {
        return isDecidedByVariables(property)
                && (command.imitates(property) || run.build().tool().passesOnByItself(property));
    }

    private boolean isDecidedByVariables(String property) {
        return DERIVED.entrySet().stream()
                        .anyMatch(derived -> property.matches(derived.getValue())
                                && spec.variables().keySet().stream().anyMatch(name -> name.matches(derived.getKey())))
                || spec.optionVariables().stream()
                        .flatMap(name -> valueOf(name).stream())
                        .anyMatch(value -> JvmCommand.propertiesIn(OptionVariables.optionsIn(value))
                                .containsKey(property));
    }

    private Optional<String> valueOf(String variable) {
        return Optional.ofNullable(
                requireNonNull(spec.variables().get(variable)).value().value());
    }

    private void warnOfOptions(BuildConsole console) {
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
