package dev.belljar.internal.fork;

import dev.belljar.internal.platform.PrivateNames;
import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Starts JVMs like this one, with the options, the class path and the assertions that it has when the command is created. */
public final class JvmCommand {

    /** Lists the properties whose options only stand in for what another machine would take from its environment. */
    private static final String IMITATED = "dev.belljar.imitated";

    /** A fork has its own values for these, and an empty key cannot be set. */
    private static final Pattern OWN_PROPERTIES =
            Pattern.compile("java\\.io\\.tmpdir|" + PrivateNames.JAVA_LAUNCHER_PROPERTIES + "|");

    /**
     * How a fork differs from this JVM.
     *
     * @param defaults options that those of this JVM override
     * @param additions options that override those of this JVM
     * @param variables the environment variables that it sets, or with no value removes
     * @param dropsProperty the system properties whose options it does not inherit
     */
    public record Differences(
            List<String> defaults,
            List<String> additions,
            Map<String, Optional<String>> variables,
            Predicate<String> dropsProperty) {

        /** Returns the additions, and the words of those variables that give options. */
        private List<String> ownOptions() {
            Stream<String> ofVariables = OptionVariables.NAMES.stream()
                    .flatMap(name -> variables.getOrDefault(name, Optional.empty()).stream())
                    .flatMap(Pattern.compile("\\s+")::splitAsStream);
            return Stream.concat(additions.stream(), ofVariables).toList();
        }
    }

    private final JvmOptions options;
    private final List<String> classPath = ClassPath.current();
    private final boolean assertions = AssertionStatus.isEnabledIn(Objects.requireNonNullElseGet(
            Thread.currentThread().getContextClassLoader(), ClassLoader::getSystemClassLoader));

    public JvmCommand() {
        this(JvmOptions.current());
    }

    JvmCommand(JvmOptions options) {
        this.options = options;
    }

    /** Returns the system properties that the options define. */
    public static Map<String, String> propertiesIn(List<String> options) {
        Map<String, String> defined = new LinkedHashMap<>();
        for (String option : options) {
            if (option.startsWith("-D")) {
                String[] parts = option.substring(2).split("=", 2);
                defined.put(parts[0], parts.length == 1 ? "" : parts[1]);
            }
        }
        return defined;
    }

    /** Returns the options with one more, which marks the properties among them as an imitation of another machine. */
    public static List<String> asImitation(List<String> options) {
        String keys = String.join(",", propertiesIn(options).keySet());
        return keys.isEmpty()
                ? options
                : Stream.concat(options.stream(), Stream.of("-D" + IMITATED + "=" + keys))
                        .toList();
    }

    /** Returns the charset in which this JVM names files and passes arguments. */
    public static Charset commandLineCharset() {
        return Charset.forName(System.getProperty(PrivateNames.COMMAND_LINE_CHARSET_PROPERTY, "UTF-8"));
    }

    /**
     * Returns those system properties that a fork's main class is to set. Surefire sets the build's after the JVM has started. It also
     * takes its own jars out of {@code java.class.path}, which tests that start JVMs read, and keeps the whole in another property.
     */
    public Map<String, String> inheritableProperties(Properties properties) {
        Map<String, String> inherited = new HashMap<>();
        properties.stringPropertyNames().stream()
                .filter(OWN_PROPERTIES.asMatchPredicate().negate())
                .forEach(key -> inherited.put(key, properties.getProperty(key, "")));
        if (inherited.replace(PrivateNames.SUREFIRE_CLASS_PATH_PROPERTY, String.join(File.pathSeparator, classPath))
                == null) {
            inherited.remove("java.class.path");
        }
        return inherited;
    }

    /** Whether this JVM has the property only to imitate another machine. */
    public boolean imitates(String property) {
        return List.of(propertiesIn(options.all()).getOrDefault(IMITATED, "").split(","))
                .contains(property);
    }

    public boolean isDebugged() {
        return hasOption(JvmOptions.DEBUGGER);
    }

    /** Whether this JVM was started with a matching option, which a fork need not inherit. */
    public boolean hasOption(String regex) {
        return options.all().stream().anyMatch(Pattern.compile(regex).asMatchPredicate());
    }

    /** Returns this JVM's options without those that the environment has added, which are the machine's and not the build's. */
    public List<String> optionsOfCommand() {
        return options.ofCommand();
    }

    /** Returns the options that one of the {@link OptionVariables} has given to this JVM. */
    public List<String> optionsOfVariable(String name) {
        return options.ofVariable(name);
    }

    /** Returns each folder and jar from which a fork loads classes, be it on the module path or the class path. */
    public List<String> codeEntries() {
        return Stream.concat(ClassPath.ofModules(options.all()).stream(), ClassPath.withLinked(classPath).stream())
                .distinct()
                .toList();
    }

    /**
     * Prepares the start of one fork. The arguments of its main class are the folder, and a text for {@link AssertionStatus#adopt}.
     *
     * @param folder the fork's own folder, which also holds its temporary files, since a fork that is killed cleans nothing up
     */
    public ProcessBuilder prepare(Class<?> mainClass, Path folder, Differences differences, ClassDataArchive archive)
            throws IOException {
        JvmOptions.Inherited inherited = options.inherit(
                option -> propertiesIn(List.of(option)).keySet().stream().noneMatch(differences.dropsProperty())
                        && differences.additions().stream().noneMatch(own -> OptionConflicts.between(own, option)),
                differences.variables().keySet());
        List<String> arguments = new ArrayList<>(differences.defaults());
        arguments.addAll(inherited.options());
        Collections.addAll(arguments, "-XX:-UsePerfData", "-Djava.io.tmpdir=" + ForkFolders.createTempFolderOf(folder));
        arguments.addAll(differences.additions());
        ClassDataArchive.Use use = archive.useFor(
                folder,
                Stream.concat(options.all().stream(), differences.ownOptions().stream())
                        .toList(),
                classPath);
        arguments.addAll(0, use.options());
        String entries = Stream.concat(use.classPath().stream(), classPath.stream())
                .collect(Collectors.joining(File.pathSeparator));
        Collections.addAll(arguments, "-cp", entries, mainClass.getName());
        Collections.addAll(
                arguments, folder.toString(), AssertionStatus.argumentFor(assertions, differences.ownOptions()));

        ProcessBuilder builder = new ProcessBuilder(ArgumentFile.commandFor(arguments, folder.resolve("arguments")));
        // Only what changes is touched, because the JDK keeps the bytes of the rest, whatever their charset.
        Map<String, String> environment = builder.environment();
        for (String name : OptionVariables.NAMES) {
            String value = inherited.environment().get(name);
            if (!Objects.equals(value, environment.get(name))) {
                set(environment, name, Optional.ofNullable(value));
            }
        }
        differences.variables().forEach((name, value) -> set(environment, name, value));
        return builder;
    }

    private static void set(Map<String, String> environment, String key, Optional<String> value) {
        // Names have no case on Windows.
        environment
                .keySet()
                .removeIf(name -> File.separatorChar == '\\' ? name.equalsIgnoreCase(key) : name.equals(key));
        value.ifPresent(given -> environment.put(key, given));
    }
}
