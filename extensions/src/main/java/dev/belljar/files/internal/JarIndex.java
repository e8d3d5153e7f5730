package dev.belljar.files.internal;

import dev.belljar.internal.platform.Classes;
import java.io.File;
import java.io.IOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.ZipEntry;
import org.jspecify.annotations.Nullable;

/** The folders that a class loader cannot find, because their jars have entries only for the files in them. */
final class JarIndex {

    private final Map<String, List<Path>> jarsByFolder = new HashMap<>();

    private JarIndex() {}

    static JarIndex of(ClassLoader loader) throws IOException {
        JarIndex index = new JarIndex();
        Deque<Path> pending = new ArrayDeque<>();
        for (URL url : urlsOf(loader)) {
            fileOf(url).ifPresent(pending::add);
        }
        Set<Path> seen = new HashSet<>();
        for (Path jar = pending.poll(); jar != null; jar = pending.poll()) {
            if (Files.isRegularFile(jar) && seen.add(jar.toRealPath())) {
                index.add(jar, pending);
            }
        }
        return index;
    }

    List<Path> withUnlistedFolder(String folder) {
        return jarsByFolder.getOrDefault(folder + "/", List.of());
    }

    /** Returns the file that a {@code file:} URL names, or the jar that a {@code jar:file:} URL points into. */
    static Optional<Path> fileOf(URL url) {
        String text = url.toString();
        if (text.startsWith("jar:")) {
            int end = text.indexOf("!/");
            text = text.substring("jar:".length(), end < 0 ? text.length() : end);
        }
        return Classes.pathOf(text);
    }

    /** No API lists a class loader's jars, so this joins the three sources that each know some. */
    private static List<URL> urlsOf(ClassLoader loader) throws IOException {
        List<URL> urls = Collections.list(loader.getResources(JarFile.MANIFEST_NAME));
        for (ClassLoader each = loader; each != null; each = each.getParent()) {
            if (each instanceof URLClassLoader withUrls) {
                urls.addAll(Arrays.asList(withUrls.getURLs()));
            } else if (each.equals(ClassLoader.getSystemClassLoader())) {
                for (String entry : System.getProperty("java.class.path", "").split(File.pathSeparator, -1)) {
                    urls.add(new File(entry).toURI().toURL());
                }
            }
        }
        return urls;
    }

    private void add(Path jar, Deque<Path> pending) {
        try (JarFile file = new JarFile(jar.toFile(), false)) {
            Set<String> unlisted = new HashSet<>();
            file.stream().map(ZipEntry::getName).forEach(name -> addParents(name, unlisted));
            unlisted.removeIf(folder -> file.getEntry(folder) != null);
            unlisted.forEach(folder -> jarsByFolder
                    .computeIfAbsent(folder, key -> new ArrayList<>())
                    .add(jar));
            addReferencedJars(jar, file.getManifest(), pending);
        } catch (IOException | IllegalArgumentException e) {
            // Class loaders also pass over an entry that is no readable jar.
        }
    }

    private static void addParents(String name, Set<String> folders) {
        int end = name.lastIndexOf('/');
        while (end > 0 && folders.add(name.substring(0, end + 1))) {
            end = name.lastIndexOf('/', end - 1);
        }
    }

    private static void addReferencedJars(Path jar, @Nullable Manifest manifest, Deque<Path> pending)
            throws MalformedURLException {
        String references =
                manifest == null ? null : manifest.getMainAttributes().getValue(Attributes.Name.CLASS_PATH);
        if (references != null) {
            for (String reference : references.strip().split("\\s+", -1)) {
                fileOf(jar.toUri().resolve(reference).toURL()).ifPresent(pending::add);
            }
        }
    }
}
