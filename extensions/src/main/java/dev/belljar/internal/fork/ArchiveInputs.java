package dev.belljar.internal.fork;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/**
 * The files from which the JDK writes a {@link ClassDataArchive}, and which keep out of it what could harm a fork.
 *
 * <p>Once an agent is attached, as Mockito's or the hunt's own, the JVM looks up the class file of each archived class under its plain name,
 * and crashes if there is none. That rules out the versioned classes of multi-release jars (JDK-8343427), and the classes for method handles
 * that the JDK would generate for the archive. A class that one of the project's folders hides must stay out too.
 */
final class ArchiveInputs {

    /** The JVM reads a link as a path and its class loader as a URL, so the two agree only on these characters. */
    private static final Pattern PLAIN_LINK = Pattern.compile("[\\w./~+@=,-]+");

    private static final Pattern VERSION = Pattern.compile("^META-INF/versions/\\d+/");

    private ArchiveInputs() {}

    /**
     * Leaves out the generated classes, and the calls that JDK 25 would link in advance. Such a link is not renewed when the hunt's agent rewrites the
     * method, after which a virtual thread, for one, no longer runs its task.
     */
    static void keepPlainClasses(Path classList) throws IOException {
        List<String> kept = Files.readAllLines(classList, ISO_8859_1).stream()
                .filter(line -> !line.startsWith("@lambda-form-invoker") && !line.startsWith("@cp "))
                .toList();
        Files.write(classList, kept, ISO_8859_1);
    }

    /**
     * Writes a jar that links all jars of the class path, and has an empty file for each class that must stay out. Its twin has the same
     * size, and nothing that a class loader would look for.
     *
     * @throws IOException also if a jar cannot be linked
     */
    static void writeJars(List<String> classPath, Path jar, Path twin) throws IOException {
        Set<String> inFolders = new HashSet<>();
        Set<String> keptOut = new TreeSet<>();
        StringJoiner links = new StringJoiner(" ");
        for (String entry : classPath) {
            Path path = Path.of(entry);
            if (Files.isDirectory(path)) {
                inFolders.addAll(filesIn(path));
            } else if (Files.exists(path)) {
                links.add(linkTo(path, jar));
                keptOut.addAll(unfitClassesOf(path, inFolders));
            }
        }
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes().put(Attributes.Name.CLASS_PATH, links.toString());
        write(jar, manifest, keptOut, name -> name);
        write(twin, manifest, keptOut, name -> name.substring(0, name.length() - 1) + "_");
    }

    private static String linkTo(Path target, Path jar) throws IOException {
        String link = jar.resolveSibling("").relativize(target).toString().replace(File.separatorChar, '/');
        if (!PLAIN_LINK.matcher(link).matches()) {
            throw new IOException("A manifest cannot link " + target);
        }
        return link;
    }

    private static List<String> filesIn(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
            return files.map(file -> folder.relativize(file).toString().replace(File.separatorChar, '/'))
                    .toList();
        } catch (UncheckedIOException e) {
            throw new IOException(e);
        }
    }

    private static List<String> unfitClassesOf(Path jar, Set<String> inFolders) throws IOException {
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            return zip.stream()
                    .map(ZipEntry::getName)
                    .filter(name -> name.endsWith(".class")
                            && (inFolders.contains(name)
                                    || VERSION.matcher(name).find()))
                    .map(name -> VERSION.matcher(name).replaceFirst(""))
                    .toList();
        }
    }

    private static void write(Path jar, Manifest manifest, Set<String> empty, UnaryOperator<String> naming)
            throws IOException {
        try (ZipOutputStream out = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(jar)))) {
            out.putNextEntry(new ZipEntry(naming.apply(JarFile.MANIFEST_NAME)));
            manifest.write(out);
            for (String name : empty) {
                out.putNextEntry(new ZipEntry(naming.apply(name)));
            }
        }
    }
}
