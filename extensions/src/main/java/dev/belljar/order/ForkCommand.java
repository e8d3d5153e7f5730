package dev.belljar.order;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.platform.commons.support.ReflectionSupport;
import org.junit.platform.engine.UniqueId;

/** Starts JVMs like this one: the same options, class path, system properties and settings. */
final class ForkCommand {

    /** A port serves one JVM. */
    private static final Pattern NOT_FOR_FORKS = Pattern.compile(
            "-agentlib:jdwp.*|-Xrunjdwp.*|-Xdebug|-Dcom\\.sun\\.management\\.jmxremote.*|-Djdk\\.module\\.main.*|exit|abort|vfprintf");

    /** What these add is among the JVM's options already. */
    private static final List<String> OPTION_VARIABLES =
            List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS");

    private static final Pattern OF_THIS_JVM =
            Pattern.compile("java\\.class\\.path|java\\.io\\.tmpdir|sun\\.java\\.command|jdk\\.module\\..*|");

    private final List<String> options = ManagementFactory.getRuntimeMXBean().getInputArguments();
    private final List<String> classPath = ClassPath.current();
    private final Map<String, String> properties = new HashMap<>();
    private final Map<String, String> settings;
    private final List<String> ownPaths;
    private final List<String> ownPackages;

    ForkCommand(Catalogue catalogue, Map<String, String> settings) {
        this.settings = settings;
        List<String> classNames =
                catalogue.normal().stream().map(Subject::className).distinct().toList();
        ownPaths = ClassPath.own(
                classPath,
                classNames.stream()
                        .filter(name -> !name.isBlank())
                        .<Class<?>>flatMap(name -> ReflectionSupport.tryToLoadClass(name).toOptional().stream())
                        .toList());
        ownPackages = classNames.stream()
                .map(name -> name.replaceFirst("^((?:[^.]+\\.){1,2}).*", "$1"))
                .distinct()
                .toList();
        // Surefire sets the build's properties after the JVM has started.
        System.getProperties().stringPropertyNames().stream()
                .filter(OF_THIS_JVM.asMatchPredicate().negate())
                .forEach(key -> properties.put(key, System.getProperty(key, "")));
    }

    /** A fork of quick tests ends before the optimising compiler could pay off. */
    ProcessBuilder prepare(Path folder, ForkPlan.Mode mode, List<List<Subject>> batches, boolean quickTests)
            throws IOException {
        List<List<UniqueId>> ids = batches.stream()
                .map(batch -> batch.stream().map(Subject::id).toList())
                .toList();
        new ForkPlan(mode, ids, settings, properties, ownPaths, ownPackages).write(folder.resolve(ForkMain.PLAN));
        List<String> arguments = new ArrayList<>(quickTests ? List.of("-XX:TieredStopAtLevel=1") : List.of());
        arguments.addAll(forForks(options));
        if (mode == ForkPlan.Mode.SCANNING) {
            arguments.add("-javaagent:" + writeAgent(folder));
        }
        // A fork that is killed cleans nothing up, so all its temporary files lie in its folder.
        arguments.addAll(
                List.of("-XX:-UsePerfData", "-Djava.io.tmpdir=" + Files.createDirectory(folder.resolve("tmp"))));
        arguments.addAll(List.of(
                "-cp", String.join(File.pathSeparator, classPath), ForkMain.class.getName(), folder.toString()));
        // In a file, because a command line is too short for a real class path.
        Path file = folder.resolve("arguments");
        Files.write(
                file,
                argumentFile(arguments).getBytes(Charset.forName(System.getProperty("sun.jnu.encoding", "UTF-8"))));
        ProcessBuilder builder = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(), "@" + file);
        builder.environment().keySet().removeAll(OPTION_VARIABLES);
        builder.environment().remove("BELLJAR_HUNT_REPLAY");
        return builder;
    }

    static List<String> forForks(List<String> options) {
        return options.stream()
                .filter(NOT_FOR_FORKS.asMatchPredicate().negate())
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

    private static Path writeAgent(Path folder) throws IOException {
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes().putValue("Premain-Class", ForkMain.class.getName());
        Path jar = folder.resolve("agent.jar");
        new JarOutputStream(Files.newOutputStream(jar), manifest).close();
        return jar;
    }
}
