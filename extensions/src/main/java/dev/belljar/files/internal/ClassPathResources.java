package dev.belljar.files.internal;

import static java.util.Objects.requireNonNullElse;

import dev.belljar.files.internal.FileTree.Content;
import dev.belljar.internal.text.Text;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLConnection;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** Finds files and folders on a test's class path. Each name is looked up once. */
public final class ClassPathResources {

    private final ClassLoader loader;

    /** Where the test's own module lies: a class loader does not show the resources in a named module's packages. */
    private final @Nullable URL module;

    private final Map<String, FileTree> found = new ConcurrentHashMap<>();
    private @Nullable JarIndex jars;

    public ClassPathResources(ClassLoader loader, @Nullable URL module) {
        this.loader = loader;
        this.module = module;
    }

    public static ClassPathResources of(Class<?> testClass) {
        CodeSource source = testClass.getProtectionDomain().getCodeSource();
        return new ClassPathResources(
                requireNonNullElse(testClass.getClassLoader(), ClassLoader.getSystemClassLoader()),
                testClass.getModule().isNamed() && source != null ? source.getLocation() : null);
    }

    public FileTree folder(String name) {
        FileTree resource = find(name);
        if (resource.isFile()) {
            throw new IllegalArgumentException(Text.quote(name) + " is a file, not a folder."
                    + " Name the folder that holds it, or call copyResource on the workspace.");
        }
        return resource;
    }

    public FileTree find(String name) {
        return found.computeIfAbsent(name, key -> {
            FileTree resource;
            try {
                resource = lookUp(normalise(name));
            } catch (IOException | UncheckedIOException e) {
                throw new IllegalArgumentException(
                        Text.quote(name) + " cannot be read from the class path: " + Text.escape(e.toString()), e);
            }
            if (!resource.exists()) {
                throw new IllegalArgumentException(Text.quote(name) + " is not on the class path. Write the name from"
                        + " its root, with /, such as \"fixtures/ledger\" for src/test/resources/fixtures/ledger.");
            }
            return resource;
        });
    }

    private static String normalise(String name) {
        List<String> parts = Arrays.stream(name.split("/"))
                .filter(part -> !part.isEmpty() && !part.equals("."))
                .toList();
        if (parts.isEmpty() || parts.contains("..")) {
            throw new IllegalArgumentException(Text.quote(name) + " does not name something inside the class path."
                    + " Write a name without \"..\", such as \"fixtures/ledger\".");
        }
        return String.join("/", parts);
    }

    private FileTree lookUp(String name) throws IOException {
        Set<Place> places = new LinkedHashSet<>();
        for (URL url : Collections.list(loader.getResources(name))) {
            Path path = JarIndex.fileOf(url)
                    .orElseThrow(() -> new IOException(url + " lies in neither a folder nor a plain jar"));
            places.add(new Place(path, url.getProtocol().equals("jar")));
        }
        jars().withUnlistedFolder(name).forEach(jar -> places.add(new Place(jar, true)));
        if (module != null) {
            JarIndex.fileOf(module)
                    .map(path -> Files.isDirectory(path) ? new Place(path.resolve(name), false) : new Place(path, true))
                    .filter(place -> Files.exists(place.path()))
                    .ifPresent(places::add);
        }
        List<FileTree> parts = new ArrayList<>();
        for (Place place : places) {
            parts.add(
                    place.jar()
                            ? inJar(place.path(), name)
                            : FileTree.inFolder(place.path(), FileVisitOption.FOLLOW_LINKS));
        }
        return merge(name, parts);
    }

    private FileTree merge(String name, List<FileTree> parts) {
        FileTree merged = FileTree.empty(name);
        for (FileTree part : parts) {
            if (merged.exists() && merged.isFile() != part.isFile()) {
                continue;
            }
            merged.folders().addAll(part.folders());
            part.files()
                    .forEach((file, content) -> merged.files()
                            .merge(
                                    file,
                                    content,
                                    (first, later) -> winner(file.isEmpty() ? name : name + "/" + file, first)));
        }
        return merged;
    }

    /** The places are not always found in class-path order, so the class loader decides between files of one name. */
    private Content winner(String name, Content firstFound) {
        URL url = loader.getResource(name);
        return url == null ? firstFound : Content.of(() -> openUncached(url));
    }

    /** A cached connection would hold its jar open until the JVM ends. */
    private static InputStream openUncached(URL url) throws IOException {
        URLConnection connection = url.openConnection();
        connection.setUseCaches(false);
        return connection.getInputStream();
    }

    private static FileTree inJar(Path jar, String name) throws IOException {
        FileTree resource = FileTree.empty(name);
        String prefix = name + "/";
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            zip.stream()
                    .filter(entry ->
                            entry.getName().equals(name) || entry.getName().startsWith(prefix))
                    .forEach(entry -> {
                        String part = entry.getName().equals(name)
                                ? ""
                                : entry.getName().substring(prefix.length());
                        if (entry.isDirectory()) {
                            resource.folders().add(part);
                        } else {
                            resource.files().put(part, contentOf(jar, entry));
                        }
                    });
        }
        return resource;
    }

    private static Content contentOf(Path jar, ZipEntry entry) {
        return (target, options) -> {
            try (ZipFile zip = new ZipFile(jar.toFile())) {
                Content.of(() -> zip.getInputStream(entry)).copyTo(target, options);
            }
        };
    }

    private synchronized JarIndex jars() throws IOException {
        if (jars == null) {
            jars = JarIndex.of(loader);
        }
        return jars;
    }

    /** A jar that holds a resource, or the resource itself on disk. */
    private record Place(Path path, boolean jar) {}
}
