package dev.belljar.testkit;

import dev.belljar.Deterministic;
import dev.belljar.files.Workspace;
import dev.belljar.testkit.builds.TestJvm;
import dev.belljar.time.TestClock;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.platform.launcher.LauncherSession;
import org.junit.platform.launcher.LauncherSessionListener;

/**
 * Writes the class-data archive that the profile {@code forks} names in the JVM's options, which nearly halves the cost of each JVM that the
 * tests start. A JVM uses the archive only if its class path begins with the archive's jars, so those are moved in front of the folders. The
 * consumer projects have a user's class path, and no archive.
 */
public final class ClassArchive implements LauncherSessionListener {

    private static final String FILE = "class.archive";

    /** Taking the property away keeps nested launchers and other JVMs from doing this again. */
    @Override
    public void launcherSessionOpened(LauncherSession session) {
        String file = System.clearProperty(FILE);
        if (file == null) {
            return;
        }
        List<String> classPath = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .sorted(Comparator.comparing(entry -> !entry.endsWith(".jar")))
                .toList();
        System.setProperty("java.class.path", String.join(File.pathSeparator, classPath));
        try {
            write(Path.of(file), classPath);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static void write(Path archive, List<String> classPath) throws IOException, InterruptedException {
        Path classes = Path.of(archive + ".txt");
        List<String> jars =
                classPath.stream().filter(entry -> entry.endsWith(".jar")).toList();
        Files.deleteIfExists(archive);
        java(classPath, "-XX:DumpLoadedClassList=" + classes, TestJvm.class.getName(), Sample.class.getName());
        java(jars, "-Xshare:dump", "-XX:SharedClassListFile=" + classes, "-XX:SharedArchiveFile=" + archive);
    }

    private static void java(List<String> classPath, String... arguments) throws IOException, InterruptedException {
        List<String> command =
                new ArrayList<>(List.of(StartedJvm.JAVA, "-cp", String.join(File.pathSeparator, classPath)));
        command.addAll(List.of(arguments));
        try (StartedJvm jvm = new StartedJvm(new ProcessBuilder(command).redirectErrorStream(true))) {
            jvm.finish(0);
        }
    }

    /** Loads what most fixtures need. */
    @Deterministic
    static class Sample {
        @ParameterizedTest
        @ValueSource(strings = "sample")
        void writes(String name, TestClock clock, Workspace files) {
            files.write(name, clock.toString());
        }
    }
}
