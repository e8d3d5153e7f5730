package dev.belljar.files;

import static java.util.Objects.requireNonNullElse;

import dev.belljar.files.Resource.Content;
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
final class ClassPath {

    private final ClassLoader loader;

    /** Where the test's own module lies: a class loader does not show the resources in a named module's packages. */
    private final @Nullable URL module;

    private final Map<String, Resource> found = new ConcurrentHashMap<>();
    private @Nullable JarIndex jars;

    ClassPath(ClassLoader loader, @Nullable URL module) {
        this.loader = loader;
        this.module = module;
    }

    static ClassPath of(Class<?> testClass) {
        CodeSource source = testClass.getProtectionDomain().getCodeSource();
        return new ClassPath(
                requireNonNullElse(testClass.getClassLoader(), ClassLoader.getSystemClassLoader()),
                testClass.getModule().isNamed() && source != null ? source.getLocation() : null);
    }

    Resource folder(String name) {
        Resource resource = find(name);
        if (resource.isFile()) {
            throw new IllegalArgumentException(Text.quote(name) + " is a file, not a folder."
                    + " Name the folder that holds it, or call copyResource on the workspace.");
        }
        return resource;
    }

    Resource find(String name) {
        return found.computeIfAbsent(name, key -> {
            Resource resource;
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

    private Resource lookUp(String name) throws IOException {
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
        List<Resource> parts = new ArrayList<>();
        for (Place place : places) {
            parts.add(
                    place.jar()
                            ? inJar(place.path(), name)
                            : Resource.inFolder(place.path(), FileVisitOption.FOLLOW_LINKS));
        }
        return merge(name, parts);
    }

    private Resource merge(String name, List<Resource> parts) {
        Resource merged = Resource.empty(name);
        for (Resource part : parts) {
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

    private static Resource inJar(Path jar, String name) throws IOException {
        Resource resource = Resource.empty(name);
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
