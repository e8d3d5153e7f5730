package dev.belljar.internal.fork;

import java.io.ByteArrayOutputStream;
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
import java.util.jar.Attributes;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipFile;

/** The jars whose classes may go into a {@link ClassDataArchive}. */
final class ArchivedJars {

    /** The JVM reads a link as a path and its class loader as a URL, so the two agree only on these characters. */
    private static final Pattern PLAIN_LINK = Pattern.compile("[\\w./~+@=,-]+");

    private ArchivedJars() {}

    /**
     * Returns a manifest for a jar in the folder that links all jars of the class path.
     *
     * @throws IOException if a fork could get another class from the archive than from its class path
     */
    static byte[] manifestFor(List<String> classPath, Path folder) throws IOException {
        Set<String> inFolders = new HashSet<>();
        StringJoiner links = new StringJoiner(" ");
        for (String entry : classPath) {
            Path path = Path.of(entry);
            if (Files.isDirectory(path)) {
                inFolders.addAll(classesIn(path));
            } else if (Files.exists(path)) {
                String link = folder.relativize(path).toString().replace(File.separatorChar, '/');
                if (!PLAIN_LINK.matcher(link).matches() || hasAnyOf(path, inFolders)) {
                    throw new IOException("The classes of " + path + " cannot be archived.");
                }
                links.add(link);
            }
        }
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes().put(Attributes.Name.CLASS_PATH, links.toString());
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        manifest.write(bytes);
        return bytes.toByteArray();
    }

    private static List<String> classesIn(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
            return files.map(file -> folder.relativize(file).toString().replace(File.separatorChar, '/'))
                    .filter(name -> name.endsWith(".class") && !name.endsWith("module-info.class"))
                    .toList();
        } catch (UncheckedIOException e) {
            throw new IOException(e);
        }
    }

    private static boolean hasAnyOf(Path jar, Set<String> names) throws IOException {
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            return zip.stream().anyMatch(entry -> names.contains(entry.getName()));
        }
    }
}
