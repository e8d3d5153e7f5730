package dev.belljar.testkit.files;

import dev.belljar.testkit.Mode;
import dev.belljar.testkit.Outcome;
import dev.belljar.testkit.StartedJvm;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** Runs a fixture in another JVM, and reports its failures and how many tests passed. */
final class ChildJvm {

    private static final String NOBODY = "65534";

    private final Path folder;
    private final List<String> command = new ArrayList<>();
    private List<String> classPath =
            List.of(System.getProperty("java.class.path").split(File.pathSeparator, -1));

    /** The folder is the child's working and temp folder. */
    ChildJvm(Path folder) {
        this.folder = folder;
    }

    public static void main(String[] args) throws ClassNotFoundException {
        Map<String, String> settings = new HashMap<>();
        for (int i = 1; i < args.length; i += 2) {
            settings.put(args[i], args[i + 1]);
        }
        Outcome outcome = Mode.SEQUENTIAL.run(settings, Class.forName(args[0]));
        for (Throwable failure : outcome.failures()) {
            // Some versions of JUnit wrap what a clean-up throws.
            for (Throwable each = failure; each != null; each = each.getCause()) {
                System.out.println(each.getMessage() + "\n" + Outcome.noteOf(each));
            }
        }
        System.out.println("passed " + outcome.passed());
    }

    static boolean isRoot(Path ownFile) throws IOException {
        return Files.getAttribute(ownFile, "unix:uid").equals(0);
    }

    ChildJvm without(String library) {
        classPath = classPath.stream()
                .filter(entry -> !new File(entry).getName().startsWith(library))
                .toList();
        return this;
    }

    /** Permissions do not hold for root, so root's child runs as nobody, on a copy of the class path that it can read. */
    ChildJvm unprivileged() throws IOException {
        if (isRoot(folder)) {
            for (Path above = folder.getParent(); above != null; above = above.getParent()) {
                Assumptions.assumeTrue(
                        Files.getPosixFilePermissions(above).contains(PosixFilePermission.OTHERS_EXECUTE),
                        "no other user can reach the temporary folder");
            }
            Path copies = Files.createDirectory(folder.resolve("class-path"));
            List<String> readable = new ArrayList<>();
            for (String entry : classPath) {
                if (!entry.isEmpty() && Files.exists(Path.of(entry))) {
                    readable.add(copy(Path.of(entry), copies.resolve("entry-" + readable.size())));
                }
            }
            classPath = readable;
            Files.setAttribute(folder, "unix:uid", Integer.valueOf(NOBODY));
            try (Stream<Path> all = Files.walk(copies)) {
                for (Path each : all.toList()) {
                    Files.setAttribute(each, "unix:uid", Integer.valueOf(NOBODY));
                }
            }
            command.addAll(List.of("setpriv", "--reuid", NOBODY, "--regid", NOBODY, "--clear-groups"));
        }
        return this;
    }

    List<String> run(Map<String, String> settings, Class<?> fixture) throws IOException, InterruptedException {
        try (StartedJvm child = start(settings, fixture)) {
            return child.finish(0);
        }
    }

    StartedJvm start(Map<String, String> settings, Class<?> fixture) throws IOException {
        List<String> all = new ArrayList<>(command);
        all.addAll(StartedJvm.quickJava());
        all.addAll(List.of(
                "-Djava.io.tmpdir=" + folder,
                "-Duser.name=ana",
                "-cp",
                String.join(File.pathSeparator, classPath),
                ChildJvm.class.getName(),
                fixture.getName()));
        settings.forEach((key, value) -> all.addAll(List.of(key, value)));
        ProcessBuilder builder = new ProcessBuilder(all).directory(folder.toFile());
        builder.environment().keySet().removeIf(name -> name.startsWith("BELLJAR_"));
        // JUnit and the JVM log there, so it is no part of the report.
        return new StartedJvm(builder.redirectError(ProcessBuilder.Redirect.INHERIT));
    }

    private static String copy(Path from, Path to) throws IOException {
        try (Stream<Path> paths = Files.walk(from)) {
            for (Path path : paths.toList()) {
                Files.copy(path, to.resolve(from.relativize(path)));
            }
        }
        return to.toString();
    }
}
