package dev.belljar.internal.fork;

import dev.belljar.internal.platform.PrivateNames;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Starts JVMs like this one, with the options and the class path that it has when the command is created. */
public final class JvmCommand {

    private static final String DEBUGGER = "-agentlib:jdwp.*|-Xrunjdwp.*";

    /** A port serves one JVM. */
    private static final Pattern PORT_OPTIONS = Pattern.compile(
            DEBUGGER + "|-Xdebug|-Dcom\\.sun\\.management\\.jmxremote.*|-javaagent:.*jacoco.*[=,]output=tcpserver.*");

    private static final Pattern LAUNCHER_OPTIONS = Pattern.compile(PrivateNames.JAVA_LAUNCHER_OPTIONS);

    /** Lists the properties whose options only stand in for what another machine would take from its environment. */
    private static final String IMITATED = "dev.belljar.imitated";

    /** What these add is among the JVM's options already. */
    private static final List<String> OPTION_VARIABLES =
            List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS");

    /** A fork has its own values for these, and an empty key cannot be set. */
    private static final Pattern OWN_PROPERTIES =
            Pattern.compile("java\\.class\\.path|java\\.io\\.tmpdir|" + PrivateNames.JAVA_LAUNCHER_PROPERTIES + "|");

    private final List<String> ownOptions = ManagementFactory.getRuntimeMXBean().getInputArguments();
    private final List<String> options = inheritable(ownOptions);
    private final List<String> classPath = ClassPath.current();

    /** Returns those system properties that a fork's main class is to set. Surefire sets the build's after the JVM has started. */
    public static Map<String, String> inheritableProperties(Properties properties) {
        return properties.stringPropertyNames().stream()
                .filter(OWN_PROPERTIES.asMatchPredicate().negate())
                .collect(Collectors.toMap(key -> key, key -> properties.getProperty(key, "")));
    }

    /** Returns the options with one more, which marks the properties among them as an imitation of another machine. */
    public static List<String> asImitation(List<String> options) {
        String keys =
                options.stream().flatMap(option -> propertyOf(option).stream()).collect(Collectors.joining(","));
        return keys.isEmpty()
                ? options
                : Stream.concat(options.stream(), Stream.of("-D" + IMITATED + "=" + keys))
                        .toList();
    }

    public boolean isDebugged() {
        return hasOption(DEBUGGER);
    }

    /** Whether this JVM was started with a matching option, which a fork need not inherit. */
    public boolean hasOption(String regex) {
        return ownOptions.stream().anyMatch(Pattern.compile(regex).asMatchPredicate());
    }

    /** Returns this JVM's options without those that the environment has added, which are the machine's and not the build's. */
    public List<String> optionsOfCommand() {
        List<String> own = new ArrayList<>(ownOptions);
        OPTION_VARIABLES.stream()
                .map(System::getenv)
                .filter(Objects::nonNull)
                .flatMap(JvmCommand::optionsIn)
                .forEach(own::remove);
        return own;
    }

    /** Returns the charset in which this JVM names files and passes arguments. */
    public static Charset commandLineCharset() {
        return Charset.forName(System.getProperty(PrivateNames.COMMAND_LINE_CHARSET_PROPERTY, "UTF-8"));
    }

    /** Returns each folder and jar from which a fork loads classes, be it on the module path or the class path. */
    public List<String> codeEntries() {
        return Stream.concat(ClassPath.ofModules(options).stream(), classPath.stream())
                .distinct()
                .toList();
    }

    /**
     * Prepares the start of one fork.
     *
     * @param folder the fork's own folder, which also holds its temporary files and is its main class's one argument
     * @param defaults options that those of this JVM override
     * @param additions options that follow those of this JVM
     */
    public ProcessBuilder prepare(Class<?> mainClass, Path folder, List<String> defaults, List<String> additions)
            throws IOException {
        return prepare(mainClass, folder, defaults, additions, property -> false);
    }

    /**
     * Prepares the start of a fork that has an environment of its own.
     *
     * @param fromEnvironment the properties that this environment decides. On a real machine it would, so no imitation overrides it
     */
    public ProcessBuilder prepare(
            Class<?> mainClass,
            Path folder,
            List<String> defaults,
            List<String> additions,
            Predicate<String> fromEnvironment)
            throws IOException {
        List<String> imitated = options.stream()
                .filter(option -> option.startsWith("-D" + IMITATED + "="))
                .flatMap(option ->
                        Stream.of(option.substring(option.indexOf('=') + 1).split(",")))
                .toList();
        List<String> arguments = new ArrayList<>(defaults);
        options.stream()
                .filter(option -> propertyOf(option)
                        .filter(imitated::contains)
                        .filter(fromEnvironment)
                        .isEmpty())
                .forEach(arguments::add);
        // A fork that is killed cleans nothing up, so all its temporary files lie in its folder.
        arguments.addAll(
                List.of("-XX:-UsePerfData", "-Djava.io.tmpdir=" + Files.createDirectory(folder.resolve("tmp"))));
        arguments.addAll(additions);
        arguments.addAll(
                List.of("-cp", String.join(File.pathSeparator, classPath), mainClass.getName(), folder.toString()));
        // In a file, because a command line is too short for a real class path.
        Path file = folder.resolve("arguments");
        Files.write(file, argumentFile(arguments).getBytes(commandLineCharset()));
        ProcessBuilder builder = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(), "@" + file);
        builder.environment().keySet().removeAll(OPTION_VARIABLES);
        return builder;
    }

    private static Optional<String> propertyOf(String option) {
        return option.startsWith("-D")
                ? Optional.of(option.substring(2).replaceFirst("(?s)=.*", ""))
                : Optional.empty();
    }

    /** Splits the value of a variable as the JVM does: at blanks that stand outside quotes. */
    static Stream<String> optionsIn(String variable) {
        return Pattern.compile("(?:[^\\s\"']++|\"[^\"]*\"|'[^']*')+")
                .matcher(variable)
                .results()
                .map(option -> option.group().replaceAll("\"([^\"]*)\"|'([^']*)'", "$1$2"));
    }

    static List<String> inheritable(List<String> options) {
        return options.stream()
                .filter(PORT_OPTIONS
                        .asMatchPredicate()
                        .or(LAUNCHER_OPTIONS.asMatchPredicate())
                        .negate())
                .toList();
    }

    private static String argumentFile(List<String> arguments) {
        return arguments.stream()
                .map(argument -> '"'
                        + argument.replace("\\", "\\\\")
                                .replace("\"", "\\\"")
                                .replace("\n", "\\n")
                                .replace("\r", "\\r") + "\"\n")
                .collect(Collectors.joining());
    }
}
